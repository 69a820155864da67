import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import fc from 'fast-check';
import { useSandbox } from '../../sandbox/support.ts';

const runNative = (code) =>
  spawnSync('perl', ['-e', code], { encoding: 'utf8', env: { PATH: process.env.PATH }, timeout: 20_000 });
const LIBRARY = readFileSync(new URL('probes/callbacks.pl', import.meta.url), 'utf8');
const CALLBACKS = runNative(`${LIBRARY} print join ' ', callback_names()`).stdout.split(' ');
const { perl } = useSandbox({ timeoutMs: 20_000 });

/** What may stop a jump, or must be undone by it. */
const GUARDS = [
  'eval { BODY; 1 } or say "eval: ", ref $@ || $@',
  'eval q{ BODY; 1 } or say "string eval: ", ref $@ || $@',
  'try { BODY } catch ($error) { say "catch: ", ref $error || $error }',
  'LOOP: for my $turn (1, 2) { say "turn $turn"; BODY }',
  'sub { { BODY } AWAY: say "arrived" }->()',
  'say "returned: ", scalar sub { BODY; "at the end" }->()',
  '{ local our $depth = $depth + 1; defer { say "undone $depth" } BODY }',
];
const EXITS = [
  'say "stayed"',
  'die "text\\n"',
  'die ["object"]',
  'say 1 / (our $zero // 0)',
  'eval { die "inner\\n" }; print "caught $@"',
  'eval q{ 1 + }; say "did not compile"',
  'try { die "inner\\n" } catch ($error) { print "caught $error" }',
  'last LOOP',
  'next LOOP',
  'goto AWAY',
  'goto &{ sub { say "went" } }',
  'return "early"',
];

const through = (name, body) => `through ${name} => sub { say "in ${name}"; ${body}; say "out of ${name}" }`;
const guarded = (guard, body) => guard.replace('BODY', () => body);

/** Addresses differ, and so do the numbers of evals when the two Perls' modules do. */
const steady = (text) => text.replace(/0x[0-9a-f]+|\(eval \d+\)/g, '…');

/** Says whether there was something to compare with: a few of these programs crash the machine's perl itself. */
async function agrees(body, asSnippet) {
  const code = `${LIBRARY}\nEND { say "end" } sub { ${body} }->(); say "finished"; ()`;
  const expected = runNative(code);
  if (expected.signal || /panic:|Attempt to free/.test(expected.stdout + expected.stderr)) return false;
  const { status, stdout, stderr, message, exitCode } = await perl(code, asSnippet ? {} : { argv: ['-e', code] });
  assert.equal(steady(`${stdout}${stderr}${message ?? ''}`), steady(`${expected.stdout}${expected.stderr}`), body);
  if (status === 'ok') assert.equal(exitCode, expected.status, body);
  return true;
}

assert.ok(CALLBACKS.length > 70);

for (const name of CALLBACKS) {
  test(`${name}, left in every way`, async () => {
    const attempts = EXITS.map((exit) =>
      [GUARDS[3], GUARDS[4], GUARDS[0]].reduce((body, guard) => guarded(guard, body), through(name, exit)),
    );
    assert.ok(await agrees([...attempts, through(name, 'exit 3')].join(';\n'), false));
  });
}

test('callbacks and guards, nested at random', async () => {
  const { statement } = fc.letrec((tie) => ({
    statement: fc.oneof(
      { maxDepth: 7, depthSize: 'xlarge' },
      fc.oneof({ arbitrary: fc.constantFrom(...EXITS), weight: 30 }, { arbitrary: fc.constant('exit 3'), weight: 1 }),
      {
        arbitrary: fc.tuple(fc.constantFrom(...CALLBACKS), tie('statement')).map((parts) => through(...parts)),
        weight: 4,
      },
      {
        arbitrary: fc.tuple(fc.constantFrom(...GUARDS), tie('statement')).map((parts) => guarded(...parts)),
        weight: 3,
      },
      fc.tuple(tie('statement'), tie('statement')).map((parts) => parts.join('; ')),
    ),
  }));
  const program = fc
    .tuple(fc.array(statement, { maxLength: 4 }), statement)
    .map(([caught, last]) => [...caught.map((body) => guarded(GUARDS[0], body)), last].join(';\n'));
  await fc.assert(
    fc.asyncProperty(program, fc.boolean(), async (body, asSnippet) => fc.pre(await agrees(body, asSnippet))),
    { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 250), maxSkipsPerRun: 1 },
  );
});
