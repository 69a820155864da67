# Parsing numbers, and the string and locale functions. The only locale is C.
package Sandcamel::POSIX::Text;
use v5.36;
use Sandcamel::Caller 'number';

my $DIGITS = join '', 0 .. 9, 'a' .. 'z';
my $SPACE  = qr/[ \t\n\x0b\f\r]*/;

sub c_string ($value) {
    my $text = ( $value // '' ) =~ s/\0.*//sr;
    utf8::encode($text) if utf8::is_utf8($text);
    return $text;
}

sub out_of_range ($limit) {
    $! = POSIX::ERANGE();
    return $limit;
}

sub strtod ($value) {
    my $text = c_string($value);
    my ( $number, $rest ) = ( 0, $text );
    if ( $text =~ /\A$SPACE([-+]?)0x(?=\.?[0-9a-f])([0-9a-f]*)\.?([0-9a-f]*)(?:p([-+]?[0-9]+))?(.*)/si ) {
        my ( $sign, $digits, $exponent ) = ( $1, "$2$3", ( $4 // 0 ) - 4 * length $3 );
        $rest   = $5;
        $number = $number * 16 + hex for split //, $digits;
        $number = Sandcamel::Host::maths( ldexp => $sign eq '-' ? -$number : $number, $exponent );
    }
    elsif ( $text =~ /\A$SPACE([-+]?(?:inf(?:inity)?|nan))(?:(?<=nan)\(\w*\))?(.*)/sia ) {
        ( $number, $rest ) = ( $1, $2 );
    }
    elsif ( $text =~ /\A$SPACE(([-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+))(?:e[-+]?[0-9]+)?)(.*)/si ) {
        ( $number, my $mantissa, $rest ) = ( $1, $2, $3 );
        my $size = abs "$number";
        out_of_range($number) if $size == POSIX::INFINITY() || $size < POSIX::DBL_MIN() && $mantissa =~ /[1-9]/;
    }
    $number = unpack 'F', pack 'F', $number;
    return wantarray ? ( $number, length $rest ) : $number;
}

# Gives whether the number is negative, its size (undefined past 64 bits), and how many bytes are left.
sub read_integer ( $value, $base ) {
    my $text = c_string($value);
    my ( $sign, $body ) = lc($text) =~ /\A$SPACE([-+]?)(.*)/s;
    $base = 16 if ( $base == 0 || $base == 16 ) && $body =~ s/\A0x(?=[0-9a-f])//;
    $base ||= $body =~ /\A0/ ? 8 : 10;
    my $allowed = substr $DIGITS, 0, $base;
    my ( $digits, $rest ) = $body =~ /\A([$allowed]+)(.*)/s or return !!0, 0, length $text;

    my $size = 0;
    for my $digit ( map { index $DIGITS, $_ } split //, $digits ) {
        my $room = ~0 - $digit;
        $size = $size <= ( $room - $room % $base ) / $base ? $size * $base + $digit : undef;
        last if !defined $size;
    }
    return $sign eq '-', $size, length $rest;
}

sub integer_parser ($finish) {
    return sub ( $text, $base = 0 ) {
        $base = int number($base);
        if ( $base < 0 || $base == 1 || $base > 36 ) {
            $! = POSIX::EINVAL();
            return wantarray ? ( undef, undef ) : undef;
        }
        my ( $is_negative, $size, $left ) = read_integer( $text, $base );
        my $number = $finish->( $is_negative, $size );
        return wantarray ? ( $number, $left ) : $number;
    };
}

sub signed ( $is_negative, $size ) {
    my $limit = $is_negative ? POSIX::LONG_MIN() : POSIX::LONG_MAX();
    return !defined $size || $size > abs $limit ? out_of_range($limit) : $is_negative ? -$size : $size;
}

sub unsigned ( $is_negative, $size ) {
    return !defined $size ? out_of_range( ~0 ) : $is_negative && $size ? ~$size + 1 : $size;
}

sub setlocale ( $category, $locale = undef ) {
    return 'C' if ( $locale // '' ) =~ /\A(?:C|POSIX|)\z/;
    $! = POSIX::ENOENT();
    return undef;
}

sub mblen ( $text, $limit = ~0 ) {
    return !defined $text || $text =~ /\A\0/ ? 0 : $limit && $text =~ /\A[\x01-\x7f]/ ? 1 : -1;
}

return {
    'strtod(str)'                     => \&strtod,
    'strtold(str)'                    => \&strtod,
    'strtol(str, base = 0)'           => integer_parser( \&signed ),
    'strtoul(str, base = 0)'          => integer_parser( \&unsigned ),
    'strcoll(s1, s2)'                 => sub ( $first, $second ) { c_string($first) cmp c_string($second) },
    'strxfrm(src)'                    => sub ($text) { "$text" },
    'strstr(big, little)'             => sub ( $big, $little ) { index $big, $little },
    'strerror(errno)'                 => sub ($number) { local $! = 0 + $number; "$!" },
    'setlocale(category, locale = 0)' => \&setlocale,
    'localeconv()'                    => sub () { +{ decimal_point => '.' } },
    'mblen(s, n = ~0)'                => \&mblen,
    'mbtowc(pwc, s, n = ~0)' => sub { my $length = mblen( @_[ 1 .. $#_ ] ); $_[0] = ord $_[1] if $length > 0; $length },
    'wctomb(s, wchar)'       => sub { return -1 if $_[1] > 0x7f; $_[0] = chr $_[1]; 1 },
};
