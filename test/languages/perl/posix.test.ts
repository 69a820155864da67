import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { native, probe, usePerl } from './compare.ts';

const { ours, agreeOn, testAgainstNative } = usePerl();
const calls = (numRuns, names, ...parameters) =>
  fc
    .sample(fc.tuple(fc.constantFrom(...names.split(' ')), ...parameters), { seed: 4, numRuns, unbiased: true })
    .map((row) => ['UTC', ...row].join('\t'));

/** What POSIX has gained since the machine's Perl. */
const NEWER = 'LC_NAME|S_ISLNK|S_ISSOCK';

const edge = fc.constantFrom(
  ...'0 -0.0 0.5 -0.5 2.5 0.49999999999999994 1e15 4503599627370497 1e300 5e-324 inf -inf nan'.split(' '),
);
const modest = fc.integer({ min: -20_000, max: 20_000 }).map((thousandths) => thousandths / 1000);
const anyNumber = fc.oneof(
  edge,
  modest,
  fc.integer({ min: -40, max: 40 }).map((quarters) => quarters / 4),
);

test('rounding and classifying', () =>
  agreeOn(probe('calls'), [
    ...calls(1500, 'floor ceil round trunc rint nearbyint lround lrint modf frexp logb ilogb fabs', anyNumber),
    ...calls(300, 'fpclassify isfinite isnan isnormal', anyNumber),
  ]));

test('exact functions of two and three numbers', () =>
  agreeOn(probe('calls'), [
    ...calls(
      1500,
      'fmod remainder fdim fmax fmin nextafter hypot isless isunordered islessgreater',
      anyNumber,
      anyNumber,
    ),
    ...calls(200, 'remquo copysign', modest, modest),
    ...calls(200, 'ldexp scalbn', anyNumber, fc.integer({ min: -1200, max: 1200 })),
    ...calls(200, 'fma', anyNumber, anyNumber, anyNumber),
  ]));

test('the special functions are right across the pieces of their tables, and exact for factorials', async () => {
  const code = `use POSIX qw(erf erfc lgamma tgamma j0 j1 y0 y1); for $x (map $_ / 97, 1 .. 900) {
    $worst = abs($_) > $worst ? abs($_) : $worst for erf($x) + erfc($x) - 1, tgamma($x + 1) / tgamma($x) / $x - 1,
      lgamma($x + 1) - lgamma($x) - log $x, (j1($x) * y0($x) - j0($x) * y1($x)) * $x * atan2(1, 0) - 1 }
    say $worst < 5e-15; $f = 1; say 0 + grep { tgamma($_ + 1) != ($f *= $_) } 1 .. 18`;
  assert.equal(await ours(code), '1\n0\n');
});

test('transcendental functions agree to 13 digits', async () => {
  const names = 'acos acosh asin asinh atan atanh cbrt cosh exp2 expm1 log10 log1p log2 sinh tan tanh';
  const cases = [
    ...calls(800, names, anyNumber),
    ...calls(
      300,
      'erf erfc tgamma lgamma j0 j1 y0 y1',
      fc.oneof(
        anyNumber,
        modest.map((x) => x * 8),
      ),
    ),
    ...calls(
      60,
      'jn yn',
      fc.integer({ min: -5, max: 40 }),
      modest.map((x) => x * 3),
    ),
  ];
  const stdin = `${cases.join('\n')}\n`;
  const [actual, expected] = [await ours(probe('calls'), stdin), native(probe('calls'), stdin)].map((text) =>
    text.split('\n'),
  );
  assert.equal(expected.length, cases.length + 1);
  for (const [line, input] of cases.entries()) {
    const isClose =
      actual[line] === expected[line] ||
      Math.abs(actual[line] / expected[line] - 1) < 1e-13 ||
      Math.abs(actual[line] - expected[line]) < 1e-320;
    assert.ok(isClose, `${input}: ${actual[line]}, not ${expected[line]}`);
  }
});

test('strtol, strtoul and strtod', () => {
  const piece = fc.constantFrom(
    ...' |-|+|0|0x|1|7|9|f|Z|.|e|p|inf|9223372036854775807|18446744073709551615'.split('|'),
  );
  const text = fc.array(piece, { maxLength: 5 }).map((pieces) => pieces.join(''));
  return agreeOn(probe('calls'), [
    ...calls(1000, 'strtol strtoul', text, fc.constantFrom(0, 2, 8, 10, 16, 36, 37)),
    ...calls(1000, 'strtod', text),
  ]);
});

