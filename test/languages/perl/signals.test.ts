import { usePerl } from './compare.ts';

const { testAgainstNative } = usePerl();
const MASK = `use POSIX; sub blocked { sigprocmask SIG_BLOCK, undef, my $now = POSIX::SigSet->new; join '', map { $now->ismember($_) } SIGHUP, SIGUSR1 }`;

testAgainstNative({
  'a signal waits while its own handler runs': `
    $SIG{USR1} = sub { say 'in'; kill USR1 => $$ if !$again++; say 'out' }; kill USR1 => $$; say 'after'`,
  'a handler that dies leaves its signal unblocked': `${MASK} $SIG{HUP} = sub { die blocked(), "\\n" }; eval { kill HUP => $$; 1 }; print $@; say blocked`,
  'it is unblocked before the scopes round it are left': `${MASK} sub DESTROY { say blocked }
    eval { my $guard = bless []; local $SIG{HUP} = sub { die }; kill HUP => $$; 1 }`,
  "a signal's two names share a handler": `$SIG{CLD} = 'IGNORE'; say $SIG{CHLD}; { local $SIG{ABRT} = 'x'; say $SIG{IOT} } say $SIG{IOT} // 'none'`,
  'deleting a handler, and ignoring what waits': `
    use POSIX; $SIG{WINCH} = sub { say 'no' }; delete $SIG{WINCH}; kill WINCH => $$;
    sigprocmask SIG_BLOCK, my $set = POSIX::SigSet->new(SIGHUP); kill HUP => $$; $SIG{HUP} = 'IGNORE'; sigpending $set; say $set->ismember(SIGHUP)`,
  "sigaction's mask and flags": `${MASK} my $mask = POSIX::SigSet->new(SIGUSR1);
    for my $flags (0, SA_NODEFER) { sigaction SIGHUP, POSIX::SigAction->new(sub { say blocked }, $mask, $flags); kill HUP => $$; say blocked }
    sigaction SIGHUP, undef, my $old = POSIX::SigAction->new; say $old->mask->ismember(SIGUSR1), $old->safe, !!($old->flags & SA_NODEFER);
    $SIG{HUP} = sub { say blocked }; kill HUP => $$; sigaction SIGHUP, undef, $old; say $old->mask->ismember(SIGUSR1), $old->safe`,
  SA_RESETHAND: `use POSIX; sigaction SIGCHLD, POSIX::SigAction->new(sub { say 'once' }, undef, SA_RESETHAND); kill CHLD => $$ for 1, 2`,
  SA_SIGINFO: `
    use POSIX; sub told { say "$_[0] $_[1]{signo} $_[1]{code} ", $_[1]{pid} == $$, ' ', length $_[2] }
    sigaction SIGUSR2, POSIX::SigAction->new('told', undef, SA_SIGINFO); say $SIG{USR2}; kill USR2 => $$`,
  'sigaction takes names, and refuses nonsense': `
    use POSIX; use warnings; no warnings 'numeric'; my $action = POSIX::SigAction->new(sub { say @_ }); sigaction 'SIGHUP', $action; kill HUP => $$;
    say sigaction(SIGKILL, $action) // $!; say sigaction('NOPE', $action) // 'undef';
    for my $call ([-1, $action], [1, bless {}], [1, bless { SAFE => 0 }, 'POSIX::SigAction']) { eval { &sigaction(@$call) }; print $@ }`,
  sigsuspend: `${MASK} $SIG{HUP} = sub { say 'woken' }; sigprocmask SIG_BLOCK, POSIX::SigSet->new(SIGHUP); kill HUP => $$;
    say sigsuspend(POSIX::SigSet->new) // $!; say blocked`,
  'signal sets check their numbers': `
    use POSIX; my $set = POSIX::SigSet->new; say $set->addset(999) // $!; say $set->ismember(999); eval { $set->addset(-1) }; print $@;
    eval { POSIX::SigSet->new(999) }; print $@; eval { sigprocmask SIG_BLOCK, [] }; print $@; $set->fillset; say $set->ismember(SIGINT)`,
  'an unknown signal': `eval { kill 'NOPE', $$ }; print $@; say kill(999, $$), $!`,
});
