# Where B::Deparse is at a loss it writes XXX or "???" and goes on. Such code would pass for an answer, so here it dies.
package Sandcamel::B::Deparse::Failures;
use v5.36;
no warnings 'recursion';
use Sandcamel::B::Deparse::Patch;

sub refuse ($op) {
    cannot_show( $op isa B::OP ? 'the op ' . $op->name . ' (' . $op->desc . ')' : 'an op that is missing' );
}

# Perl sets the $AUTOLOAD of the package in which this is compiled.
package B::Deparse {
    no warnings 'redefine';

    sub AUTOLOAD ( $ = undef, $op = undef, @ ) {
        Sandcamel::B::Deparse::Failures::refuse($op) if our $AUTOLOAD =~ /::pp_\w+\z/;
        die "Undefined subroutine $AUTOLOAD called";
    }
}

for my $name (qw(pp_anonlist pp_anonhash pp_cmpchain_and)) {
    around $name => sub ( $original, $self, $op, @rest ) {
        my $text = $self->$original( $op, @rest );
        return $text eq 'XXX' ? refuse($op) : $text;
    };
}

around rv2x =>
  sub ( $original, $self, $op, @rest ) { $op->can('first') ? $self->$original( $op, @rest ) : refuse($op) };

around const => sub ( $original, $self, $value, @rest ) {
    my $text = $self->$original( $value, @rest );
    return $value isa B::SPECIAL && $text eq '"???"' ? cannot_show('a constant that is missing') : $text;
};

1;
