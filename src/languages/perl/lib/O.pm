# `perl -MO=BACKEND,OPTIONS`: compiles the program, and hands it to B::BACKEND instead of running it.
package O;
use v5.36;
use B ();

our $VERSION = '1.03';

# Backends read these.
our ( $BEGIN_output, $savebackslash );

# A first option of -q keeps what is printed while compiling in $BEGIN_output, and -qq also drops "syntax OK".
sub import ( $, @options ) {
    my $quiet   = ( $options[0] // '' ) =~ /\A-(qq?)\z/ ? shift @options : '';
    my $backend = shift @options // '';
    die "O needs the name of a backend, as in -MO=Deparse\n" if $backend !~ /\A\w+(?:::\w+)*\z/;

    B::minus_c();
    B::save_BEGINs();
    my $real_stdout = $quiet && capture_stdout();
    require( "B/$backend.pm" =~ s{::}{/}gr );

    # A CHECK block is queued when it is compiled, and this one has to run after the program's own.
    my $run = sub { run_backend( $backend, $real_stdout, @options ); close STDERR if $quiet eq '-qq' };
    eval 'CHECK { $run->() } 1' or die $@;
    return;
}

sub capture_stdout () {
    open my $real, '>&', \*STDOUT or die "Can't duplicate STDOUT: $!";
    close STDOUT;
    open STDOUT, '>', \$BEGIN_output or die "Can't capture STDOUT: $!";
    return $real;
}

sub run_backend ( $backend, $real_stdout, @options ) {
    if ($real_stdout) {
        close STDOUT;
        open STDOUT, '>&', $real_stdout or die "Can't restore STDOUT: $!";
    }
    my $compile = "B::$backend"->can('compile') or die "B::$backend is no backend of O: it has no compile function\n";
    my $report  = $compile->(@options);
    die $report if ref $report ne 'CODE';

    local $savebackslash = $\;
    local ( $\, $", $, ) = ( undef, ' ', '' );
    $report->();
    return;
}

1;
