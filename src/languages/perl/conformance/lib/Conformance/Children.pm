# Replaces runperl of t/test.pl, and with it fresh_perl and the programs of t/lib. children.ts explains it.
package Conformance::Children;
use v5.36;

BEGIN { undef &main::runperl; undef &main::watchdog }

my $ROOT = $Conformance::Tree::ROOT;
my %times_asked;

sub as_bytes ($text) { utf8::encode($text) if utf8::is_utf8($text); $text }
my sub packed (@fields) { pack '(N/a)*', map { as_bytes( $_ // '' ) } @fields }

sub shell_words ($command) {
    my $quoted = qr/'([^']*)'|"((?:[^"\\]|\\.)*)"|\\(.)/s;
    my @words  = $command =~ /((?:'[^']*'|"(?:[^"\\]|\\.)*"|\\.|\S)+)/gs;
    return map { s{$quoted}{ $1 // $3 // "$2" =~ s/\\([\\"\$`])/$1/gr }ger } @words;
}

# What the test has written in the tree, which a child may want to read.
sub written_files ($folder) {
    return map {
        -l $_ || m{\A\Q$ROOT\E/(?:lib|t/test\.pl|t/perl)\z} ? () : -d _ ? written_files($_) : ( $_, Conformance::Tree::slurp($_) )
    } map { "$folder/$_" } sort { $a cmp $b } Conformance::Tree::names_in($folder);
}

sub path_of ($folder) {
    my $inode = ( stat $folder )[1];
    return '' if $inode == ( stat '/' )[1];
    my ($name) = grep { ( lstat "$folder/../$_" )[1] == $inode } Conformance::Tree::names_in("$folder/..");
    return path_of("$folder/..") . "/$name";
}

# A sum of our own, so that no module is loaded.
my sub digest ($bytes) {
    my $hash = 0;
    $hash = ( $hash * 1_000_003 + $_ ) % 8_796_093_022_151 for unpack 'N*', "$bytes\0\0\0";
    return sprintf '%x', $hash;
}

sub run_child ( $stdin, $with_stderr, @words ) {
    my $state   = packed( path_of('.'), '', '', packed( map { $_, $ENV{$_} } sort keys %ENV ), packed( written_files($ROOT) ) );
    my @request = map { as_bytes($_) } $state, $stdin, $with_stderr ? 1 : '', @words;
    my $command = digest( packed( @request[ 1 .. $#request ] ) );
    my $key     = $command . sprintf '%04x', $times_asked{$command}++;
    my $answer  = $Conformance::Tree::answers{$key};
    main::_print( "\n# child: $key ", join( ' ', map { unpack 'H*', $_ } @request ), "\n" ) if !defined $answer;
    my ( $exit_code, $output ) = defined $answer ? unpack( '(N/a)*', $answer ) : ( 0, '' );
    $? = $exit_code << 8;
    return $output;
}

sub main::runperl (%options) {
    local ( $_, $!, $@ );
    my ( $input, $stderr ) = delete @options{qw(stdin stderr)};
    my ( undef,  @words )  = shell_words( as_bytes( main::_create_runperl(%options) ) );
    my $stdin = defined $input ? eval "no strict; qq($input)" : '';

    # Perl opens a script before anything can put it there, so it comes as stdin, or as -e where stdin is taken.
    if ( defined $options{progfile} && !defined $options{prog} && -f $options{progfile} ) {
        my $program = Conformance::Tree::slurp( $options{progfile} );
        $stdin = $program if !defined $input;
        @words = map { $_ ne $options{progfile} ? $_ : defined $input ? ( '-e', $program ) : '-' } @words;
    }

    return run_child( $stdin, $stderr && $stderr ne 'devnull', @words );
}

# Backticks are replaced only in a test that runs perl with them, since others would notice.
do( __FILE__ =~ s/Children/Backticks/r ) or die $@ if Conformance::Tree::slurp($0) =~ /`\$\^X /;

# The sandbox has a time limit of its own.
sub main::watchdog : prototype($;$) (@) { }

1;
