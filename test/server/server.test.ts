import assert from 'node:assert/strict';
import { once } from 'node:events';
import { test } from 'node:test';
import { Refusal } from '../../src/sandbox/types.ts';
import { ask, EVALUATION, open, startHeldServer } from './harness.ts';

const REQUEST = '{"lang":"perl","code":"1"}';
const anyOne = () => true;

async function replyTo(server, evaluation) {
  const reply = ask(server.address, REQUEST);
  (await server.calls.take(anyOne)).resolve({ ...EVALUATION, ...evaluation });
  return reply;
}

test("a reply has App::EvalServer's fields and ours", async (t) => {
  assert.deepEqual(await replyTo(await startHeldServer(t), {}), {
    result: [1],
    stdout: 'out\n',
    stderr: 'err\n',
    output: 'err\nout\n',
    real_time: 0.5,
    user_time: 0.25,
    sys_time: 0.125,
    memory: 2048,
    status: 'ok',
    value: '[1]',
    message: null,
    exit_code: 0,
  });
});

test("an error's message is in stderr too, and only a limit or a crash sets `error`", async (t) => {
  const server = await startHeldServer(t);
  const died = await replyTo(server, { status: 'died', message: 'boom' });
  assert.deepEqual([died.stderr, died.output, 'error' in died], ['err\nboom\n', 'err\nout\nboom\n', false]);
  for (const status of ['timeout', 'memory', 'output', 'crashed']) {
    const { error, message, stderr } = await replyTo(server, { status, message: 'why' });
    assert.deepEqual([error, message, stderr], ['why', 'why', 'err\n']);
  }
});

test('a request that is not run gets its error alone, without waiting for more input', async (t) => {
  const server = await startHeldServer(t);
  for (const [request, expected] of [
    ['[1]', /^JSON data must be a hash$/],
    ['hello\n', /^JSON data must be a hash$/],
    ['{}', /^No language specified$/],
    ['{"lang":"cobol"}', /^Language not supported$/],
    ['{"lang":"constructor","code":"1"}', /^Language not supported$/],
    ['{"lang":"PL","code":null}', /^Code is missing$/],
    ['{"lang":"js","code":[],"stdin":{}}', /^code must be a string; stdin must be a string$/],
    ['{"lang":"pl","code":"","argv":[1],"list":"y"}', /^list must be true or false; argv must be an array/],
    ['{"lang":"pl","code":"","stdin_base64":"!"}', /Base64/],
    ['{"lang":"pl","code":"","stdin":"","stdin_base64":""}', /not both/],
    ['{lang: perl', /not valid JSON: there is text outside double quotes/],
    ['{"lang":"perl\n', /not valid JSON: a string holds a line break/],
    ['{"lang":}', /not valid JSON/],
    [Buffer.from('{"é":1}', 'latin1'), /not UTF-8/],
    [`{"a":${'['.repeat(100_000)}`, /nested too deeply/],
    [`{"a":"${'x'.repeat(9 * 1024 * 1024)}"}`, /too large/],
  ]) {
    const { error, ...rest } = await ask(server.address, request);
    assert.match(error, expected);
    assert.deepEqual(rest, {});
  }
  assert.deepEqual([server.calls.items.length, server.refusals.length], [0, 16]);
});

test("the sandbox's refusal is passed on, and its other errors are not", async (t) => {
  const server = await startHeldServer(t);
  for (const [thrown, error] of [
    [new Refusal('busy', 'try again'), 'try again'],
    [new Error('/secret/path'), 'Internal error'],
  ]) {
    const reply = ask(server.address, REQUEST);
    (await server.calls.take(anyOne)).reject(thrown);
    assert.deepEqual(await reply, { error });
  }
});

