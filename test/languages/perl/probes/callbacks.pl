# Every way in which Perl's C code calls back into Perl. `through NAME, CODE` has C call CODE in that way.
use strict;
use warnings;
use feature qw(say try defer);
no warnings qw(exiting once experimental::try experimental::defer);

# Runs its code when C calls any of its methods. `$_[0][0]` is the code, and `$_[0][1]` the one method that runs it.
package Tied {
    sub TIESCALAR { my $self = bless [ @_[ 1, 2 ] ]; $self->[0]->() if $self->[1] eq 'TIE'; $self }
    BEGIN { *TIEARRAY = *TIEHASH = *TIEHANDLE = \&TIESCALAR }

    sub AUTOLOAD {
        my ($method) = our $AUTOLOAD =~ /(\w+)\z/;
        $_[0][0]->() if $method eq $_[0][1];
        return $method =~ /KEY/ ? undef : $_[0][2] // 1;
    }
}

package Overloaded {
    use overload map {
        my $result = { '@{}' => [], '&{}' => sub { }, '${}' => \1, qr => qr/x/ }->{$_} // 1;
        $_ => sub { $_[0]{code}->(); $result }
    } qw("" 0+ bool + . x= <=> cmp neg abs <> -X @{} &{} ${} qr);
    sub new { bless { code => $_[1] } }
}

package Destroyed {
    sub DESTROY { $_[0][0]->() }
}

package Layer {
    our ( $code, $method );
    sub PUSHED { my $self = bless [ $code, $method ]; $self->run('PUSHED'); $self }
    sub FILL   { $_[0]->run('FILL');  "line\n" }
    sub WRITE  { $_[0]->run('WRITE'); length $_[1] }
    sub run    { $_[0][0]->() if $_[0][1] eq $_[1] }
}

package Called {
    our $code;
    sub import                 { $code->() }
    sub MODIFY_CODE_ATTRIBUTES { $code->(); () }
    sub isa                    { $code->() }
}

sub tied_scalar { my ( $code, $method, $value ) = @_; ( tie my $scalar, 'Tied', $code, $method )->[2] = $value; \$scalar }
sub tied_array  { tie my @array,  'Tied', @_; \@array }
sub tied_hash   { tie my %hash,   'Tied', @_; \%hash }
sub tied_handle { my $handle = \do { local *HANDLE }; tie *$handle, 'Tied', @_; $handle }

sub layered {
    my $mode = pop;
    local ( $Layer::code, $Layer::method ) = @_;
    open my $handle, "$mode:via(Layer)", '/dev/null' or die "no layer\n";
    return $handle;
}

sub compile { local $Called::code = shift; eval "$_[0]; 1" or die $@ =~ s/\(eval \d+\)/(eval)/gr }

sub required {
    my ( $code, @hook_results ) = @_;
    local ( $Called::code, $INC{'Hooked.pm'} ) = $code;
    local @INC = ( sub { $_[1] eq 'Hooked.pm' ? @hook_results : () }, @INC );
    delete $INC{'Hooked.pm'};
    require Hooked;
}

# No handler is set off inside itself: a signal would only come again, and 5.42 calls no hook then, where older Perls do.
our %is_running;

sub with_hook {
    my ( $name, $code, $trigger ) = @_;
    return $code->() if $is_running{$name};
    local $is_running{$name} = 1;
    local $SIG{$name} = $code;
    $trigger->();
}

format PAGE =
@*
do { $Called::code->(); 1 }
.

