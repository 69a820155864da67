import assert from 'node:assert/strict';
import { test } from 'node:test';
import { useSandbox } from '../../sandbox/support.ts';
import { probe, usePerl } from './compare.ts';

const { agreeOn, testAgainstNative } = usePerl();
const { perl } = useSandbox();

/** None of them does anything to the machine when its perl runs it. */
const CALLS = String.raw`
  alarm $x with 0
  umask $x; umask 022 with 022
  chmod $x, $y, $z with 0600, 'file', *$file
  chmod 0600, \$x with *$file
  chown $x, $y, $z with -1, -1, 'absent'
  utime $x, $y, $z with 1, 2, 'file'
  chdir $x with '.'
  chdir \$x with *$file
  mkdir $x, $y with '.', 0700
  flock $file, $x with 8
  fcntl $file, $x, 0 with 3
  sysopen my $handle, $x, $y, $z with 'file', 0, 0600
  select $x, $y, undef, 0 with "\0", "\0"
  select undef, undef, undef, $x // 0 with 0
  kill $x, $$ with 0
  kill 0, $x with $$
  crypt $x, $y with 'a', 'ab'
  getpwnam $x with 'root'
  getpwuid $x with 0
  getgrgid $x with 0
  getprotobyname $x with 'tcp'
  getservbyname $x, $y with 'ssh', 'tcp'
  getpgrp $x with 0
  getpriority $x, $y with 0, 0
  waitpid $x, $y with 1, 1
  socket my $handle, $x, $y, $z with -1, -1, -1
  socketpair my $one, my $other, $x, $y, $z with 1, 1, 0
  listen NEVER, $x with 1
  shutdown NEVER, $x with 1
  send $socket, $x, $y with 'a', 0
  recv $socket, $x, $y, $z with '', 1, 0
  getsockopt $socket, $x, $y with 1, 3
  setsockopt $socket, 1, $x, $y with 9, 1
  caller $x with 0
  stat $x with 'file'`;

test('under -T, they refuse a tainted statement even when they have nothing to do', async () => {
  for (const call of ['kill 0', 'chmod 0', 'chown 0, 0', 'utime 0, 0']) {
    const argv = ['-T', '-e', `$copy = join('', <STDIN>), ${call}`];
    const { message } = await perl('', { argv, stdin: 'input' });
    assert.match(message ?? '', /^Insecure dependency in \w+ while running with -T/, call);
  }
});

test('the ops that we replace fetch, store and warn as Perl does', () =>
  agreeOn(probe('operands'), CALLS.trim().split(/\n\s*/)));

testAgainstNative({
  'select checks its bit vectors': `
    use warnings; my $blank = ''; say scalar select $blank, $blank, '', 0; eval { select 'a', undef, undef, 0 }; print $@;
    my $number = 0; select undef, undef, $number, 0`,
  'a NUL in a path': String.raw`use warnings; open F, '>', 'a'; say chmod(0, "a\0b"), $!; say utime(1, 1, "a\0b"); say chmod 0600, "a\0"`,
  'accept takes what is no handle':
    'say &CORE::accept(qw(foo bar)) // "undef"; &CORE::accept(my $new, my $old); say ref $new',
  'a negative alarm': 'say alarm(-1) // $!',
  'chdir takes a bareword':
    'use warnings; use Cwd; opendir ROOT, "/"; say chdir(ROOT), getcwd; closedir ROOT; say chdir(ROOT) || $!',
  'a callback between the arguments of mkdir': `
    use overload '""' => sub { mkdir 'inner', 0755; 'outer' }; mkdir bless([]), 0700; printf "%o\\n", (stat)[2] for 'inner', 'outer'`,
  'the locale is C': String.raw`use locale; say "\xe9" =~ /\w/ ? 'letter' : 'not', '|', lc "\xc9" eq "\xc9"`,
  "the status after an error is Linux's": 'END { say $? } open F, "<", "absent" or die "failed\\n"',
  'an uncaught error goes to a tied STDERR': `sub TIEHANDLE { bless [] } sub PRINT { print "got $_[1]" } tie *STDERR, 'main'; die "x\\n"`,
});
