import assert from 'node:assert/strict';
import { test } from 'node:test';
import { usePerl } from './compare.ts';

const { ours, testAgainstNative } = usePerl();

testAgainstNative({
  'an alarm interrupts sleep': String.raw`use warnings;
    eval { local $SIG{ALRM} = sub { die "got $_[0]\n" }; alarm 1; sleep 50; say 'slept' }; print $@`,
  'an alarm interrupts a busy loop, and a named handler is found': String.raw`
    sub ring { die "rang\n" } $SIG{ALRM} = 'ring'; eval { alarm 1; 1 while 1 }; print $@`,
  'an alarm rings before the statement after a long op': String.raw`
    use Time::HiRes qw(alarm); my $text = 'ab' x 3e6; $SIG{ALRM} = sub { die "rang\n" };
    eval { alarm 60; 1 for 1 .. 1e4; alarm 0.002; $text =~ s/a/cd/g; print 'late' }; print $@`,
  'an alarm that was far off when a long op began rings before the next statement': String.raw`
    use Time::HiRes qw(alarm); my $text = 'a' x 1e5; $SIG{ALRM} = sub { die "rang\n" };
    eval { alarm 0.06; 1 for 1 .. 10; $text =~ s/(?=a*b?$)a/c/g; print 'late' }; print $@`,
  'alarm says what was left': 'say alarm 20; say alarm 0; say alarm 0',
  'a snippet can signal itself': `
    $SIG{$_} = sub { say "got @_" } for qw(USR1 INT); $SIG{TERM} = 'IGNORE';
    say kill($_, $$) for qw(USR1 SIGINT 10 TERM CHLD 0); say kill(0, 2**22 + 1), " $!"`,
  '%SIG and %Config know every signal': `
    use Config; say join ' ', sort keys %SIG; say for @Config{qw(sig_name sig_num sig_count)}`,
  'second names and real-time signals have handlers': `
    $SIG{$_} = sub { say "got @_" } for qw(CLD IOT RTMIN NUM40); kill $_, $$ for qw(CHLD IOT 34 NUM40)`,
  'a named handler belongs to main, and a missing one is warned of': `use warnings;
    sub ring { say 'rang' } package Other; $SIG{INT} = 'ring'; $SIG{HUP} = 'none'; say $SIG{INT}; kill $_, $$ for qw(INT HUP)`,
  'sigtrap installs its handlers': `
    use sigtrap; use sigtrap qw(die normal-signals); eval { kill TERM => $$; sleep 5 }; print $@`,
  'a blocked signal waits': `
    use POSIX; $SIG{INT} = sub { say 'got' }; my ($set, $old, $waiting) = map POSIX::SigSet->new(@$_), [SIGINT], [], [];
    sigprocmask SIG_BLOCK, $set, $old; kill INT => $$; sigpending $waiting; say $waiting->ismember(SIGINT), $old->ismember(SIGINT);
    sigprocmask SIG_SETMASK, $old, $old; say $old->ismember(SIGINT)`,
  'an interrupted sleep sets $!': '$SIG{ALRM} = sub {}; alarm 1; sleep 50; say $!',
  'kill refuses what is no process ID': `eval { kill 0, $_ }, print $@ for 'abc', undef, ''`,
  'root is a user and a group': `
    say join ',', (getpwuid 0)[0, 2, 3], scalar(getpwnam 'root'), scalar(getgrgid 0), (getgrnam 'root')[0, 2];
    say scalar(() = getpwnam 'no one'); getpwent; setpwent; say scalar getpwent`,
  'an address needs no look-up': `
    say join '|', map { unpack 'H*' } scalar(gethostbyname $_), gethostbyname $_ for qw(10.0.0.1 10.1 010.0.0.1 7)`,
  'an unknown signal is warned of': 'use warnings; $SIG{NOPE} = sub {}',
  'times counts work but not sleep': `
    select undef, undef, undef, 0.3; say scalar(() = times), times < 0.3; my $start = times; 1 until times > $start; say 'moved'`,
  'objects are destroyed at the end, after END': `
    sub DESTROY { say "$_[0][0] in ${'$'}{^GLOBAL_PHASE}" } our $kept = bless ['global']; END { say 'end' } say 'main'`,
  'wait finds no child': 'say wait, " $? $!"; say waitpid(-1, 1)',
  'die and exit leave nested C frames': String.raw`
    sub TIESCALAR { bless [] } sub FETCH { my @x = sort { eval { die "inner\n" }; die "outer\n" } 1, 2 } tie my $t, 'main';
    for (1 .. 2000) { eval { my $x = $t } } print $@; END { say "end $?" } my @y = sort { exit 3 } 1, 2`,
  'C frames nest a thousand deep': String.raw`
    use overload '""' => sub { $_[0][0] ? 1 + "${'$'}{\ bless [$_[0][0] - 1]}" : 0 }; sub TIESCALAR { bless [$_[1]], 'T' }
    sub T::FETCH { $_[0][0] or return 0; tie my $t, 'main', $_[0][0] - 1; 1 + $t } tie my $t, 'main', 1000; say $t, ' ', bless [1000]`,
  'long formats have 64 bits': `printf '%lu %ld %-14lx| %zd %lld %hd %lf %%ld %2$*10$ld %s', -1, (2**40) x 5, 1.5, 'é', 0, 16`,
  // Whether 5.42.0 crashed depended on where the ops lay in memory.
  'a loop of two variables takes them from a method': String.raw`
    no warnings; sub pairs { 1, 2 } $method = \&pairs;
    for $before (map { '$x = "text"; ' x $_ } 0 .. 200) {
      eval qq{no warnings; $before for my (\$k, \$v) ($_) { \$sum += \$k + \$v } 1} or die $@ for 'main->pairs', 'main->$method', 'main->pairs(1)'
    }
    say $sum`,
  'the system is Linux': 'say $^O',
});

