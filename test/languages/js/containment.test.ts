import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { javascript } from './support.ts';

const INSPECT = 'Symbol.for("nodejs.util.inspect.custom")';

function contained(sandbox, snippets, statuses) {
  for (const [name, code] of Object.entries(snippets)) {
    test(name, async () => {
      const { status, stdout, message } = await sandbox.run(`print("before"); ${code}`);
      assert.ok(statuses.includes(status), `${status}: ${message}`);
      assert.ok(stdout.startsWith('before\n'), stdout.slice(0, 100));
      assert.equal(await sandbox.shown('6 * 7'), '42');
    });
  }
}

describe('time', () => {
  const snippets = {
    'a loop': 'for (;;);',
    'a pattern that backtracks': '/^(a+)+\\1b$/.test("a".repeat(99))',
    'a built-in that cannot be interrupted': '(7n ** (10n ** 8n)).toString()',
    'a promise that never settles': 'new Promise(() => {})',
    'a distant timer': 'setTimeout(print, 1e9)',
    'endless timers': 'setInterval(() => {})',
    'endless microtasks': 'for (;;) await 0',
    'an error whose getter loops': 'throw Object.defineProperty(new Error(), "message", { get() { for (;;); } })',
    'an unhandled rejection whose getter loops': 'Promise.reject({ get message() { for (;;); } }); 1',
    'a value that loops when shown': `({ [${INSPECT}]() { for (;;); } })`,
    'a prototype whose trap loops': 'Object.create(new Proxy({}, { get() { for (;;); } }))',
  };
  contained(javascript({ timeoutMs: 700 }), snippets, ['timeout']);
});

describe('memory', () => {
  const sandbox = javascript({ memoryMb: 32, timeoutMs: 120_000 });
  const snippets = {
    'a growing heap': 'const all = []; for (;;) all.push({ a: [all.length] })',
    'one large buffer': 'new ArrayBuffer(2 ** 30)',
    'a buffer that grows by transfer': 'new ArrayBuffer(1).transfer(2 ** 30)',
    'many buffers': 'const all = []; for (;;) all.push(new Uint8Array(1e6).fill(1))',
    'filling a huge array': 'Array(2 ** 30).fill(1.5)',
    'making a huge array': 'Array.from({ length: 2 ** 28 })',
    'flattening a huge string': '"x".repeat(2 ** 29 - 30).toUpperCase()',
    'many Intl objects': 'const all = []; for (;;) all.push(new Intl.DateTimeFormat("en"))',
    'many timers': 'for (;;) setTimeout(print, 1e9)',
  };
  contained(sandbox, snippets, ['memory']);
  contained(sandbox, { 'a fatal error of V8': '"x".repeat(2 ** 29 - 30).split("")' }, ['memory', 'crashed']);
});

describe('our own work takes little of the allowance', () => {
  const { shown, succeed } = javascript({ memoryMb: 32, outputKb: 4096 });

  test('a long result', async () => {
    assert.equal((await succeed('Array(1e6).fill(1)')).result.length, 1e6);
  });

  test('strings full of escapes', async () => {
    assert.ok((await shown('Array(100).fill(Array(2).fill("\\n".repeat(1e4)))')).length > 4e6);
  });

  test('base64', async () => {
    assert.equal(await shown('atob(btoa("x".repeat(3e6))).length'), '3000000');
  });
});

describe('beside an idle Perl', () => {
  // A worker that hangs is killed, with a warning. One that has only grown too large is replaced without any.
  const warnings = [];
  const { shown } = javascript({ warmUp: true, log: { warn: (fields) => warnings.push(fields) } });

  test('a snippet that makes much garbage does not hang its worker', async () => {
    assert.equal(await shown('for (i = 0; i < 300; i++) new Uint8Array(2 ** 20).fill(1); i'), '300');
    assert.equal(await shown('6 * 7'), '42');
    assert.deepEqual(warnings, []);
  });
});

describe('output', () => {
  const snippets = { 'endless lines': 'for (;;) print("line")', 'one huge line': 'print("x".repeat(1e7))' };
  contained(javascript({ outputKb: 16 }), snippets, ['output']);
});

describe('isolation', () => {
  const { shown, succeed } = javascript({ warmUp: true });

  test('a snippet cannot ask for its isolate to be kept', async () => {
    await succeed('globalThis.left = 1; Object.prototype.prepare = () => true; 0');
    assert.equal(await shown('typeof left'), "'undefined'");
  });

  test('code that would loop is not run just to show a value', async () => {
    const loop = '() { for (;;); }';
    const value = await shown(`[{ get a${loop}, toString${loop}, toJSON${loop} }, new Proxy({}, { get${loop} })]`);
    assert.match(value, /^\[ \{ a: \[Getter\], toString: .* Proxy \[/);
  });

  test('nothing carries over to the next snippet', async () => {
    await succeed('var a = 1; let b = 2; Array.prototype.c = 3; console.count(); /(d)/.test("d"); JSON = null');
    const next = await succeed('console.count(); [typeof a, typeof b, [].c, typeof JSON.parse, RegExp.$1 === "d"]');
    assert.equal(next.stdout, 'default: 1\n');
    assert.equal(next.value, "[ 'undefined', 'undefined', undefined, 'function', false ]");
    assert.notEqual(await shown('Math.random()'), await shown('Math.random()'));
  });

  test("every reachable object belongs to the snippet's own realm, and none is the host", async () => {
    const code = `
      const found = new Set([globalThis]);
      for (const object of found) {
        const members = Reflect.ownKeys(object).flatMap((key) => Object.values(Reflect.getOwnPropertyDescriptor(object, key)));
        for (const member of [Object.getPrototypeOf(object), ...members]) if (Object(member) === member) found.add(member);
      }
      const isForeign = (object) => typeof object === "function" && object !== Function.prototype && !(object instanceof Function);
      const isHost = (object) => ["sleep", "applySync", "derefInto", "createGuest"].some((key) => Object.hasOwn(object, key));
      [found.size > 500, [...found].filter((object) => isForeign(object) || isHost(object))]`;
    assert.equal(await shown(code), '[ true, [] ]');
  });
});
