# Makes an unbuilt, read-only source tree look built: a writable folder of links, whose lib has the sandbox's modules.
# It loads no other module, since tests watch what is loaded.
package Conformance::Tree;
use v5.36;

our $ROOT = '/tmp/perl';
our %answers;

# The machine's library has the tables of Unicode::UCD, which only building the tree would make.
my ( $SOURCE, $MACHINE_LIBRARY ) = qw(/lib1 /lib3);
my $HERE = __FILE__ =~ s{/Tree\.pm\z}{}r;

# The first to have a file wins. The test libraries are the tree's, and the last ones fill what the sandbox lacks.
my @LIBRARIES = (
    "$SOURCE/cpan/Test-Simple/lib",
    ( grep { m{\A/zeroperl/} && -e "$_/strict.pm" } @INC )[0],
    "$SOURCE/lib",
    map { "$SOURCE/$_/lib" } qw(cpan/Term-Table dist/Test cpan/Pod-Simple cpan/podlators cpan/Pod-Escapes cpan/Pod-Usage),
);

my sub untainted ($text) { ( $text =~ /\A(.*)\z/s )[0] }

sub names_in ($folder) {
    opendir my $listing, $folder or return;
    return map { untainted($_) } grep { !/\A\.\.?\z/ } readdir $listing;
}

sub slurp ($path) {
    open my $file, '<:raw', $path or return '';
    sysread $file, my $content, -s $file;
    return $content;
}

my sub spew ( $path, $content ) {
    unlink $path;
    open my $file, '>:raw', $path or die "cannot write $path: $!";
    syswrite $file, $content;
    return;
}

sub merge ( $target, @folders ) {
    my %sources;
    for my $folder (@folders) { push $sources{$_}->@*, "$folder/$_" for names_in($folder) }
    mkdir $target;
    for my ( $name, $paths ) (%sources) {
        if ( @$paths > 1 && -d $paths->[0] ) { merge( "$target/$name", @$paths ) }
        else                                 { symlink $paths->[0], "$target/$name" }
    }
    return;
}

# Turns each folder on the way to this one from a link into a folder of links.
my sub make_writable ($folder) {
    my $path = '';
    for my $name ( grep { length } split m{/}, $folder ) {
        $path .= "/$name";
        my @source = map { untainted($_) } readlink($path) // ();
        unlink $path if @source;
        merge( $path, @source );
    }
    return;
}

my sub read_state () {
    sysread STDIN, my $length, 4;
    my ( $state, $wanted ) = ( '', unpack 'N', $length );
    sysread STDIN, $state, $wanted - length $state, length $state or die 'stdin is cut short' while length $state < $wanted;
    return unpack '(N/a)*', untainted($state);
}

my sub pairs ($packed) { unpack '(N/a)*', $packed // '' }

sub import (@) {
    my ( $home, $script, $answers, $environment, $files ) = read_state();
    $home    = "$ROOT/$home" if $home !~ m{\A/};
    %answers = pairs($answers);
    %ENV     = ( PERL_SKIP_TTY_TEST => 1, PERL_TEST_CHARNAMES_SEED => 1, pairs($environment) );

    mkdir $ROOT;
    symlink "$SOURCE/$_", "$ROOT/$_" for length $script ? grep { $_ ne 'lib' } names_in($SOURCE) : 't';
    merge( "$ROOT/lib", @LIBRARIES );
    merge( "$ROOT/lib/unicore", "$MACHINE_LIBRARY/unicore" );
    make_writable($_) for "$ROOT/t", $home, length $script ? "$ROOT/t/lib" : ();
    make_writable("$home/$1") if $script =~ m{\A(\w+)/};
    make_writable("$home/$1") if $script =~ m{\A(\w+/\w+)\.t\z} && -d "$home/$1";
    spew( "$ROOT/t/test.pl", slurp("$SOURCE/t/test.pl") . "do '$HERE/Children.pm' or die \$@;\n" );
    spew( "$ROOT/t/perl", "\0" x 8 );
    chmod 0755, "$ROOT/t/perl";
    $^X = "$ROOT/t/perl" . substr $^X, 0, 0;    # with its taint
    for my ( $path, $content ) ( pairs($files) ) {
        make_writable( $path =~ s{/[^/]*\z}{}r );
        spew( $path, $content );
    }
    chdir $home or die "cannot enter $home: $!";

    $0   = $script . substr $0, 0, 0 if length $script;    # with its taint
    @INC = grep { !m{\A/lib\d} } @INC;
    delete $INC{'Conformance/Tree.pm'};
    $! = 0;
    return;
}

1;
