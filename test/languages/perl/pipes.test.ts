import assert from 'node:assert/strict';
import { test } from 'node:test';
import { useSandbox } from '../../sandbox/support.ts';
import { usePerl } from './compare.ts';

const { ours, testAgainstNative } = usePerl();
const PAIR = 'use Socket; socketpair my $one, my $other, AF_UNIX, SOCK_STREAM, PF_UNSPEC or die $!;';
const SOON = 'use Time::HiRes "alarm"; $SIG{ALRM} = sub { say "rang" }; alarm 0.05;';

testAgainstNative({
  'a pipe carries lines, and ends when its writer closes': `
    say pipe my $r, my $w; say fileno $r, fileno $w; print $w "a\\nb\\n"; close $w; print <$r>; say eof $r; say sysread $r, $_, 1`,
  'a pipe is buffered, and has the layers of use open': `
    use open IO => ':encoding(UTF-8)'; pipe R, W; say "@{[ PerlIO::get_layers(W) ]}"; print W "é☃"; close W; say length <R>`,
  'a pipe is one to stat, seek and the wrong direction': `
    use warnings; pipe my $r, my $w; say -p $r, '|', -S $w, '|', -s $r, '|', -t $r; printf "%o\\n", (stat $r)[2];
    say seek($r, 0, 0) || $!; say print($r "x") // $!; say sysread($w, $_, 1) // $!; say tell $w`,
  'opening a pipe closes what its handles had': 'pipe R, W; open KEPT, "<&R"; print W "old"; pipe R, W; say <KEPT>',
  'a duplicate keeps a pipe open': `
    pipe my $r, my $w; open my $copy, '>&', $w; close $w; $r->blocking(0); say sysread($r, $_, 1) // $!; close $copy; say sysread $r, $_, 1`,
  'STDOUT can be caught in a pipe': `
    pipe my $r, my $w; open my $saved, '>&', STDOUT; open STDOUT, '>&', $w; print 'caught'; open STDOUT, '>&', $saved; close $w; say uc <$r>`,
  'a pipe holds 64 KB': `
    for my $size (1024, 4096, 100_000) { pipe my $r, my $w; $w->blocking(0); my $total; $total += $_ while $_ = syswrite $w, 'x' x $size;
      say "$total $!"; say sysread $r, $_, 1e6 }`,
  'a signal interrupts a read': `pipe my $r, my $w; ${SOON} my $got = sysread $r, $_, 1; my $error = "$!"; say $got // $error`,
  'a signal cuts a long write short': `pipe my $r, my $w; ${SOON} my $count = syswrite $w, 'x' x 100_000; say $count`,
  'a handler can end a readline': `
    pipe my $r, my $w; ${SOON} $SIG{ALRM} = sub { die "late\\n" }; eval { <$r> }; print $@;
    $SIG{ALRM} = sub { syswrite $w, "fed\\n" }; alarm 0.05; print scalar <$r>`,
  'writing without a reader': `
    pipe my $r, my $w; close $r; $SIG{PIPE} = 'IGNORE'; say syswrite($w, 'x') // $!;
    sub { local $SIG{PIPE} = sub { say "got @_" }; syswrite $w, 'x' }->(); print $w 'x'; say close($w) || $!`,
  'select tells which ends are ready': `
    pipe my $r, my $w; vec($bits, fileno $_, 1) = 1 for $r, $w;
    my ($in, $out); say scalar select $in = $bits, $out = $bits, undef, 0; say unpack 'b*', $_ for $in, $out; syswrite $w, 'x';
    say scalar select $in = $bits, undef, undef, 5; say unpack 'b*', $in; close $w; say select($in = $bits, undef, undef, 0) . " $!"`,
  'select waits out its time, or for a signal': `
    pipe my $r, my $w; vec($bits, fileno $r, 1) = 1; say join '|', select $in = $bits, undef, undef, 0.02; say unpack 'b*', $in;
    ${SOON} my ($count, $left) = select $in = $bits, undef, undef, 30; say $count, ' ', $left > 20 && $left < 30`,
  'IO::Pipe and IO::Select': `
    use IO::Pipe; use IO::Select; my ($r, $w) = (IO::Pipe::End->new, IO::Pipe::End->new); IO::Pipe->new($r, $w); my $set = IO::Select->new($r);
    say scalar(() = $set->can_read(0)); $w->printflush("hi\\n"); print $_->getline for $set->can_read(1); say scalar(() = IO::Select->new($w)->can_write(0))`,
  'IO::Poll': `
    use IO::Poll; pipe my $r, my $w; my $poll = IO::Poll->new; $poll->mask($r => POLLIN); say $poll->poll(0); syswrite $w, 1; say $poll->poll(1)`,
  "POSIX's pipe": `
    use POSIX (); my ($r, $w) = POSIX::pipe(); say "$r $w"; say POSIX::write($w, 'abc', 2); open my $out, '>&=', $w; print $out 'd'; close $out;
    say POSIX::read($r, $_, 9), $_; say POSIX::read($r, $_, 9); say POSIX::close($r); say POSIX::close($r) // $!`,
  'a raw descriptor stays open when STDIN is moved to it': `
    use POSIX (); my ($r, $w) = POSIX::pipe(); POSIX::write($w, "a\\n", 2); open STDIN, "<&=$r" or die $!; print scalar <STDIN>; say POSIX::close($r)`,

  'a socket pair goes both ways': `${PAIR} $_->autoflush for $one, $other;
    print $one "ping\\n"; print scalar <$other>; print $other "pong\\n"; print scalar <$one>; say -S $one, '|', -p $one; close $one; say eof $other`,
  shutdown: `${PAIR} $SIG{PIPE} = sub { say 'broken' }; syswrite $one, 'last'; say shutdown $one, SHUT_WR;
    say sysread($other, $got, 9), $got for 1 .. 2; my $count = syswrite $one, 'x'; say $count // $!; syswrite $other, 'back'; say sysread $one, my $got, 9`,
  'send and recv': `${PAIR} say send $one, 'abcdef', 0; say defined recv($other, $got, 2, MSG_PEEK); say $got; recv $other, $got, 99, 0; say $got;
    say recv($other, $got, 1, MSG_DONTWAIT) // $!; close $other; say send($one, 'x', MSG_NOSIGNAL) // $!; eval { send $one, '☃', 0 }; print $@`,
  'datagrams keep their bounds': `
    use Socket; for my $type (SOCK_DGRAM, SOCK_SEQPACKET) { socketpair my $one, my $other, AF_UNIX, $type, 0; send $one, $_, 0 for 'abc', 'de', 'f';
      recv($other, $got, $_, 0), say $got for 2, 9, 9 }`,
  "a socket's options and address": `${PAIR} say unpack 'i', getsockopt $one, SOL_SOCKET, SO_TYPE; say sockaddr_family getsockname $one;
    say setsockopt $one, SOL_SOCKET, SO_KEEPALIVE, 1; say unpack 'i', getsockopt $one, SOL_SOCKET, SO_KEEPALIVE;
    setsockopt $one, SOL_SOCKET, SO_RCVTIMEO, pack 'q2', 0, 20_000; say sysread($one, $_, 1) // $!`,
  'what is no socket, and what is not open': `
    use warnings; pipe my $r, my $w; say send($w, 'x', 0) // $!; say shutdown($r, 0), $!; say getsockname(NEVER) // $!; close NEVER`,
  'IO::Socket makes a pair': `
    use IO::Socket; my ($one, $other) = IO::Socket->socketpair(AF_UNIX, SOCK_STREAM, 0); $one->say('hi'); print $other->getline; say $one->socktype`,
});

test('SIGPIPE ends a snippet at once', async () => {
  assert.equal(await ours('pipe R, W; close R; print "a"; syswrite(W, "x"), print "b"'), 'aTerminated by SIGPIPE\n');
});

const { perl, contained } = useSandbox({ memoryMb: 32, timeoutMs: 3000 });

test("pipes count towards the snippet's memory, and give it back", async () => {
  await contained('while (1) { pipe $r[@r], $w[@w] or last; syswrite $w[-1], "x" x 65536 }', 'memory');
  const { value } = await perl('for (1 .. 1000) { pipe my $r, my $w; syswrite $w, "x" x 65536 } "done"');
  assert.equal(value, 'done');
});

test('a read that nothing can end times out', () => contained('pipe R, W; <R>', 'timeout'));
