# Finds the code behind a POSIX function that is in Perl, or says why there is none.
package Sandcamel::POSIX::Dispatch;
use v5.36;
use Sandcamel::Caller 'fail';

# Each group's file returns a hash from `name(parameters)`, as a usage message shows it, to the code.
my %GROUP_OF = ( signal_h => 'Signals', termios_h => 'Terminal' );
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
my %METHOD_INSTEAD = (
    ( map { $_    => "IO::Handle::$_" } qw(clearerr fileno setbuf setvbuf ungetc) ),
    ( map { ( "f$_" => "IO::Handle::$_" ) } qw(close eof error flush getc gets sync) ),
    ( map { ( "f$_" => "IO::Seekable::$_" ) } qw(getpos seek setpos tell) ),
    fdopen  => 'IO::Handle::new_from_fd',
    fopen   => 'IO::File::open',
    tmpfile => 'IO::File::new_tmpfile',
);
my %ADVICE = (
    bsearch => 'not supplied',
    rand    => "non-portable, use Perl's rand instead",
    srand   => "not supplied; refer to Perl's srand documentation",
    tmpnam  => 'use File::Temp instead',
    map { $_ => "Use method $METHOD_INSTEAD{$_}() instead" } keys %METHOD_INSTEAD,
);

# Gives a function's code, the least and the most arguments that it takes, and its usage.
sub find ( $, $name, $header ) {
    my $group = $GROUP_OF{$header} // 'Process';
    load($group) if !$loaded{$group}++;
    return ( $known{$name} // refuse( $name, $header ) )->@*;
}

# Gives the code of a function that was only declared.
sub define ( $, $name ) {
    Sandcamel::Lazy::part('Sandcamel/POSIX/Builtins.pm');
    my $code = POSIX->can($name);
    return $code && defined &$code ? $code : refuse( $name, 'unknown' );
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
    return $ADVICE{$name} if $ADVICE{$name};
    my ($idiom) = grep { " $INSTEAD{$_} " =~ / $name / } keys %INSTEAD;
    return $idiom ? "C-specific: use $idiom instead" : 'C-specific, stopped';
}

sub refuse_import ( $, @names ) {
    warn "Unimplemented: POSIX::$_(): " . advice($_) . ' ' . Sandcamel::Caller::place() . ".\n" for sort @names;
    fail( 'Unimplemented: ' . join ' ', map { "POSIX::$_()" } sort @names );
}

Sandcamel::Lazy::later( map { "Sandcamel/POSIX/$_.pm" } qw(Builtins Process Signals Terminal) );

return __PACKAGE__;