test('what needs another process or the network fails with ENOSYS', async () => {
  const calls = {
    'system "true"': '-1',
    'system "echo", 1': '-1',
    'scalar `true`': 'undef',
    'exec "true"': '0',
    fork: 'undef',
    'open my $f, "-|", "ls"': 'undef',
    'open my $f, "-|", "ls", "-l"': 'undef',
    'open my $f, "| cat"': 'undef',
    'socket my $s, 2, 1, getprotobyname "tcp"': 'undef',
    'scalar gethostbyname "localhost"': 'undef',
    'syscall 39': '-1',
  };
  for (const [call, result] of Object.entries(calls)) {
    assert.equal(await ours(`print((${call}) // 'undef', " $!")`), `${result} Function not implemented`, call);
  }
  assert.equal(await ours('my @lines = `ls`; print 0+@lines, " $?"'), '0 -1');
});

test('well-known protocols and services are found', async () => {
  const calls = {
    'getprotobyname "tcp"': 'tcp,TCP,6',
    'scalar getprotobynumber 17': 'udp',
    'getservbyname "www", "tcp"': 'http,www,80,tcp',
    'scalar getservbyname "ssh", ""': '22',
    'scalar getservbyport 123, "udp"': 'ntp',
    'getservbyname "ssh", "udp"': '',
    'getprotoent, getprotoent, setprotoent(0), getprotoent': 'ip,IP,0,icmp,ICMP,1,1,ip,IP,0',
  };
  for (const [call, result] of Object.entries(calls)) assert.equal(await ours(`print join ",", ${call}`), result, call);
});

test('a signal without a handler ends the snippet', async () => {
  assert.equal(await ours('print "a"; alarm 1; sleep 50; print "b"'), 'aTerminated by SIGALRM\n');
  assert.equal(await ours('$SIG{KILL} = sub {}; kill 9, $$; print "b"'), 'Terminated by SIGKILL\n');
});
