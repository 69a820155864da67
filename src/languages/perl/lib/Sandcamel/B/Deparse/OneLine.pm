# The language `deparse`. Loaded by -M, it gives the program a snippet's pragmas, and reports its text instead of running it.
package Sandcamel::B::Deparse::OneLine;
use v5.36;
no warnings 'recursion';
use utf8       ();
use B          ();
use B::Deparse ();
use Sandcamel::B::Deparse::Patch;

# A line break that belongs to the code, in a pattern or a format. Chat reads this sign as one.
my $NEWLINE_SIGN = "\x{2424}";

sub import ( $, $fault = '' ) {
    stop("Deparse cannot read code that has a NUL character in it\n") if $fault eq 'has_nul';
    eval { B::Deparse->import; 1 } or stop($@);

    utf8->import;
    Sandcamel::B::Deparse::Prelude::apply();

    # What the code prints while it is compiled would be shown instead of the answer.
    open STDOUT, '>', '/dev/null' or die "Can't silence STDOUT: $!";
    binmode STDERR, ':utf8';
    B::minus_c();
    B::save_BEGINs();

    # Queued now, it runs after the program's own.
    eval 'CHECK { report() } 1' or die $@;
    return;
}

# Dying would add a line about our own BEGIN or CHECK block.
sub stop ($error) { Sandcamel::Host::fail_now($error) }

# \N{…} keeps its tables in %^H, and they are no part of the code.
sub without_name_tables ($hints) {
    +{ map { /\Acharnames/ ? () : ( $_ => $hints->{$_} ) } keys %{ $hints // {} } };
}

sub adapt () {
    around new => sub ( $original, @arguments ) {
        my $self = $original->(@arguments);
        $self->ambient_pragmas( Sandcamel::B::Deparse::Prelude::pragmas() );
        $self->init;
        return $self;
    };
    around indent => sub ( $original, $self, $text ) { $self->$original( $text =~ s/\n\f/$NEWLINE_SIGN/gr ) };
    around deparse_format => sub ( $original, @arguments ) {
        "\f" . $original->(@arguments) =~ tr/\f//dr =~ s/\n/$NEWLINE_SIGN/gr . "\n\f";
    };

    around declare_hinthash => sub ( $original, $self, $from, $to, @rest ) {
        $self->$original( without_name_tables($from), without_name_tables($to), @rest );
    };

    # Unless a snippet turns signatures on itself, it may write a prototype the short way.
    around deparse_sub => sub ( $original, $self, $cv ) {
        my $text = $self->$original($cv);
        return $text
          if $cv->CvFLAGS & B::CVf_SIGNATURE || ( $self->{hinthash}{feature_signatures} // '' ) ne 'or prototypes';
        return $text =~ s/\A: prototype(\(.*?\)) ((?:\w+ )*)/"$1 " . ( $2 && ": $2" )/er;
    };
    return;
}

sub text () {
    no warnings 'once';
    local ( $0, $O::savebackslash ) = ( '-e', $\ );
    local ( $\, $,, $" ) = ( undef, '', ' ' );
    open my $buffer, '>:utf8', \my $text or die "Can't collect the text: $!";
    select $buffer;
    B::Deparse::compile(qw(-p -q))->();
    close $buffer;
    utf8::decode( $text //= '' );
    if ( $text =~ /'\?\?\?'/ ) {
        require Sandcamel::B::Deparse::LastValue;
        $text = Sandcamel::B::Deparse::LastValue::instead_of($text) // $text;
    }
    return $text =~ s/ ?\n[\n ]*/ /gr =~ s/\A | \z//gr;
}

# The module's own errors may come with a backtrace.
sub explained ($error) {
    return $error =~ /\AB::Deparse / ? $error : 'B::Deparse cannot show this code: ' . $error =~ s/\n\K.*//sr;
}

sub report () {

    # CHECK blocks also run after an error, which is then the answer.
    Sandcamel::Host::exit_now(0)                                 if Sandcamel::Host::has_died();
    stop("The code called exit before all of it was compiled\n") if !B::main_root->$* && B::begin_av->$*;
    local ( $^W, @SIG{qw(__DIE__ __WARN__)} );
    my $text = eval { adapt(); text() } // stop( explained($@) );
    Sandcamel::Host::report_value($text);
    Sandcamel::Host::exit_now(0);
    return;
}

1;
