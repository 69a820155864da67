# Runs one of the chat's look-ups: the question is on STDIN, and the answer is printed.
package Sandcamel::Lookup;
use v5.36;

sub run ($name) {
    require "Sandcamel/Lookup/$name.pm";
    binmode STDIN;
    my $question = do { local $/; <STDIN> };
    utf8::decode($question);
    print "Sandcamel::Lookup::$name"->can('answer')->($question);
    return;
}

1;
