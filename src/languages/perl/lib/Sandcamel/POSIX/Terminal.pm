# Terminal control. No descriptor is a terminal, so settings can be made but never applied.
package Sandcamel::POSIX::Terminal;
use v5.36;
use Sandcamel::Caller 'fail';

my $SUCCESS = '0 but true';

sub refuse ( $descriptor, $choice = 0 ) {
    my $is_open = $descriptor >= 0 && ( () = POSIX::fstat($descriptor) );
    $! = !$is_open ? POSIX::EBADF() : $choice < 0 ? POSIX::EINVAL() : POSIX::ENOTTY();
    return undef;
}

sub character ( $settings, $method, $index ) {
    0 <= $index < POSIX::NCCS() or fail("Bad $method subscript");
    return \$settings->{characters}[$index];
}

for my $field (qw(iflag oflag cflag lflag ispeed ospeed)) {
    no strict 'refs';
    *{"POSIX::Termios::get$field"} = sub ($settings) { $settings->{$field} // 0 };
    *{"POSIX::Termios::set$field"} = sub ( $settings, $value ) {
        $settings->{$field} = int $value;
        return $field =~ /speed/ ? $SUCCESS : ();
    };
}

sub POSIX::Termios::getcc   ( $settings, $index )                  { character( $settings, getcc => $index )->$* // 0 }
sub POSIX::Termios::setcc   ( $settings, $index, $code )           { character( $settings, setcc => $index )->$* = $code & 0xff; return }
sub POSIX::Termios::getattr ( $, $descriptor = 0 )                 { refuse($descriptor) }
sub POSIX::Termios::setattr ( $, $descriptor = 0, $when = 0 )      { refuse( $descriptor, $when ) }

return {
    'Termios::new(packname, ...)' => sub ( $class, @ ) { bless {}, $class },
    'tcdrain(fd)'                 => \&refuse,
    'tcflow(fd, action)'          => \&refuse,
    'tcflush(fd, action)'         => \&refuse,
    'tcsendbreak(fd, action)'     => \&refuse,
};
