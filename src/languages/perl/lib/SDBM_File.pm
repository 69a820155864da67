# A hash in a file, for `dbmopen` and AnyDBM_File. The file is a log of changes, and not in the format of the real one.
package SDBM_File;
use v5.36;
use Exporter 'import';
use Fcntl ();
use Sandcamel::Caller 'fail';
use Tie::Hash ();

our $VERSION   = '1.17';
our @ISA       = 'Tie::Hash';
our @EXPORT_OK = qw(PAGFEXT DIRFEXT PAIRMAX);

sub PAGFEXT : prototype() { '.pag' }
sub DIRFEXT : prototype() { '.dir' }
sub PAIRMAX : prototype() { 1008 }

my ( $STORED, $DELETED ) = qw(+ -);
my ( $EPERM,  $EINVAL )  = ( 1, 22 );

# `dbmopen` passes the flags of this build's C library, which are not Linux's. Its flag for reading is always among them.
my sub linux_flags ($flags) {
    my ( $read, $write, $create ) = ( 0x04000000, 0x10000000, 0x1000 );
    return $flags if !( $flags & $read );
    return ( $flags & $write ? Fcntl::O_RDWR() : Fcntl::O_RDONLY() ) | ( $flags & $create ? Fcntl::O_CREAT() : 0 );
}

sub TIEHASH ( $class, $name, $flags, $mode, $log_name = undef ) {
    $flags = linux_flags($flags);
    my $is_writable = ( $flags & Fcntl::O_ACCMODE() ) != Fcntl::O_RDONLY();
    $flags = $flags & ~Fcntl::O_ACCMODE() | Fcntl::O_RDWR() if $is_writable;
    sysopen my $log, $log_name // $name . PAGFEXT, $flags | Fcntl::O_APPEND(), $mode or return undef;
    sysopen my $index, defined $log_name ? $name : $name . DIRFEXT, $flags, $mode or return undef;
    binmode $log;
    sysseek $log, 0, 0;
    sysread $log, my $changes, -s $log || 0;
    my @changes = do { local $@; eval { unpack '(a n/a n/a)*', $changes } };
    if ( @changes % 3 || length $changes && !@changes ) {
        $! = $EINVAL;
        return undef;
    }
    my %values;
    for my ( $change, $key, $value ) (@changes) {
        if ( $change eq $STORED ) { $values{$key} = $value }
        else                      { delete $values{$key} }
    }
    return bless { log => $is_writable && $log, values => \%values }, $class;
}

my sub filtered ( $self, $name, $datum ) {
    my $filter = $self->{filters}{$name} or return $datum;
    fail("recursion detected in $name") if $self->{is_filtering};
    local $self->{is_filtering} = 1;
    local $_ = $datum;
    $filter->();
    return $_;
}

my sub stored_form ( $self, $part, $datum ) {
    my $bytes = '' . ( filtered( $self, "filter_store_$part", $datum ) // '' );
    utf8::downgrade( $bytes, 1 ) or fail('Wide character in subroutine entry');
    return $bytes;
}

my sub record ( $self, @change ) {
    return syswrite $self->{log}, pack 'a n/a n/a', @change if $self->{log};
    $! = $EPERM;
    return 0;
}

sub FETCH ( $self, $key ) {
    return filtered( $self, filter_fetch_value => $self->{values}{ stored_form( $self, key => $key ) } );
}

sub STORE ( $self, $key, $value, $ = 1 ) {
    ( $key, $value ) = ( stored_form( $self, key => $key ), stored_form( $self, value => $value ) );
    my $fits = length($key) + length($value) <= PAIRMAX;
    $! = $EINVAL if !$fits;
    if ( !$fits || !record( $self, $STORED, $key, $value ) ) {
        fail( $! == $EPERM ? 'No write permission to sdbm file' : 'sdbm store returned -1, errno ' . ( 0 + $! ) . qq(, key "$key") );
    }
    $self->{values}{$key} = $value;
    return 0;
}

sub DELETE ( $self, $key ) {
    $key = stored_form( $self, key => $key );
    return -1 if !exists $self->{values}{$key} || !record( $self, $DELETED, $key, '' );
    delete $self->{values}{$key};
    return 0;
}

sub EXISTS ( $self, $key ) { 0 + exists $self->{values}{ stored_form( $self, key => $key ) } }

sub FIRSTKEY ($self) {
    keys $self->{values}->%*;
    return NEXTKEY($self);
}

sub NEXTKEY ( $self, $ = undef ) { filtered( $self, filter_fetch_key => scalar each $self->{values}->%* ) }

# DBM_Filter wraps this, so it must exist.
sub DESTROY ($) { }

# Each sets a filter, and gives the one before.
for my $name ( map { ( "filter_fetch_$_", "filter_store_$_" ) } qw(key value) ) {
    no strict 'refs';
    *$name = sub ( $self, $filter ) { ( my $earlier, $self->{filters}{$name} ) = ( $self->{filters}{$name}, $filter ); $earlier };
}

1;
