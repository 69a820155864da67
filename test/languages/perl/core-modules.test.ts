import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { test } from 'node:test';
import { usePerl } from './compare.ts';

const { ours, testAgainstNative } = usePerl();

/** These need a DBM library, threads, op trees, another system, or the operator's folders. */
const CANNOT_LOAD =
  /NDBM_File|^[Tt]hread|^B\/Concise|VMS|^File\/Fetch|LangTags\/List|^Test2|^ok\.|^diagnostics|^(DateTime|Method|Template)\//;

test('every other module of the library loads without a word', async () => {
  const files = readdirSync(new URL(import.meta.resolve('#dist/perl/lib')), { recursive: true })
    .filter((file) => file.endsWith('.pm') && !file.startsWith('Sandcamel') && !CANNOT_LOAD.test(file))
    .sort();
  assert.ok(files.length > 200);
  const code = 'while ($file = <STDIN>) { chomp $file; eval { require $file } or print $@ } print "done"';
  assert.equal(await ours(code, files.join('\n')), 'done');
});

testAgainstNative({
  "Time::HiRes's clocks":
    'use Time::HiRes qw(time sleep clock clock_gettime clock_nanosleep CLOCK_MONOTONIC); $start = clock_gettime CLOCK_MONOTONIC; clock_nanosleep CLOCK_MONOTONIC, 3e7; say clock_gettime(CLOCK_MONOTONIC) - $start > 0.025, abs(clock_gettime - time) < 60, clock >= 0',
  "Time::HiRes's alarms":
    'use Time::HiRes qw(alarm ualarm setitimer ITIMER_REAL); $SIG{ALRM} = sub { die "rang\\n" }; eval { $_->(); sleep 30 }, print $@ for sub { alarm 0.05 }, sub { ualarm 5e4 }, sub { setitimer ITIMER_REAL, 0.05 }',
  "Config's signals":
    'use Config; @name{ split " ", $Config{sig_num} } = split " ", $Config{sig_name}; say "@name{2, 9, 14} $Config{d_alarm}"',
  'every way of asking Config agrees':
    'use Config qw(%Config config_sh config_re); say 0 + ($Config{extensions} =~ /\\b$_\\b/) for qw(B POSIX Socket Storable); say config_re("d_sigaction"), config_sh() =~ /^(d_pipe=.*)/m, config_sh() =~ /\'\\n\\z/',
  "Time::HiRes's timers":
    'use Time::HiRes qw(alarm setitimer getitimer clock_gettime); setitimer 0, 50, 7; say join " ", map { int $_ + 0.5 } getitimer(0), setitimer 0, 0; say clock_gettime(99), " $!"; eval { alarm -1 }; say $@ =~ /negative time/',
  "Config's system is that of $^O": 'use Config; say $Config{osname}; Config::config_vars "osname"',
  'a hash in a file':
    'use Fcntl; use SDBM_File; tie %h, "SDBM_File", "db", O_RDWR | O_CREAT, 0644; @h{qw(a b c)} = (1, "x\\0y", 3); delete $h{c}; untie %h; $db = tie %h, "SDBM_File", "db", O_RDONLY, 0; $db->filter_fetch_value(sub { $_ = length }); say map "$_$h{$_}", sort keys %h; $h{d} = 1',
  dbmopen:
    'BEGIN { @AnyDBM_File::ISA = "SDBM_File" } say 0 + !!dbmopen %h, "none", undef; dbmopen %h, "db", 0644; $h{a} = 1; dbmclose %h; say 0 + %h; dbmopen %g, "db", undef; say %g',
  "Perl's own name for the last Tangut ideographs": 'use charnames (); say charnames::viacode $_ for 0x17000, 0x18D03',
  'a pattern for the names of numbered characters':
    'no warnings; say 0 + m!\\p{name=/\\ACJK UNIFIED IDEOGRAPH-59C3\\z/}! for chr 0x59C3, chr 0x59C4',
  crypt:
    'my $hash; say $hash = crypt $_->[0], $_->[1] for [qw(secret ab)], [qw(longer-than-eight Z.extra)], ["", "./"], ["é", "xy"], [qw(a !!)]; crypt "☃", "ab"',
  'assigning a replaced op to a lexical': 'my $count = 5; $count = kill 0, $$; say $count',
});

test('diagnostics without perldiag still turns warnings on', async () => {
  assert.match(await ours('use diagnostics; $sum = $none + 1'), /no explanations here.*uninitialized value \$none/s);
});
