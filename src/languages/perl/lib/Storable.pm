# Storable, with the format of the real one on 64-bit little-endian Linux. Its work is done in guest/xs/storable.
package Storable;
use v5.36;
use Sandcamel::Lazy ();
use Exporter        ();

our $VERSION   = '3.37';
our @ISA       = 'Exporter';
our @EXPORT    = qw(store retrieve);
our @EXPORT_OK = qw(nstore store_fd nstore_fd fd_retrieve retrieve_fd freeze nfreeze thaw dclone lock_store lock_nstore
  lock_retrieve file_magic read_magic BLESS_OK TIE_OK FLAGS_COMPAT stack_depth stack_depth_hash);

sub BLESS_OK : prototype()        { 2 }
sub TIE_OK : prototype()          { 4 }
sub FLAGS_COMPAT : prototype()    { 6 }
sub CAN_FLOCK : prototype()       { 1 }
sub BIN_MAJOR : prototype()       { 2 }
sub BIN_MINOR : prototype()       { 12 }
sub BIN_WRITE_MINOR : prototype() { 11 }
sub BIN_VERSION_NV                { sprintf '%d.%03d', BIN_MAJOR, BIN_MINOR }
sub BIN_WRITE_VERSION_NV          { sprintf '%d.%03d', BIN_MAJOR, BIN_WRITE_MINOR }

our ( $canonical, $forgive_me, $Deparse, $Eval );
our $flags                //= FLAGS_COMPAT;
our $accept_future_minor  //= 1;
our $downgrade_restricted //= 1;
our $recursion_limit      //= 512;
our $recursion_limit_hash //= 256;

Sandcamel::Host::load_module(__PACKAGE__);

sub stack_depth      ( $limit = undef ) { $recursion_limit      = $limit // $recursion_limit }
sub stack_depth_hash ( $limit = undef ) { $recursion_limit_hash = $limit // $recursion_limit_hash }

# Encode loads this module and hardly ever calls it, so the parts in Perl are compiled on first use.
my ( $FILES, $CALLBACKS ) = map { "Sandcamel/Storable/$_.pm" } qw(Files Callbacks);

sub _call_back { goto &{ Sandcamel::Lazy::part($CALLBACKS)->{ +shift } } }

for my $name ( grep { /store|retrieve|magic/ } @EXPORT, @EXPORT_OK ) {
    no strict 'refs';
    *$name = sub { goto &{ Sandcamel::Lazy::part($FILES)->{$name} } };
}

1;
