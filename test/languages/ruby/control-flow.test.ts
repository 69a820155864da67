import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import fc from 'fast-check';
import { useLanguage } from '../support.ts';
import { native } from './native.ts';

const PARTS = readFileSync(new URL('control-flow.rb', import.meta.url), 'utf8');
const SEED = Number(process.env.SEED ?? 17);
const { run, shown } = useLanguage('ruby');

/** An expression whose calls nest at most `room` deep on one stack. */
function expression(levels, room) {
  const word = fc.nat(99).map((number) => `"w${number}"`);
  const leaf = fc.oneof(
    word.map((text) => `note(${text})`),
    word.map((text) => `raise(Oops, ${text})`),
    word.map((text) => `jump(${text})`),
    word.map((text) => `leave(out, ${text})`),
    { weight: 3, arbitrary: word.map((text) => `pause(${text})`) },
    { weight: 3, arbitrary: fc.constant('collect') },
  );
  if (levels === 0) return leaf;
  const inner = fc.constant(0).chain(() => expression(levels - 1, room));
  const inFiber = fc.constant(0).chain(() => expression(levels - 1, 120));
  const kind = fc.nat(35);
  const nested = fc
    .integer({ min: 0, max: room })
    .chain((depth) => fc.tuple(kind, fc.constant(depth), expression(levels - 1, room - depth)))
    .map(([way, depth, body]) => `nest(${way}, ${depth}) { ${body} }`);
  return fc.oneof(
    { weight: 4, arbitrary: nested },
    { weight: 2, arbitrary: fc.tuple(inner, inner).map(([first, second]) => `(${first} + ${second})`) },
    fc.tuple(fc.constantFrom('rescuing', 'retrying', 'catching'), inner).map(([part, body]) => `${part} { ${body} }`),
    inner.map((body) => `returning { |out| ${body} }`),
    inner.map((body) => `[1].each { break ${body} }`),
    fc.tuple(inner, inner).map(([body, cleanup]) => `ensuring(-> { ${cleanup} }) { ${body} }`),
    { weight: 2, arbitrary: fc.tuple(inFiber, leaf).map(([body, between]) => `fiber(-> { ${between} }) { ${body} }`) },
    fc
      .tuple(kind, fc.nat(60), leaf, leaf)
      .map(([way, depth, body, between]) => `enumerating(${way}, ${depth}, -> { ${between} }) { ${body} }`),
  );
}

test('programs of nested blocks, jumps, fibers and collections do what they do in the machine’s ruby', async () => {
  const all = fc.sample(expression(5, 600), { seed: SEED, numRuns: 120, unbiased: true });
  for (let first = 0; first < all.length; first += 60) {
    const programs = all.slice(first, first + 60).map((body) => `program { |out| ${body} }`);
    const code = [PARTS, ...programs].join('\n');
    const { stdout, message } = await run(code);
    const [actual, expected] = [stdout, native(code)].map((text) => text.split('\n'));
    assert.equal(expected.length, programs.length + 1);
    for (const [index, program] of programs.entries())
      assert.equal(actual[index], expected[index], `${program}\n${message}`);
  }
});

test('1,000 levels of each kind of call work, with a collection at the bottom', async () => {
  const code = `${PARTS}\nCALLS.each_index { |kind| puts nest(kind, 1000) { collect } }`;
  const { stdout, message } = await run(code);
  assert.equal(stdout, native(code), message);
});

test('1,000 levels work in a fiber, which a collection finds suspended', async () => {
  const code = `
    def f(n) = n == 0 ? Fiber.yield : [n.to_s, nil].map { |text| text ? text * 2 : f(n - 1) }.join
    fiber = Fiber.new { f(1000) }
    fiber.resume
    GC.start
    Array.new(50_000) { |n| [n.to_s] }
    fiber.resume("end") == 1000.downto(1).map { |n| n.to_s * 2 }.join + "end"`;
  assert.equal(await shown(code), 'true');
});

test('a collection at every allocation loses nothing', async () => {
  const body = 'fiber(-> { "b" }) { nest(13, 12) { ensuring(-> { pause("e") }) { pause("p") + raise(Oops, "x") } } }';
  const code = `${PARTS}\nGC.stress = true\nprogram { ${body} }\nGC.stress = false`;
  assert.equal((await run(code)).stdout, native(code.replace('true\nprogram', 'false\nprogram')));
});

test('endless recursion raises SystemStackError, in a fiber too, and Ruby goes on', async () => {
  const calls = ['f', '[1].sum { f }', '[1].each_with_index.map { f }', 'Hash.new { f }[0]', 'eval("f")'];
  for (const call of calls) {
    const code = `def f = ${call}
      def try = begin; f; rescue SystemStackError; GC.start; :raised; end
      [try, Fiber.new { try }.resume, try]`;
    assert.equal(await shown(code), '[:raised, :raised, :raised]');
  }
});

test('C code that recurses beyond its stack crashes, before it writes to the heap', async () => {
  const deep = 'a = []; 100_000.times { a = [a] }; Marshal.dump(a).size';
  for (const code of [deep, `Fiber.new { ${deep} }.resume`]) {
    assert.equal((await run(code)).message, 'crashed: Ruby ran out of C stack');
  }
});

test('many fibers can be alive at once, and abandoned ones are collected', async () => {
  assert.equal(await shown('Array.new(500) { |n| [n, n].each.tap(&:next) }.sum(&:next)'), '124750');
  assert.equal(await shown('3000.times.sum { [1, 2].each.next }'), '3000');
});

test('callcc raises, since it cannot be made sound', async () => {
  assert.match((await run('require "continuation"; callcc {}')).message, /NotImplementedError/);
});

test('the result is right when the snippet ends in the middle of a collection', async () => {
  const code = `pairs = (1..20_000).to_h { |n| [n.to_s, n] }
    def pairs.inspect = "nothing more to allocate"
    GC.start(immediate_mark: false, immediate_sweep: false)
    print GC.latest_gc_info(:state)
    pairs`;
  const { stdout, result, message } = await run(code);
  assert.equal(stdout, 'marking');
  assert.equal(result?.['20000'], 20_000, message);
});
