# math.h, fenv.h and NaN payloads. The host computes what Perl has no operator for.
package Sandcamel::POSIX::Maths;
use v5.36;
use Sandcamel::Caller 'number';

my $PAYLOAD_MASK = ( 1 << 51 ) - 1;
my $QUIET_BIT    = 1 << 51;
my $INF_BITS     = 0x7ff << 52;

# C sees a double and answers with one, where Perl would keep 64-bit integers exact.
sub double ($value)            { unpack 'F', pack 'F', number($value) }
sub host   ( $name, @numbers ) { double( Sandcamel::Host::maths( $name, @numbers ) ) }

sub bits_of   ($x)    { unpack 'Q', pack 'F', $x }
sub from_bits ($bits) { unpack 'F', pack 'Q', $bits }
sub is_finite ($x)    { $x == $x && abs $x != POSIX::INFINITY() }
sub to_long   ($x)    { abs $x < 2**63 ? unpack 'q', pack 'q', $x : POSIX::LONG_MIN() }

sub classify ($x) {
    return POSIX::FP_NAN()      if $x != $x;
    return POSIX::FP_INFINITE() if abs $x == POSIX::INFINITY();
    return POSIX::FP_ZERO()     if $x == 0;
    return abs $x < POSIX::DBL_MIN() ? POSIX::FP_SUBNORMAL() : POSIX::FP_NORMAL();
}

sub frexp ($x) {
    return $x, 0 if $x == 0 || !is_finite($x);
    my $exponent = host( logb => $x ) + 1;
    return host( ldexp => $x, -$exponent ), $exponent;
}

sub modf ($x) {
    my $whole = host( trunc => $x );
    return host( copysign => abs $x == POSIX::INFINITY() ? 0 : $x - $whole, $x ), $whole;
}

# Like glibc, this gives the quotient's sign and its last three bits.
sub remquo ( $x, $y ) {
    my $rest = host( remainder => $x, $y );
    return $rest, 0 if $rest != $rest;
    my $quotient = ( host( fmod => $x, 8 * $y ) - $rest ) / $y;
    return $rest, to_long( host( round => $quotient ) );
}

sub ilogb ($x) {
    return $x == 0
      || $x != $x ? POSIX::FP_ILOGB0() : abs $x == POSIX::INFINITY() ? POSIX::INT_MAX() : to_long( host( logb => $x ) );
}

my %ON_DOUBLES = (
    (
        map {
            my ($name) = /(\w+)/;
            $_ => sub (@numbers) { host( $name, @numbers ) }
        } (
            map { "$_(x)" }
              qw(acos acosh asin asinh atan atanh cbrt cosh erf erfc exp2 expm1 j0 j1 lgamma log10 log1p log2 logb
              nearbyint rint round sinh tan tanh tgamma trunc y0 y1)
        ),
        ( map { "$_(x, y)" } qw(copysign fmod hypot jn nextafter nexttoward remainder scalbn yn) ),
        'fma(x, y, z)',
        'ldexp(x, exp)'
    ),
    'floor(x)'             => sub ($x) { builtin::floor($x) },
    'ceil(x)'              => sub ($x) { builtin::ceil($x) },
    'frexp(x)'             => \&frexp,
    'modf(x)'              => \&modf,
    'remquo(x, y)'         => \&remquo,
    'ilogb(x)'             => \&ilogb,
    'fpclassify(x)'        => \&classify,
    'lrint(x)'             => sub ($x) { to_long( host( rint  => $x ) ) },
    'lround(x)'            => sub ($x) { to_long( host( round => $x ) ) },
    'fdim(x, y)'           => sub ( $x, $y ) { $x <= $y ? 0 : double( $x - $y ) },
    'fmax(x, y)'           => sub ( $x, $y ) { double( $x > $y || $y != $y ? $x : $y ) },
    'fmin(x, y)'           => sub ( $x, $y ) { double( $x < $y || $y != $y ? $x : $y ) },
    'signbit(x)'           => sub ($x) { bits_of($x) >> 63 },
    'isfinite(x)'          => sub ($x) { 0 + is_finite($x) },
    'isinf(x)'             => sub ($x) { abs $x == POSIX::INFINITY() ? $x <=> 0 : 0 },
    'isnan(x)'             => sub ($x) { 0 + ( $x != $x ) },
    'isnormal(x)'          => sub ($x) { 0 + ( classify($x) == POSIX::FP_NORMAL() ) },
    'isgreater(x, y)'      => sub ( $x, $y ) { 0 + ( $x > $y ) },
    'isgreaterequal(x, y)' => sub ( $x, $y ) { 0 + ( $x >= $y ) },
    'isless(x, y)'         => sub ( $x, $y ) { 0 + ( $x < $y ) },
    'islessequal(x, y)'    => sub ( $x, $y ) { 0 + ( $x <= $y ) },
    'islessgreater(x, y)'  => sub ( $x, $y ) { 0 + ( $x < $y  || $x > $y ) },
    'isunordered(x, y)'    => sub ( $x, $y ) { 0 + ( $x != $x || $y != $y ) },
    'getpayload(nv)'       => sub ($x) { bits_of($x) & $PAYLOAD_MASK },
    'issignaling(nv)'      => sub ($x) { 0 + ( $x != $x && !( bits_of($x) & $QUIET_BIT ) ) },
    'nan(payload = 0)'     => sub ( $payload = 0 ) { from_bits( $INF_BITS | $QUIET_BIT | $payload & $PAYLOAD_MASK ) },
);

return {
    (
        map {
            my $code = $ON_DOUBLES{$_};
            $_ => sub (@arguments) {
                $code->( map { double($_) } @arguments );
            }
        } keys %ON_DOUBLES
    ),
    'fabs(x)'                    => sub ($x) { abs number($x) },
    'pow(x, exponent)'           => sub ( $x, $exponent ) { number($x)**number($exponent) },
    'setpayload(nv, payload)'    => sub { $_[0] = from_bits( $INF_BITS | $QUIET_BIT | $_[1] & $PAYLOAD_MASK ); return },
    'setpayloadsig(nv, payload)' => sub { $_[0] = from_bits( $INF_BITS | $_[1] & $PAYLOAD_MASK );              return },

    # WebAssembly has one rounding mode, so asking for another fails.
    'fegetround()'  => sub () { POSIX::FE_TONEAREST() },
    'fesetround(x)' => sub ($mode) { 0 + ( $mode != POSIX::FE_TONEAREST() ) },
};
