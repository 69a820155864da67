# The address of a page of Perl's documentation.
package Sandcamel::Lookup::Perldoc;
use v5.36;
use Sandcamel::Lookup::Documented ();

my $SITE = 'https://perldoc.perl.org';

# Punctuation is escaped too, since a chat client would leave it off the end of a link.
sub escaped ($text) {
    utf8::encode($text);
    return $text =~ s/([^\w\$\@-]|(?<=.)[\$\@-]\z)/sprintf '%%%02X', ord $1/gear;
}

sub function_page ($name) {
    $name =~ s/\ACORE:://;
    $name =~ s/\A(\w+)(?:\(\)|\/+)\z/$1/;
    return "$SITE/functions/-X" if $name =~ /\A-[rwxoRWXOezsfdlpSbctugkTBMAC]\z/;
    return                      if $name !~ /\A\w+\z/a;

    # `prototype` dies at what is no keyword. perlfunc has an entry for each that is, and for these two.
    my $is_known = $name eq 'import' || $name eq 'elseif' || eval { my $prototype = prototype "CORE::$name"; 1 };
    return $is_known ? "$SITE/functions/$name" : ();
}

sub variable_page ($name) {
    $name =~ s/\A([\$\@%])\{(\^?\w|\w+|\W)\}\z/$1$2/;
    $name =~ s/\A\$(\w+|[-+!]|\^H|\{\^\w+\})(?:(\[).*\]|\{.*\})\z/( $2 ? '@' : '%' ) . $1/e;
    return Sandcamel::Lookup::Documented::has_variable($name) ? "$SITE/variables/" . escaped($name) : ();
}

sub any_page ($name) {
    return variable_page($name) // 'Perl has no such variable' if $name =~ /\A[\$\@%]/;
    $name = $name =~ s/\.p(?:m|od)\z//r =~ s{\b/\b}{::}gr;
    return function_page($name) // 'that is not the name of a page or a module' if $name !~ /\A\w+(?:::\w+)*\z/a;
    return "$SITE/$name"                                                        if Sandcamel::Lookup::Documented::has_page($name);

    require Module::CoreList;
    return "$SITE/$name" if exists Module::CoreList->find_version( 0 + $] )->{$name} || $name eq 'CORE';
    return "Perl has no such page; they are listed at $SITE/perl" if $name =~ /\Aperl[a-z0-9]*\z/;
    return function_page($name) // "no such page comes with Perl; if CPAN has it, it is at https://metacpan.org/pod/$name";
}

sub answer ($question) {
    my ( $switch, $name ) = $question =~ /\A(?:-([fvq])(?:\s+|\z))?(.*)\z/s;
    return "-$switch needs something to look up" if $name eq '';
    $name =~ s/\A(['"])(.+)\1\z/$2/;
    $name =~ s/\A\\(?=\$)//;
    return any_page($name)                   if !$switch;
    return "$SITE/search?q=" . escaped($name) if $switch eq 'q';
    return function_page($name) // 'Perl has no such function' if $switch eq 'f';
    return variable_page($name) // 'Perl has no such variable';
}

1;
