# Prints the functions that the modules in @FILES export, but for constants and what POSIX leaves to C.
use strict;
use warnings;

our @FILES;

for my $file (@FILES) {
    my $module = $file =~ s{/}{::}gr =~ s/\.pm\z//r;
    local $SIG{__WARN__} = sub { };
    next if !eval { require $file };
    no strict 'refs';
    for my $name ( grep { /\A(?:_?[a-z]|W[A-Z]+\z)/ } @{"${module}::EXPORT"}, @{"${module}::EXPORT_OK"} ) {
        next if $module eq 'POSIX' && Sandcamel::POSIX::Headers::is_c_only($name);
        print "${module}::$name\n" if $name =~ /[a-z]/ || !defined prototype "${module}::$name";
    }
}
