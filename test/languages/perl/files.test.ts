import { usePerl } from './compare.ts';

const { testAgainstNative } = usePerl();

const HELPERS = `
  sub put { open my $f, '>', $_[0] or die "$_[0]: $!"; print $f $_[1] // ''; close $f }
  sub get { open my $f, '<', $_[0] or die "$_[0]: $!"; local $/; <$f> }
  sub tell_of { say $_[0] ? 'done' : 0+$! . " $!" }
  sub mode { sprintf '%o', (lstat $_[0])[2] }
`;
const withHelpers = (snippets) =>
  Object.fromEntries(Object.entries(snippets).map(([name, code]) => [name, HELPERS + code]));

testAgainstNative(
  withHelpers({
    'sysopen honours its flags and mode': `use Fcntl;
      tell_of sysopen(my $f, 'a', O_RDWR | O_CREAT | O_EXCL, 0660); say mode 'a'; syswrite $f, 'abcdef';
      tell_of sysopen($f, 'a', O_WRONLY | O_CREAT | O_EXCL); tell_of sysopen($f, 'none', O_RDONLY);
      sysopen $f, 'a', O_WRONLY | O_APPEND; syswrite $f, 'g'; say get 'a'; tell_of sysread($f, my $x, 1);
      sysopen $f, 'a', 0; sysread $f, $x, 2; say $x; sysopen $f, 'a', O_RDWR | O_TRUNC; say -s 'a' || 'empty';
      symlink 'a', 'l'; tell_of sysopen($f, 'l', O_RDONLY | O_NOFOLLOW); tell_of sysopen($f, 'a', O_DIRECTORY)`,
    'a file is buffered until it is flushed or closed': `
      open my $f, '>', 'a'; print $f 'abc'; say -s 'a' || 0; $f->flush; say -s 'a';
      print $f 'x' x 9000; say -s 'a'; close $f; say -s 'a'`,
    'holes read as zeros, and truncation clears what it cuts': `
      open my $f, '+>', 'a'; print $f 'abcdef'; truncate $f, 2; truncate $f, 4; seek $f, 10_000, 0; print $f 'z'; close $f;
      my $all = get 'a'; say length $all, ' ', unpack 'H*', substr($all, 0, 6) . substr $all, -2;
      tell_of truncate('a', 1); say get 'a'; tell_of truncate('none', 1); truncate 'a', 2**33; say -s 'a'`,
    'an unlinked file lives while it is open': `
      put 'a', 'kept'; open my $f, '<', 'a'; unlink 'a'; say <$f>, ' ', (stat $f)[3], ' ', -e 'a' || 'gone'`,
    'umask, chmod and mkdir set modes': String.raw`
      umask 027; printf "%o\n", umask; put 'a'; mkdir 'd'; mkdir 'e', 0700; mkdir 'f/'; say join ' ', map mode($_), qw(a d e f);
      say chmod(04755, 'a', 'none', 'e'), " $!"; say mode('a'), -x 'a', -u 'a';
      open my $f, '<', 'a'; chmod 0600, $f; say mode('a'), ' ', -x 'a' || 'not x'; say CORE::umask(0)`,
    'utime sets times, of handles too': `
      put 'a'; utime 1, 2, 'a'; say join ' ', (stat 'a')[8, 9]; open my $f, '<', 'a'; utime 3, 4e9, $f;
      say join ' ', (stat 'a')[8, 9]; utime undef, undef, 'a'; say abs(-M 'a') < 0.01; say utime 1, 2, 'none'`,
    'stat has sizes, blocks and links': `
      put 'a', 'x' x 5000; link 'a', 'b'; say join ' ', (stat 'a')[3, 7, 11, 12]; say +(stat 'a')[1] == (stat 'b')[1];
      open my $f, '<', 'b'; say join ' ', (stat $f)[7, 12], (stat _)[12], scalar(() = stat 'none'), scalar stat 'a';
      say join ' ', map { $_ // 'undef' } 1 .. 14, stat 'none'`,
    'symlinks resolve, dangle and loop': `
      mkdir 'd'; mkdir 'd/e'; put 'd/f', 'found'; symlink 'd/e', 'l'; say get 'l/../f'; say readlink 'l';
      symlink 'new', 'dangling'; say -e 'dangling' || 'no', -l 'dangling'; put 'dangling', 'through'; say get 'new';
      symlink 'loop', 'loop'; tell_of -e 'loop'; tell_of readlink 'new'; tell_of symlink('x', 'new'); tell_of rmdir 'l'`,
    'paths fail as on Linux': `
      put 'f'; mkdir 'd'; put 'd/x'; tell_of $_->() for sub { -e '' }, sub { -e 'f/' }, sub { -e 'f/x' }, sub { -d 'd/.' },
        sub { -e 'x' x 300 }, sub { open my $f, '>', 'd' }, sub { open my $f, '>', 'no/x' }, sub { mkdir 'd' },
        sub { rmdir 'd' }, sub { rmdir 'f' }, sub { rmdir '.' }, sub { unlink 'd' }, sub { chdir 'f' }, sub { link 'd', 'e' },
        sub { opendir my $d, 'f' }, sub { open my $f, '<', 'd'; sysread $f, my $x, 1 }, sub { open my $f, '>', '' }`,
    'rename follows the rules for files and folders': `
      put 'a', 1; put 'b', 2; mkdir $_ for qw(d e full d/in); put 'full/x';
      tell_of rename($$_[0], $$_[1]) for map [split], 'a b', 'a c', 'b d', 'd b', 'd full', 'd d/in/x', 'd e', 'b e/in/b';
      say get 'e/in/b'; say join ' ', glob '*'`,
    'chdir and Cwd agree, through .. and handles': String.raw`use Cwd qw(cwd getcwd abs_path);
      my $top = getcwd; my $here = sub { say $_[0] =~ s/^\Q$top\E/TOP/r };
      mkdir 'a'; mkdir 'a/b'; symlink 'a/b', 'l'; chdir 'l'; $here->(getcwd); chdir '..'; $here->(cwd);
      $here->(abs_path '../l/.'); opendir my $d, $top; chdir $d; $here->(getcwd);
      chdir 'a/b'; rmdir '../b'; say getcwd() // 'gone'; tell_of open(my $f, '>', 'x'); chdir $top`,
    'a large folder can be read, rewound and emptied': `
      put "file-with-a-long-name-$_" for 1 .. 500; opendir my $d, '.'; say scalar(() = readdir $d);
      rewinddir $d; readdir $d for 1 .. 200; my $at = telldir $d; my $next = readdir $d; seekdir $d, $at;
      say $next eq readdir $d; rewinddir $d; unlink while readdir $d; say scalar(() = glob '*')`,
    'glob sorts and matches': `
      mkdir 'd'; put $_ for qw(b.pl a.pl .hidden c.txt d/e.pl é.pl); say join ' ', map { utf8::decode(my $n = $_); $n } <*.pl */*.pl {a,z}.p? .h*>`,
    'flock is between openings, and shared by a dup': `use Fcntl ':flock';
      put 'a'; my ($x, $y) = map { open my $f, '+<', 'a'; $f } 1, 2;
      tell_of flock($x, LOCK_SH); tell_of flock($y, LOCK_SH); tell_of flock($y, LOCK_EX | LOCK_NB); flock $x, LOCK_EX;
      open my $z, '<&', $x; close $x; tell_of flock($y, LOCK_SH | LOCK_NB); close $z; tell_of flock($y, LOCK_EX | LOCK_NB);
      tell_of flock($x, LOCK_SH); open $x, '<', 'a';
      $SIG{ALRM} = sub { say 'ring' }; alarm 1; tell_of flock($x, LOCK_EX)`,
    'file tests know text, pipes and devices': String.raw`
      put 't', "text\n"; put 'b', "\0\1\2"; say join ',', map { $_ ? 1 : 0 }
        -T 't', -B 't', -B 'b', -t STDIN, -t STDOUT, -c '/dev/null', -d '/tmp', -k '/tmp', -f -r -w 't', -z 't', -O 't'`,
    'devices read and write': String.raw`
      open my $n, '+>', '/dev/null'; print $n 'x'; say close($n), '[', get('/dev/null'), ']';
      for (qw(zero urandom)) { open my $f, '<', "/dev/$_"; read $f, my $x, 16; say length $x, $x =~ /[^\0]/ ? 'noise' : 'zeros' }`,
    '<> edits in place, with and without a backup': String.raw`
      put 'a', "1\n2\n"; put 'b', "3\n"; chmod 0640, 'a';
      { local ($^I, @ARGV) = ('~', 'a', 'b'); print "$.:$_" while <> } { local ($^I, @ARGV) = ('', 'b'); print "x$_" while <> }
      print get $_ for qw(a a~ b); say mode('a'), ' ', join ' ', glob '*'`,
    'a file just written can be required': String.raw`
      mkdir 'My'; put 'My/Mod.pm', "package My::Mod; sub line { scalar <DATA> } 1;\n__DATA__\nfrom data\n";
      push @INC, '.'; require My::Mod; print My::Mod::line(); say $INC{'My/Mod.pm'}`,
    'modules load while a hundred files are open': `
      my @files = map { open my $f, '+>', "f$_" or die $!; print $f $_; $f } 1 .. 100;
      require Math::BigFloat; require Text::Balanced; seek $_, 0, 0 for @files; say join '', map scalar(<$_>), @files; say fileno $files[0]`,
    'File::Temp, File::Path, File::Copy and File::Find work together': `
      use File::Temp qw(tempdir tempfile); use File::Path qw(make_path remove_tree); use File::Copy qw(cp mv); use File::Find;
      my $top = tempdir(CLEANUP => 1); say mode $top; my ($f, $name) = tempfile(DIR => $top); print $f 'x'; close $f; say mode $name;
      make_path "$top/a/b/c"; cp $name, "$top/a/b"; mv $name, "$top/a/moved"; my $count; finddepth sub { $count++ }, $top;
      say $count, ' ', remove_tree "$top/a"; my $path = do { my $t = File::Temp->new; "$t" }; say -e $path || 'removed'`,
    'Tie::File, IO::File and autodie work': `use Tie::File; use IO::File;
      tie my @lines, 'Tie::File', 'a' or die; @lines = qw(x y z); splice @lines, 1, 1, 'p', 'q'; untie @lines;
      print IO::File->new('a')->getlines; my $t = IO::File->new_tmpfile; $t->print('tmp'); $t->seek(0, 0); say $t->getline;
      use autodie; eval { chmod 0600, 'none' }; say $@->function; eval { mkdir 'a' }; say $@->errno`,
    'encoding layers convert': String.raw`
      open my $f, '>:encoding(latin1):crlf', 'a'; print $f "é\n"; close $f; say unpack 'H*', get 'a';
      open $f, '<:encoding(cp437)', 'a'; print scalar <$f>`,
  }),
);
