# The functions that are one of Perl's own under C's name or order of arguments. Each checks its arguments itself, since
# a wrapper would double the time of a call.
package Sandcamel::POSIX::Builtins;
use v5.36;
use Sandcamel::Caller 'fail';

# The real ones do not warn either.
no warnings;

my sub usage ($call) { fail("Usage: POSIX::$call") }

sub POSIX::abs { @_ == 1 or usage('abs(x)'); abs $_[0] }
sub POSIX::atan2 { @_ == 2 or usage('atan2(x, y)'); atan2 $_[0], $_[1] }
sub POSIX::cos { @_ == 1 or usage('cos(x)'); cos $_[0] }
sub POSIX::exp { @_ == 1 or usage('exp(x)'); exp $_[0] }
sub POSIX::log { @_ == 1 or usage('log(x)'); log $_[0] }
sub POSIX::sin { @_ == 1 or usage('sin(x)'); sin $_[0] }
sub POSIX::sqrt { @_ == 1 or usage('sqrt(x)'); sqrt $_[0] }
sub POSIX::fabs { @_ == 1 or usage('fabs(x)'); abs $_[0] }
sub POSIX::pow { @_ == 2 or usage('pow(x, exponent)'); $_[0]**$_[1] }

sub POSIX::strstr { @_ == 2 or usage('strstr(big, little)'); index $_[0], $_[1] }
sub POSIX::strerror { @_ == 1 or usage('strerror(errno)'); my $number = 0 + $_[0]; local $! = $number; "$!" }
sub POSIX::getenv { @_ == 1 or usage('getenv(name)'); $ENV{ $_[0] } }

sub POSIX::time { @_ == 0 or usage('time()'); time }
sub POSIX::gmtime { @_ == 1 or usage('gmtime(time)'); gmtime $_[0] }
sub POSIX::localtime { @_ == 1 or usage('localtime(time)'); localtime $_[0] }

sub POSIX::assert { @_ == 1 or usage('assert(expr)'); $_[0] or Sandcamel::Caller::fail('Assertion failed') }
sub POSIX::errno { @_ == 0 or usage('errno()'); 0 + $! }
sub POSIX::perror { print STDERR @_ ? "@_: $!\n" : "$!\n" }
sub POSIX::printf { @_ or usage('printf(pattern, args...)'); printf STDOUT @_ }
sub POSIX::sprintf { @_ or usage('sprintf(pattern, args...)'); sprintf shift, @_ }
sub POSIX::getc { @_ == 1 or usage('getc(handle)'); getc $_[0] }
sub POSIX::getchar { @_ == 0 or usage('getchar()'); getc STDIN }
sub POSIX::gets { @_ == 0 or usage('gets()'); scalar readline STDIN }
sub POSIX::isatty { @_ == 1 or usage('isatty(filehandle)'); -t $_[0] }
sub POSIX::rewind { @_ == 1 or usage('rewind(filehandle)'); seek $_[0], 0, 0 }

sub POSIX::fcntl { @_ == 3 or usage('fcntl(filehandle, cmd, arg)'); fcntl $_[0], $_[1], $_[2] }
sub POSIX::chdir { @_ == 1 or usage('chdir(directory)'); chdir $_[0] }
sub POSIX::chmod { @_ == 2 or usage('chmod(mode, filename)'); chmod @_ }
sub POSIX::chown { @_ == 3 or usage('chown(uid, gid, filename)'); chown @_ }
sub POSIX::link { @_ == 2 or usage('link(oldfilename, newfilename)'); link $_[0], $_[1] }
sub POSIX::mkdir { @_ == 2 or usage('mkdir(directoryname, mode)'); mkdir $_[0], $_[1] }
sub POSIX::remove { @_ == 1 or usage('remove(filename)'); -d $_[0] ? rmdir $_[0] : unlink $_[0] }
sub POSIX::rename { @_ == 2 or usage('rename(oldfilename, newfilename)'); rename $_[0], $_[1] }
sub POSIX::rmdir { @_ == 1 or usage('rmdir(directoryname)'); rmdir $_[0] }
sub POSIX::stat { @_ == 1 or usage('stat(filename)'); stat $_[0] }
sub POSIX::umask { @_ == 1 or usage('umask(mask)'); umask $_[0] }
sub POSIX::unlink { @_ == 1 or usage('unlink(filename)'); unlink $_[0] }
sub POSIX::utime { @_ == 3 or usage('utime(filename, atime, mtime)'); utime @_[ 1, 2, 0 ] }
sub POSIX::opendir { @_ == 1 or usage('opendir(directory)'); opendir my $handle, $_[0] or return undef; $handle }
sub POSIX::readdir { @_ == 1 or usage('readdir(dirhandle)'); readdir $_[0] }
sub POSIX::rewinddir { @_ == 1 or usage('rewinddir(dirhandle)'); rewinddir $_[0] }
sub POSIX::closedir { @_ == 1 or usage('closedir(dirhandle)'); closedir $_[0] }

sub POSIX::alarm { @_ == 1 or usage('alarm(seconds)'); alarm $_[0] }
sub POSIX::exit { @_ == 1 or usage('exit(status)'); exit $_[0] }
sub POSIX::fork { @_ == 0 or usage('fork()'); fork }
sub POSIX::kill { @_ == 2 or usage('kill(pid, sig)'); kill $_[1], $_[0] }
sub POSIX::system { @_ == 1 or usage('system(command)'); system $_[0] }
sub POSIX::wait { @_ == 0 or usage('wait()'); wait }
sub POSIX::waitpid { @_ == 2 or usage('waitpid(pid, options)'); waitpid $_[0], $_[1] }
sub POSIX::getpid { @_ == 0 or usage('getpid()'); $$ }
sub POSIX::getppid { @_ == 0 or usage('getppid()'); getppid }
sub POSIX::getpgrp { @_ == 0 or usage('getpgrp()'); getpgrp }
sub POSIX::getuid { @_ == 0 or usage('getuid()'); $< }
sub POSIX::geteuid { @_ == 0 or usage('geteuid()'); $> }
sub POSIX::getgid { @_ == 0 or usage('getgid()'); 0 + $( }
sub POSIX::getegid { @_ == 0 or usage('getegid()'); 0 + $) }
sub POSIX::getgroups { @_ == 0 or usage('getgroups()'); my %seen; grep { !$seen{$_}++ } split ' ', $) }
sub POSIX::getlogin { @_ == 0 or usage('getlogin()'); getlogin }
sub POSIX::getgrgid { @_ == 1 or usage('getgrgid(gid)'); getgrgid $_[0] }
sub POSIX::getgrnam { @_ == 1 or usage('getgrnam(name)'); getgrnam $_[0] }
sub POSIX::getpwnam { @_ == 1 or usage('getpwnam(name)'); getpwnam $_[0] }
sub POSIX::getpwuid { @_ == 1 or usage('getpwuid(uid)'); getpwuid $_[0] }

1;
