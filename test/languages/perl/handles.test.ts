import { usePerl } from './compare.ts';

const { testAgainstNative } = usePerl();

testAgainstNative({
  'STDOUT is saved, sent to a file and restored': String.raw`
    open my $saved, '>&', \*STDOUT or die $!; open STDOUT, '>', 'out' or die $!; print 'hidden'; my $size = -s 'out' || 0;
    my $number = fileno STDOUT; open STDOUT, '>&', $saved or die $!; open my $f, '<', 'out'; say "$size $number ", <$f>`,
  'STDOUT is closed, sent to memory and restored by name': String.raw`
    open SAVED, '>&STDOUT' or die $!; close STDOUT; open STDOUT, '>', \my $text or die $!; print 'caught';
    close STDOUT; open STDOUT, '>&SAVED' or die $!; say "[$text] ", fileno STDOUT`,
  'a descriptor is duplicated by number': `
    $| = 1; for my $open (sub { open $_[0], '>&1' }, sub { open $_[0], '>&', 1 }, sub { open $_[0], '>&=', 1 }, sub { open $_[0], '>& 1' }) {
      $open->(my $f) or die $!; say $f fileno $f; close $f }
    open my $bad, '>&', 77 or say $!`,
  'STDERR is pointed at STDOUT, by either kind of dup': String.raw`
    $| = 1; open STDERR, '>&', STDOUT or die; warn "one\n"; print "two\n"; open STDERR, '>&=', 1 or die $!; warn "three\n"; say fileno STDERR`,
  'duplicates share a position': `
    open my $f, '+>', undef or die $!; syswrite $f, 'abcdef'; sysseek $f, 1, 0; open my $g, '<&', $f or die $!;
    sysread $g, my $x, 2; close $g; sysread $f, my $y, 2; say "$x $y"`,
  'STDIN is reopened on a file': String.raw`
    open my $f, '>', 'in'; print $f "a\nb\n"; close $f; open STDIN, '<', 'in' or die; print reverse <STDIN>; say fileno STDIN`,
  'printing to a closed STDOUT fails': 'close STDOUT; print STDERR print("x") ? "printed" : "$!"',
  'the layers and $| of STDOUT are as usual': 'print "x"; say $|, " @{[ PerlIO::get_layers(STDOUT) ]}"',
  'a layer on STDOUT encodes': `binmode STDOUT, ':raw:encoding(UTF-8):crlf'; print "é\\n", "☃" x 2000, "|"`,
  'Fcntl has the numbers of Linux': `use Fcntl; say "$_ ", Fcntl->can($_)->() for
    map("O_$_", qw(RDONLY WRONLY RDWR ACCMODE CREAT EXCL NOCTTY TRUNC APPEND NONBLOCK SYNC)),
    map("F_$_", qw(DUPFD GETFD SETFD GETFL SETFL GETLK SETLK SETLKW RDLCK WRLCK UNLCK)), qw(S_IFIFO S_IFSOCK)`,
  'sysopen takes plain numbers': `sysopen my $f, 'a', 0101, 0600 or die $!; print $f 'abc'; close $f; say -s 'a'`,
  'fcntl gets and sets flags, duplicates and locks': `
    use Fcntl; open my $f, '>>', 'a'; my $known = O_ACCMODE | O_APPEND | O_NONBLOCK; say $known & fcntl $f, F_GETFL, 0;
    say fcntl $f, F_SETFL, O_NONBLOCK; say $known & fcntl($f, F_GETFL, 0), $f->blocking;
    say fcntl $f, $_, 0 for F_GETFD, F_SETFD, F_GETFD; say fcntl $f, F_DUPFD, 20;
    my $lock = pack 's x30', F_WRLCK; say fcntl $f, $_, $lock for F_SETLK, F_GETLK; say unpack 's', $lock;
    fcntl $f, 999, 0 or say $!; close $f; fcntl $f, F_GETFL, 0 or say $!`,
  'close reports a full device': `open my $f, '>', '/dev/full' or die; say print $f 'x'; close $f or say $!`,
  'formats have pages': `our $x; $= = 4; eval "format STDOUT_TOP =\\ntop @<\\n\\$%\\n.\\nformat STDOUT =\\n@>>\\n\\$x\\n.\\n"; write for $x = 1, $x = 2, 3, 4`,
  'four-argument select finds a file ready': `
    open my $f, '+>', undef; vec(my $bits = '', fileno $f, 1) = 1; say scalar select($bits, undef, undef, 5); say scalar select(undef, undef, undef, 0.01)`,
  '$! has the numbers and texts of Linux': `
    for (0 .. 135) { $! = $_; say 0+$!, " $!" } use Errno qw(ENOENT :POSIX); -e 'none';
    say ENOENT, ' ', EAGAIN, ' ', 0+$^E, ' ', join ',', grep $!{$_}, keys %!; { local $! = 13 } say $!; say Errno::ENOSYS()`,
});
