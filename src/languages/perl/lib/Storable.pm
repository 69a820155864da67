# Storable in Perl. It reads and writes the format of the real one on 64-bit little-endian Linux.
package Storable;
use v5.36;
use Sandcamel::Lazy ();
use Exporter ();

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
sub BIN_WRITE_MINOR : prototype() { 12 }

our ( $canonical, $forgive_me, $Deparse, $Eval, $recursion_limit, $recursion_limit_hash );
our $flags               //= FLAGS_COMPAT;
our $accept_future_minor //= 1;

# What is going on, for hooks that ask.
our ( $_storing, $_retrieving, $_network_order ) = ( !!0, !!0, !!0 );

sub is_storing          { $_storing }
sub is_retrieving       { $_retrieving }
sub last_op_in_netorder { $_network_order }

# Depth is bounded by memory alone, so these only keep what they are given.
sub stack_depth      ( $limit = undef ) { $recursion_limit      = $limit // $recursion_limit      // -1 }
sub stack_depth_hash ( $limit = undef ) { $recursion_limit_hash = $limit // $recursion_limit_hash // -1 }

# Encode loads this module and hardly ever calls it, so the work is compiled on first use.
for my $name ( grep { !/[A-Z]|stack/ } @EXPORT, @EXPORT_OK ) {
    no strict 'refs';
    *$name = sub {
        Sandcamel::Lazy::part('Sandcamel/Storable/Images.pm');
        goto &{ Sandcamel::Storable::Images->can($name) };
    };
}

1;
