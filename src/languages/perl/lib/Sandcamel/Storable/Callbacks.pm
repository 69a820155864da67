# What Storable's writer and reader leave to Perl.
package Sandcamel::Storable::Callbacks;

# This comes before any pragma or variable, so that stored code sees none of ours.
sub evaluate { package main; eval shift }

use v5.36;
no warnings 'experimental::builtin';
use Sandcamel::Caller 'fail';

# The characters of a pattern are stored as UTF-8, without a mark that says so.
sub make_pattern ( $pattern, $modifiers ) {
    $modifiers =~ /\A[msixnpadlu]*\z/ or fail('regexp flags invalid');
    utf8::decode($pattern) if $modifiers =~ /u/;
    state %maker_for;
    my $maker = $maker_for{$modifiers} //= do { local $@; evaluate("sub { qr/\$_[0]/$modifiers }") // die $@ };
    return $maker->($pattern);
}

sub deparse ($code) {
    require B::Deparse;
    return B::Deparse->new->coderef2text($code);
}

sub make_code ($body) {
    my $text = "sub $body";
    return \$text if !$Storable::Eval;
    local $@;
    my $code = ref $Storable::Eval eq 'CODE' ? eval { $Storable::Eval->($text) } : evaluate($text);
    fail("code $text caused an error: $@") if $@;
    fail("code $text did not evaluate to a subroutine reference\n") if ( builtin::reftype($code) // '' ) ne 'CODE';
    return $code;
}

sub attach ( $hook, $class, $cloning, $frozen ) {
    my $object = $hook->( $class, $cloning, $frozen );
    return builtin::blessed($object) && UNIVERSAL::isa( $object, $class ) ? $object : undef;
}

return {
    pattern_and_modifiers => sub ($pattern) { re::regexp_pattern($pattern) },
    load_class            => sub ($class) { require( $class =~ s{::}{/}gr . '.pm' ) },
    make_pattern          => \&make_pattern,
    deparse               => \&deparse,
    make_code             => \&make_code,
    attach                => \&attach,
};
