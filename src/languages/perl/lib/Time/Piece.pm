# Perl's Time::Piece, with the formats and zones of Linux in place of those of this build's C library.
package Time::Piece;
use v5.36;

require Sandcamel::Stock::Time::Piece;

no warnings 'redefine';

*_strftime = sub : prototype($$;$) ( $format, $epoch, $is_local = 1 ) {
    utf8::encode($format) if utf8::is_utf8($format);
    return Sandcamel::Host::strftime_at( $format, $is_local ? $ENV{TZ} // '' : 'GMT', 0 + $epoch );
};

1;