my $properties = 0;
my %CALLBACKS  = (
    tie           => sub { tied_scalar( shift, 'TIE' ) },
    untie         => sub { untie ${ tied_scalar( shift, 'DESTROY' ) } },
    fetch         => sub { my $copy = ${ tied_scalar( shift, 'FETCH' ) } },
    store         => sub { ${ tied_scalar( shift, 'STORE' ) } = 1 },
    restore       => sub { local tied_hash( shift, 'STORE' )->{key} },
    array_size    => sub { my $size = @{ tied_array( shift, 'FETCHSIZE' ) } },
    array_push    => sub { push @{ tied_array( shift, 'PUSH' ) }, 1 },
    array_splice  => sub { splice @{ tied_array( shift, 'SPLICE' ) }, 0, 1 },
    array_element => sub { my $text = join ',', @{ tied_array( shift, 'FETCH' ) } },
    hash_keys     => sub { my @keys = keys %{ tied_hash( shift, 'FIRSTKEY' ) } },
    hash_exists   => sub { my $found = exists tied_hash( shift, 'EXISTS' )->{key} },
    hash_clear    => sub { %{ tied_hash( shift, 'CLEAR' ) } = () },
    handle_print  => sub { print { tied_handle( shift, 'PRINT' ) } 1 },
    handle_read   => sub { my $line = readline tied_handle( shift, 'READLINE' ) },
    handle_close  => sub { close tied_handle( shift, 'CLOSE' ) },
    tied_stderr   => sub { local ( *STDERR, $SIG{__WARN__} ); tie *STDERR, 'Tied', shift, 'PRINT'; warn "tied\n" },

    stringify   => sub { my $text = sprintf '%s', Overloaded->new(shift) },
    numify      => sub { my $text = sprintf '%ld', Overloaded->new(shift) },
    boolean     => sub { Overloaded->new(shift) ? 1 : 0 },
    add         => sub { my $sum = Overloaded->new(shift) + 1 },
    concatenate => sub { my $object = Overloaded->new(shift); my $text = "a${object}b" },
    compare     => sub { my @sorted = sort { $a <=> $b } Overloaded->new(shift), 1 },
    iterate     => sub { my $object = Overloaded->new(shift); my $line = <$object> },
    file_test   => sub { my $found = -e Overloaded->new(shift) },
    dereference => sub { my @items = @{ Overloaded->new(shift) } },
    as_code     => sub { Overloaded->new(shift)->() },
    as_pattern  => sub { 'x' =~ Overloaded->new(shift) },
    constant    => sub { compile( shift, 'BEGIN { overload::constant integer => sub { $Called::code->(); 1 } } 2; BEGIN { overload::remove_constant integer => 0 }' ) },

    warn_handler => sub { with_hook( __WARN__ => shift, sub { warn "warning\n" } ) },
    own_warning  => sub { with_hook( __WARN__ => shift, sub { my $sum = 1 + undef } ) },
    die_handler  => sub { my $code = shift; eval { with_hook( __DIE__ => $code, sub { die "handled\n" } ) }; say "error: $@" },
    signal       => sub { with_hook( USR1 => shift, sub { kill USR1 => $$; 1 } ) },
    other_signal => sub { with_hook( USR2 => shift, sub { kill USR2 => $$; 1 } ) },
    destroy      => sub { bless [shift], 'Destroyed'; 1 },

    sort_block => sub { my $code = shift; my @sorted = sort { $code->(); 0 } 1, 2 },
    sort_sub   => sub { my $code = shift; my $compare = sub { $code->(); 0 }; my @sorted = sort $compare 1, 2 },
    first      => sub { require List::Util; &List::Util::first( shift, 1 ) },
    any        => sub { require List::Util; &List::Util::any( shift, 1 ) },
    reduce     => sub { require List::Util; &List::Util::reduce( shift, 1, 2 ) },
    pairmap    => sub { require List::Util; my @pairs = &List::Util::pairmap( shift, 1, 2 ) },
    pairgrep   => sub { require List::Util; my @pairs = &List::Util::pairgrep( shift, 1, 2 ) },
    pairfirst  => sub { require List::Util; my @pairs = &List::Util::pairfirst( shift, 1, 2 ) },

    regex_code     => sub { my $code = shift; 'ab' =~ /a(?{ $code->() })b/ },
    regex_deferred => sub { my $code = shift; 'ab' =~ /a(??{ $code->(); 'b' })/ },
    substitution   => sub { my $code = shift; 'ab' =~ s/a/$code->(); 1/er },
    user_property  => sub {
        my ( $code, $name ) = ( shift, 'IsOurs' . ++$properties );
        no strict 'refs';
        *$name = sub { $code->(); "61\n" };
        'a' =~ /\p{main::$name}/;
    },

    layer_pushed => sub { layered( shift, 'PUSHED', '<' ) },
    layer_fill   => sub { my $line = readline layered( shift, 'FILL', '<' ) },
    layer_write  => sub { print { layered( shift, 'WRITE', '>' ) } 1 },
    encode       => sub { require Encode; my $code = shift; Encode::encode( 'ascii', "\x{100}", sub { $code->(); '?' } ) },
    dumper       => sub {
        require Data::Dumper;
        my $code = shift;
        Data::Dumper->new( [ {} ] )->Sortkeys( sub { $code->(); [] } )->Dump;
    },

    # Perl 5.38 changed what becomes of an error that leaves a hook.
    inc_hook      => sub { my $code = shift; local @INC = ( sub { return if $_[1] ne 'Absent.pm'; eval { $code->(); 1 } or say 'hook died'; \'1' }, @INC ); do 'Absent.pm'; delete $INC{'Absent.pm'} },
    source_filter => sub { my $code = shift; required( $code, sub { $code->(); $_ = '1;'; 0 } ) },
    require       => sub { required( shift, \'$Called::code->(); 1' ) },
    string_eval   => sub { compile( shift, '$Called::code->()' ) },
    begin         => sub { compile( shift, 'BEGIN { $Called::code->() }' ) },
    unitcheck     => sub { compile( shift, 'UNITCHECK { $Called::code->() }' ) },
    import        => sub { compile( shift, 'BEGIN { $INC{"Called.pm"} = 1 } use Called' ) },
    attribute     => sub { compile( shift, 'package Called; my $sub = sub : Marked { }' ) },
    isa           => sub { local $Called::code = shift; use feature 'isa'; bless( [], 'Called' ) isa Other },
    format        => sub { local $^A = ''; formline '@<', Overloaded->new(shift) },
    write         => sub { local $Called::code = shift; open my $page, '>', \my $text; select( ( select($page), $~ = 'PAGE' )[0] ); write $page },

    # The sandbox runs these ops itself, or wraps them.
    open_path     => sub { open my $handle, '<', ${ tied_scalar( shift, 'FETCH', '/dev/null' ) } },
    sysopen_flags => sub { sysopen my $handle, '/dev/null', ${ tied_scalar( shift, 'FETCH', 0 ) } },
    mkdir_mode    => sub { mkdir '/', ${ tied_scalar( shift, 'FETCH', 0 ) } },
    stat_path     => sub { my @fields = stat ${ tied_scalar( shift, 'FETCH', '/' ) } },
    chmod_path    => sub { chmod 0, Overloaded->new(shift) },
    utime_time    => sub { utime 1, Overloaded->new(shift), 'absent' },
    alarm_seconds => sub { alarm ${ tied_scalar( shift, 'FETCH', 0 ) } },
    kill_target   => sub { kill 0, ${ tied_scalar( shift, 'FETCH', $$ ) } },
    select_bits   => sub { select ${ tied_scalar( shift, 'STORE', "\0" ) }, undef, undef, 0 },
    crypt_salt    => sub { my $hash = crypt 'a', ${ tied_scalar( shift, 'FETCH', 'ab' ) } },
    caller_level  => sub { my @frame = caller ${ tied_scalar( shift, 'FETCH', 0 ) } },
    errno         => sub { local $! = Overloaded->new(shift) },
    posix         => sub { require POSIX; POSIX::fmod( ${ tied_scalar( shift, 'FETCH', 5 ) }, 2 ) },
);

sub callback_names { sort keys %CALLBACKS }

# What the caller keeps in its variables, on Perl's stack and in its match must be there afterwards.
sub through {
    my ( $name, $code ) = @_;
    my $kept = "kept $name";
    $name =~ /(\w+)/;
    say join ' ', 'before', scalar( $CALLBACKS{$name}->($code), 'after' ), $kept, $1;
}

$| = 1;
$SIG{__WARN__} = sub { print "warning: $_[0]" };
