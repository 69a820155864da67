# Runs a snippet, and reports its value. The sandbox compiles this ahead of time, as the program of `perl -e`.
package Sandcamel::Driver;

use strict;
use warnings;
no warnings 'experimental::builtin';

# Every snippet's prelude needs these two, so they are loaded while there is time.
use feature ();
use utf8    ();

BEGIN {
    $^O = 'linux';
    binmode $_, ':utf8' for \*STDOUT, \*STDERR;
}

# Data::Dumper recurses in C. Past this depth it shows a reference as a string.
my $MAX_DUMP_DEPTH = 500;
my $MAX_JSON_DEPTH = 100;
my ( $json, $json_limit );

# Uses only the C half of Data::Dumper, which is built in. Loading its module would take longer than most snippets.
sub dumped {
    Data::Dumper::bootstrap('Data::Dumper') if !defined &Data::Dumper::Dumpxs;
    my %settings = (
        todump   => [ $_[0] ],
        names    => [],
        seen     => {},
        maxdepth => $MAX_DUMP_DEPTH,
        varname  => 'VAR',
        pair     => ' => ',
        bless    => 'bless',
        ( map { $_ => 1 } qw(terse useqq sortkeys noseen) ),
        ( map { $_ => 0 } qw(indent quotekeys maxrecurse deparse purity deepcopy trailingcomma) ),
        ( map { $_ => '' } qw(pad xpad apad sep freezer toaster) ),
    );
    return scalar Data::Dumper::Dumpxs( \%settings );
}

sub shown {
    my ($value) = @_;
    my $stringifies = builtin::blessed($value) && UNIVERSAL::can( $value, '(""' );
    no warnings 'uninitialized';
    return ref $value eq '' || $stringifies ? "$value" : dumped($value);
}

# Perl would count a wide string's characters anew after each addition.
sub json_bytes {
    BEGIN { $^H |= 8 }    # `use bytes`, without the module that a snippet would then see
    return length $json;
}

sub add_json_string {
    my $escapes = $_[0] =~ tr/\x00-\x1f"\\//;
    die "too large\n" if json_bytes() + length( $_[0] ) + 5 * $escapes > $json_limit;
    $json .= '"' . $_[0] =~ s/([\x00-\x1f"\\])/sprintf '\\u%04x', ord $1/ger . '"';
    return;
}

# Appends, since a list of the parts would use up the snippet's memory. Dies at what JSON cannot hold, or at what would
# run the snippet's code a second time.
sub add_json {
    my ( $value, $depth ) = @_;
    die "too large\n" if $depth > $MAX_JSON_DEPTH || json_bytes() > $json_limit;
    die "not plain\n" if defined builtin::blessed($value);
    no warnings 'recursion';
    my ( $type, $count ) = ( ref $value, 0 );
    if ( !defined $value ) {
        $json .= 'null';
    }
    elsif ( $type eq '' ) {
        my $is_number = builtin::created_as_number($value) || builtin::is_bool($value) && $value;

        # Whoever reads JSON would round a longer integer.
        if ( $is_number && "$value" =~ /\A-?(?:\d{1,15}|\d+[.e].*)\z/ ) { $json .= $value }
        else                                                            { add_json_string("$value") }
    }
    elsif ( $type eq 'ARRAY' && !tied @$value ) {
        $json .= '[';
        for my $index ( 0 .. $#$value ) {
            $json .= ',' if $count++;
            add_json( $value->[$index], $depth + 1 );
        }
        $json .= ']';
    }
    elsif ( $type eq 'HASH' && ( !tied %$value || ref tied %$value eq 'Tie::Hash::NamedCapture' ) ) {
        $json .= '{';
        for my $key ( sort keys %$value ) {
            $json .= ',' if $count++;
            add_json_string($key);
            $json .= ':';
            add_json( $value->{$key}, $depth + 1 );
        }
        $json .= '}';
    }
    else { die "not plain\n" }
    return;
}

my %option = map { $_ => 1 } Sandcamel::Host::snippet_options();

# It outlives the snippet's own variables, as the value of a `do` block would.
my $value;

# The sandbox calls this with the last statement's results, before Perl leaves the snippet's scope.
sub report {
    my $is_list = $option{list};
    $value = $is_list ? [@_] : $_[-1];
    return if !defined $value;
    my @kept = ( 0 + $!, $? );
    local ( $@, $!, $?, $^W, @SIG{qw(__DIE__ __WARN__)} );
    ( $!, $? ) = @kept;
    my $shown = $is_list ? '(' . substr( dumped($value), 1, -1 ) . ')' : shown($value);
    ( $json, $json_limit ) = ( '', Sandcamel::Host::output_limit() );

    # Without JSON, the result is the text that is shown.
    my $is_text  = ref $value eq '' && !builtin::created_as_number($value) && !builtin::is_bool($value);
    my $has_json = !$is_text && length($shown) <= $json_limit && eval { add_json( $value, 0 ); 1 };
    Sandcamel::Host::report_value( $shown, $has_json ? $json : undef );
    return;
}

my @features = Sandcamel::Host::snippet_features();
my @pragmas  = ( 'utf8', @features ? "feature qw(@features)" : (), grep { $option{$_} } qw(strict warnings) );
my $prelude  = join "\n", 'package main;', ( map { "use $_;" } @pragmas ), 'BEGIN { Sandcamel::Driver::end_prelude() }',
  '#line 0 "-e"', 'Sandcamel::Host::begin_running();', '#line 1 "-e"', '';

sub end_prelude {
    delete $INC{ ( caller 0 )[1] };

    # The sandbox tells by this value that signatures only came with a bundle, and nobody asked for them by name.
    $^H{feature_signatures} &&= 'or prototypes' if !grep { $_ eq 'signatures' } @features;
    $! = 0;
    return;
}

# `do` keeps our lexicals out of the snippet, and quotes only the snippet in syntax errors.
my $path = Sandcamel::Host::write_snippet($prelude);
binmode STDIN, ':utf8' if $option{text_stdin};
$^T = time;
$^W = 1    if $option{-w};
$\  = "\n" if $option{-l};
Sandcamel::Host::begin_compiling( \&report );
() = $option{list} ? do $path : scalar do $path;

# The snippet did not compile, and its handler has seen the error already.
if ( ref $@ || length $@ ) {
    my $error = $@;
    $SIG{__DIE__} = undef;
    die $error;
}