test('a request may be spread over packets and lines, and clients are not lumped into one owner', async (t) => {
  const server = await startHeldServer(t);
  const { socket } = open(server.address);
  const peer = await server.accepted.take(anyOne);
  for (const byte of Buffer.from('{\n "lang": "JavaScript",\n "code": "é}", "stdin": 42\n}')) {
    socket.write(Uint8Array.of(byte));
    await once(peer, 'data');
  }
  const { request, options } = await server.calls.take(anyOne);
  assert.deepEqual(request, { language: 'js', code: 'é}', stdin: '42' });
  assert.deepEqual([options.owner, options.where], [undefined, '127.0.0.1']);
});

test('a client that half-closes gets its reply, however late', async (t) => {
  const server = await startHeldServer(t);
  const { socket, reply } = open(server.address);
  socket.end(REQUEST);
  const call = await server.calls.take(anyOne);
  for (let probes = 0; probes < 3; probes++) await once(socket, 'data');
  assert.equal(call.options.signal.aborted, false);
  call.resolve(EVALUATION);
  assert.equal((await reply()).value, '[1]');
});

test('a client that hangs up frees its turn and its connection', async (t) => {
  const server = await startHeldServer(t, { connections: 1 });
  const { socket } = open(server.address);
  socket.write(REQUEST);
  const { options } = await server.calls.take(anyOne);
  assert.match((await ask(server.address, REQUEST)).error, /^Too many connections/);
  socket.destroy();
  await once(options.signal, 'abort');
  assert.equal((await replyTo(server, {})).status, 'ok');
});

test('a request that is cut short or too slow is refused', async (t) => {
  const cut = open((await startHeldServer(t)).address);
  cut.socket.end('{"lang"');
  assert.match((await cut.reply()).error, /ends too soon/);

  const slow = open((await startHeldServer(t, { sendMs: 100 })).address);
  slow.socket.write('{');
  const drip = setInterval(() => slow.socket.writable && slow.socket.write(' '), 10);
  t.after(() => clearInterval(drip));
  assert.match((await slow.reply()).error, /not complete after 0.1 s/);
});

test('what all connections hold is bounded, and is given back', async (t) => {
  const server = await startHeldServer(t, { heldBytes: REQUEST.length + 1 });
  const first = ask(server.address, REQUEST);
  const call = await server.calls.take(anyOne);
  assert.match((await ask(server.address, REQUEST)).error, /^Too much data/);
  call.resolve(EVALUATION);
  await first;
  assert.equal((await replyTo(server, {})).status, 'ok');
});

test('a client that never takes its reply is dropped', async (t) => {
  const server = await startHeldServer(t, { receiveMs: 50 });
  const { socket } = open(server.address);
  t.after(() => socket.destroy());
  socket.pause().write(REQUEST);
  const peer = await server.accepted.take(anyOne);
  (await server.calls.take(anyOne)).resolve({ ...EVALUATION, stdout: 'x'.repeat(32 * 1024 * 1024) });
  await once(peer, 'close');
  assert.equal(peer.writableFinished, false);
});

test('closing answers everyone who has connected', async (t) => {
  const server = await startHeldServer(t);
  const running = ask(server.address, REQUEST);
  const call = await server.calls.take(anyOne);
  const idle = open(server.address);
  await once(idle.socket, 'connect');
  const closed = server.close();
  assert.match((await idle.reply()).error, /shutting down/);
  assert.equal(server.listener.listening, false);
  call.resolve(EVALUATION);
  assert.equal((await running).status, 'ok');
  await closed;
});

test('a server that gets pings says that it is closing, and still serves, before it stops listening', async (t) => {
  const server = await startHeldServer(t, { noticeMs: 3000 });
  assert.deepEqual(await ask(server.address, { ping: true }), { healthy: true });
  const closed = server.close();
  assert.deepEqual(await ask(server.address, { ping: true }), { healthy: false });
  assert.equal((await replyTo(server, {})).status, 'ok');
  await closed;
  await assert.rejects(ask(server.address, REQUEST), { code: 'ECONNREFUSED' });
});
