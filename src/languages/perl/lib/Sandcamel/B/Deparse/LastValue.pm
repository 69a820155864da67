# A main program throws the value of its last statement away, so "1 + 2" would be shown as '???'. As the body of a sub,
# which is how other bots and App::EvalServer compile it, the code keeps that value.
package Sandcamel::B::Deparse::LastValue;
use v5.36;

my $BODY_FILE = '/tmp/body';

# A sub's text would leave these out, and compiling some of them again would run code twice.
my $DECLARATION = qr/\b sub \s+ [\w:] | ^ [\s\f]* (?: CORE:: )? (?: (?: use | no | format | class ) \s | __DATA__ )/mx;

# Undefined if the code is no body, as when it has __END__. It has compiled by itself, so its braces cannot close ours.
sub instead_of ($program_text) {
    return undef if $program_text =~ $DECLARATION;
    my $path = Sandcamel::Host::write_snippet(
        qq[package main; use utf8; BEGIN { Sandcamel::B::Deparse::Prelude::apply() } +sub {\n#line 1 "-e"\n]);
    open my $source, '<', $path or return undef;
    open my $copy, '>', $BODY_FILE or return undef;
    print {$copy} <$source>, "}\n";
    close $copy;

    # Its warnings have been given once already.
    local $SIG{__WARN__} = sub { };
    my $body = do $BODY_FILE or return undef;
    return B::Deparse->new(qw(-p -q))->coderef2text($body) =~ s/\A\{|\}\z//gr;
}

1;
