# Lets a module put off compiling its parts until they are used.
package Sandcamel::Lazy;
use v5.36;

my $library = __FILE__ =~ s{/Sandcamel/Lazy\.pm\z}{}r;
my ( @waiting, %value_of, $eager );

# Names files that the caller will load with `part`.
sub later (@files) {
    push @waiting, @files;
    load_all() if $eager;
}

# Gives the file's last value. Loading it must not disturb what the snippet can see, nor depend on its @INC.
sub part ($file) {
    return $value_of{$file} //= do { local ( $@, $!, $_ ); local @INC = $library; require $file };
}

# Nothing can be compiled from inside a Safe compartment, so Opcode calls this first.
sub load_all () {
    $eager = 1;
    part( shift @waiting ) while @waiting;
}

1;
