# Finds the code behind a POSIX function and checks the number of its arguments.
package Sandcamel::POSIX::Dispatch;
use v5.36;
use Sandcamel::Caller 'fail';

# Each group's file returns a hash from `name(parameters)`, as a usage message shows it, to the code.
my %GROUPS_OF = (
    ( map { $_ => ['Maths'] } qw(math_h math_h_c99 fenv_h nan_payload) ),
    ( map { $_ => [qw(Text Process)] } qw(stdlib_h stdlib_h_c99 string_h locale_h) ),
    time_h   => ['Time'],
    signal_h => ['Signals'],
);
my @OTHER_GROUPS = qw(Builtins Descriptors Process);
my ( %known, %loaded );

my %INSTEAD = (
    'END {}'                    => 'atexit',
    '/, % and int'              => 'div ldiv',
    'printf'                    => 'fprintf',
    'print'                     => 'fputc fputs fwrite putc putchar puts',
    'read'                      => 'fread',
    'open'                      => 'freopen',
    '<> and regular expressions' => 'fscanf scanf',
    'regular expressions'       => 'sscanf strcspn',
    'abs'                       => 'labs',
    'die'                       => 'longjmp siglongjmp',
    'eval {}'                   => 'setjmp sigsetjmp',
    'index()'                   => 'memchr strchr',
    'rindex()'                  => 'strrchr',
    'eq'                        => 'memcmp strcmp strncmp',
    '='                         => 'memcpy memmove strcpy strncpy',
    '.='                        => 'strcat strncat',
    'x'                         => 'memset',
    'sort'                      => 'qsort',
    'length'                    => 'strlen',
);

# The arguments stay aliases, for the functions that write to one.
sub call {
    my ( $name, $header ) = splice @_, 0, 2;
    my ( $code, $least, $most, $usage ) = ( $known{$name} // find( $name, $header ) )->@*;
    fail("Usage: POSIX::$usage") if @_ < $least || @_ > $most;
    goto &$code;
}

sub find ( $name, $header ) {
    for my $group ( ( $GROUPS_OF{$header} // \@OTHER_GROUPS )->@* ) {
        load($group) if !$loaded{$group}++;
        return $known{$name} if $known{$name};
    }
    refuse( $name, $header );
}

sub load ($group) {
    my $functions = Sandcamel::Lazy::part("Sandcamel/POSIX/$group.pm");
    for my $usage ( keys %$functions ) {
        my ( $name, $list ) = $usage =~ /\A(.+)\((.*)\)\z/;
        my @parameters = split /, /, $list;
        my $least      = grep { !/=|\.\.\./ } @parameters;
        $known{$name} = [ $functions->{$usage}, $least, $list =~ /\.\.\./ ? ~0 : scalar @parameters, $usage ];
    }
}

sub refuse ( $name, $header ) {
    fail( "Unimplemented: POSIX::$name(): " . advice($name) ) if Sandcamel::POSIX::Headers::is_c_only($name);
    my $place = Sandcamel::Caller::place();
    die "$name is not a valid POSIX macro $place\n"                    if $header eq 'unknown';
    die "Your vendor has not defined POSIX macro $name, used $place\n" if $name !~ /[a-z]/;
    fail("POSIX::$name is not available in this sandbox");
}

sub advice ($name) {
    return 'use File::Temp instead' if $name eq 'tmpnam';
    my ($idiom) = grep { " $INSTEAD{$_} " =~ / $name / } keys %INSTEAD;
    return $idiom ? "C-specific: use $idiom instead" : 'C-specific, stopped';
}

sub refuse_import (@names) {
    fail( 'Unimplemented: ' . join ' ', map { "POSIX::$_()" } sort @names );
}

$known{refuse_import} = [ \&refuse_import, 0, ~0 ];

Sandcamel::Lazy::later( map { "Sandcamel/POSIX/$_.pm" } qw(Maths Text Time Signals), @OTHER_GROUPS );

return \&call;