testAgainstNative({
  'the default exports': `package Empty; use POSIX; say for sort grep { !/BEGIN|${NEWER}/ } keys %Empty::`,
  'the tags': `use POSIX; say "$_: @{[ sort grep !/${NEWER}/, @{ $POSIX::EXPORT_TAGS{$_} } ]}" for sort keys %POSIX::EXPORT_TAGS`,
  'the constants': `use POSIX; say "$_ ", eval("POSIX::$_") // "none" for sort grep { /^_?[A-Z]/ && !/^(O_|F_[^O]|MB_CUR|${NEWER})/ } @POSIX::EXPORT, @POSIX::EXPORT_OK`,
  'maths sets errno':
    'use POSIX qw(acos fmod cosh floor); $! = 0, $_->(), say 0 + $! for sub { acos 2 }, sub { fmod 1, 0 }, sub { cosh 1e9 }, sub { floor 1.5 }',
  'a tied argument is fetched once':
    'sub TIESCALAR { bless [] } sub FETCH { $n++; "12" } tie $t, "main"; use POSIX; say fmod($t, 5), strtol($t, 10), strtod($t), floor($t), " $n"',
  'results are not shared between calls':
    'use POSIX; @all = map { \\fmod($_, 3), \\scalar strtol($_) } 4, 5; say map $$_, @all',
  'warnings name the caller': 'use warnings; use POSIX; fmod "x", 2; floor undef; strtol undef',
  'NaN payloads':
    'use POSIX qw(nan getpayload setpayloadsig issignaling); setpayloadsig $x, 5; say getpayload(nan 7), getpayload($x), issignaling($x), issignaling nan',
  'the advice for what only C has':
    'use POSIX (); eval "POSIX::$_()", say $@ =~ s/ at .*//sr for qw(fopen fseek rand bsearch strlen atoi)',
  'terminal settings':
    'use POSIX; $t = POSIX::Termios->new; $t->setlflag(ECHO); $t->setcc(VMIN, 3); say $t->getlflag, $t->getcc(VMIN), $t->getattr(0) // "$!", tcdrain(99) // "$!"',
  'system limits':
    'use POSIX; say sysconf _SC_CLK_TCK; say pathconf("/", _PC_NAME_MAX), fpathconf(0, _PC_PIPE_BUF), sysconf(-5) // "$!"',
  'real-time signals':
    'use POSIX; $SIGRT{"SIGRTMIN+1"} = sub { say "got" }; kill SIGRTMIN + 1, $$; say scalar %SIGRT, 0 + exists $SIGRT{2}',
  'a function can be named before POSIX is loaded':
    'require POSIX; say POSIX::strftime("%Y", gmtime 0), POSIX::fmod(7, 4), POSIX::INT_MAX(), POSIX::O_CREAT()',
  'functions work without @INC': 'use POSIX; @INC = (); say fmod(7, 4), strftime "%Y", gmtime 0',
  'one package can import from Errno, Fcntl and POSIX':
    'use POSIX; use Errno ":POSIX"; use Fcntl qw(:DEFAULT :mode :seek); say ENOENT, SEEK_END, S_ISDIR(0040755)',
  'constants are terms and functions are list operators':
    'use POSIX; say DBL_DIG + 1; say floor 7 / 2; say prototype("POSIX::floor") // "none"; say !!defined &POSIX::strtol, !!POSIX->can("fmod")',
  'a constant named before POSIX is loaded': 'sub later { POSIX::INT_MAX() } require POSIX; say later',
  'imports by tag, by name and by exclusion':
    'use POSIX qw(:sys_wait_h float_h round !WNOHANG); say WEXITSTATUS(768), round(2.5), DBL_DIG, WNOHANG',
  'usage and absent functions':
    'use POSIX (); eval, print $@ =~ s/\\(eval \\d+\\)//r for map "POSIX::$_", qw{floor() fmod(1) strftime("") nope() tmpnam() strlen() ARG_MAX()}',
  'warnings follow the caller': 'use POSIX; say floor "3.5x"; use warnings; say ceil "3.5x"',
  'strings and the locale':
    'use POSIX; say for strerror(ENOENT), setlocale(LC_ALL), setlocale(LC_ALL, "xx_XX") // "undef", localeconv()->{decimal_point}, strstr("abc", "c")',
  descriptors:
    'use POSIX; $fd = POSIX::open "f", O_RDWR | O_CREAT, 0600; say POSIX::write $fd, "hello", 4; say lseek $fd, 1, SEEK_SET; say POSIX::read $fd, $text, 9; say $text, (fstat $fd)[7]; say POSIX::close $fd; say access "f", R_OK; say access("g", F_OK) // $!',
  'redirecting with dup2':
    'use POSIX; $| = 1; $saved = dup 1; $fd = creat "f", 0600; dup2 $fd, 1; print "hidden"; dup2 $saved, 1; say -s "f"',
  'signal sets and actions':
    'use POSIX; $set = POSIX::SigSet->new(SIGINT); say $set->ismember(SIGINT), $set->ismember(SIGHUP); sigaction SIGALRM, POSIX::SigAction->new(sub { say "rang" }); alarm 1; sleep 5',
  '_exit skips END blocks': 'use POSIX; $| = 1; END { say "end" } say "before"; _exit 0',
  'a first call keeps $@, $! and $_': 'use POSIX; ($@, $_) = qw(error topic); $! = 0; fmod 1, 2; say "$@ $_ ", 0 + $!',
});

test('what makes no sense here says so', async () => {
  assert.match(await ours('use POSIX; setsid'), /^POSIX::setsid is not available in this sandbox at -e line 1\./);
});
