import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { readOneLiner } from '../../../../src/languages/perl/shell/one-liner.ts';
import { Refusal } from '../../../../src/sandbox/types.ts';
import { runBash } from './bash.ts';

/** Takes perl's place in bash, and reports its arguments and input. */
const REPORTER = String.raw`perl() { printf '%s\0' "$#" "$@"; cat; }`;

function assertSameAsBash(line) {
  const { argv, stdin } = readOneLiner(line);
  const ours = Buffer.concat([Buffer.from([argv.length, ...argv, ''].join('\0')), stdin]);
  assert.equal(ours.toString('latin1'), runBash(`${REPORTER}\n${line}`).stdout.toString('latin1'), line);
}

/** Refusing is allowed, a different answer is not, and most lines must be answered. */
function assertNeverDiffers(lines) {
  let answered = 0;
  const numRuns = 100;
  fc.assert(
    fc.property(lines, (line) => {
      try {
        assertSameAsBash(line);
        answered++;
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
      }
    }),
    { seed: 6, numRuns },
  );
  assert.ok(answered > numRuns / 2, `only ${answered} were answered`);
}

const textOf = (units, maxLength = 6) => fc.string({ unit: fc.constantFrom(...units), maxLength });
const ESCAPES = String.raw`\\ \n \t \e \0 \1 \01 \101 \0101 \400 \x \x41 \xc3\xa9 \u00e9 \U1F600 \q \" \? \c`.split(
  ' ',
);
const quoted = (text) => `'${text}'`;

test('words are what bash makes of them', () => {
  const piece = fc.oneof(
    textOf([...'aé1-=,:%/{}#', '\\ ', '\\$', "\\'", '\\\\', '\\\n', '\\*']),
    textOf([...'a $"\\|;*~\n']).map(quoted),
    textOf([..."a '|;*#~\n", '$/', '$ ', '\\$', '\\"', '\\\\', '\\n', '\\`', '\\\n']).map((text) => `"${text}"`),
    textOf([...'a "$', "\\'", ...ESCAPES.slice(0, -1), '\\cA']).map((text) => `$'${text}'`),
  );
  const word = fc.array(piece, { minLength: 1, maxLength: 3 }).map((pieces) => pieces.join(''));
  assertNeverDiffers(fc.array(word, { maxLength: 4 }).map((words) => `perl ${words.join(' ')}`));
});

test('echo writes what bash’s does', () => {
  const options = textOf(['-n ', '-e ', '-e ', '-E ', '-ne ', '-eE ', '-x ', '-- '], 2);
  const args = fc.array(textOf([...'aé 7%', ...ESCAPES]).map(quoted), { maxLength: 3 });
  assertNeverDiffers(fc.tuple(options, args).map(([options, args]) => `echo ${options}${args.join(' ')} | perl`));
});

test('printf writes what bash’s does', () => {
  const conversion = (types) =>
    fc
      .tuple(textOf([...'-+ 0'], 2), fc.constantFrom('', '1', '6'), fc.constantFrom('', '', '.', '.3'), types)
      .map((parts) => `%${parts.join('')}`);
  const line = (types, value) =>
    fc
      .tuple(
        fc.array(fc.oneof(conversion(fc.constantFrom(...types)), textOf([...'aé ', '%%', ...ESCAPES], 3)), {
          maxLength: 4,
        }),
        fc.array(value.map(quoted), { maxLength: 5 }),
      )
      .map(([format, values]) => `printf ${quoted(format.join(''))} ${values.join(' ')} | perl`);
  const numbers = fc.constantFrom('', '0', '7', '-42', '+3', '010', '0xfF', '9007199254740993');
  assertNeverDiffers(fc.oneof(line('sbc', textOf([...'aé ', ...ESCAPES])), line('diuoxX', numbers)));
});

test('here-strings, here-documents, comments and unmatched patterns are as in bash', () => {
  for (const line of [
    'perl -pe 1 <<< "a  b"',
    'perl <<<a -n <<<b',
    'echo a | perl <<< b',
    "perl -n <<'END'\n$a \\n\n\nEND",
    'perl <<-END\n\ta\n\t\tb\n\tEND',
    'perl <<END\nno end',
    'perl -e 1; # a comment',
    'perl -F[,:] -F\\t -e a#b $"c" a~ "~" {} {a} a=b',
    'printf -- -%s a | perl',
  ]) {
    assertSameAsBash(line);
  }
});

test('what only a shell can do is refused, with the cause', () => {
  for (const [line, cause] of [
    ["perl -e 'print 1", /unclosed single quote/],
    ['perl -e "print 1', /unclosed double quote/],
    ['perl -e print(1)', /syntax error: unexpected token '\('/],
    ['perl -e "print $x"', /expand \$x here; put it in single quotes/],
    ['perl -e 1 ${HOME}', /expand \$\{HOME\}/],
    ['perl -e "print `id`"', /expansion `id`/],
    ['perl -e 1 $(id) $((1))', /expansion \$\(id\)/],
    ['perl -e 1 <(id)', /expansion <\(id\)/],
    ['perl -e 1 *.txt', /patterns such as \*\.txt/],
    ['perl -e 1 {a,b}', /expansion \{a,b\}/],
    ['perl -e 1 ~/a', /expansion of ~/],
    ["perl -e 1 $'\\xff'", /not UTF-8/],
    ['perl -e 1 > out', /redirections such as >/],
    ['perl -e 1 < in', /redirections such as </],
    ['perl -e 1 3<<< a', /redirections/],
    ['echo a >&2 | perl', /redirections/],
    ['perl <<END\n$x\nEND', /here-document/],
    ['perl -e 1; ls', /joined/],
    ['perl -e 1 && ls', /joined/],
    ['perl -e 1 &', /joined/],
    ['perl -e 1 | sort', /do not run sort/],
    ['cat a | perl', /pipe from cat/],
    ['echo a | echo b | perl', /more than one pipe/],
    ['(echo a) | perl', /groups/],
    ['time perl -e 1', /time/],
    ['A=1 perl -e 1', /assignments/],
    [`perl -e ${'$('.repeat(3000)}`, /at most 4096 characters/],
    ['printf %f 1 | perl', /printf format/],
    ['printf %d x | perl', /not a 64-bit integer/],
    ['printf -v a b | perl', /options/],
    ['printf %9999999999s | perl', /longer than 1024 KB/],
  ]) {
    assert.throws(() => readOneLiner(line), { name: 'Refusal', message: cause }, line);
  }
});
