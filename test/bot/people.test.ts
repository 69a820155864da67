import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { startChat } from './chat.ts';

const bridge = { nick: 'Bridge', account: 'root' };
const start = (options) => startChat({ relayNicks: ['bridge'], ...options });

test('a relayed command is its author’s, however the bridge dresses the name', async () => {
  const { say } = start();
  for (const label of [
    '<dora>',
    '<\x0304d\u200bora\x0f>',
    '[discord] <dora>',
    '\x02<@dora>\x02',
    '[dora]',
    '[slack] [dora]',
    '<dora>:',
  ]) {
    assert.equal(await say(`${label} !eval 1`, bridge), 'dora: 1');
  }
  assert.equal(await say('<Zoë Ng> sand[camel]: a␤b', bridge), 'Zoë_Ng: a [+1 line: !more]');
  for (const name of ['_dora', '[m]dora']) assert.equal(await say(`<${name}> !eval 1`, bridge), `${name}: 1`);
  assert.equal(await say('<dora> !more', bridge), 'dora: nothing more to show');
  assert.equal(await say('<dora> !eval 1'), null);
});

test('a bridge may be named by any mask', async () => {
  for (const mask of ['BRI*', '*@Bridge.example', 'bridge.example', '$a:root']) {
    const { say } = startChat({ relayNicks: [mask] });
    assert.equal(await say('[dora[m]] !eval 1', bridge), 'dora[m]: 1', mask);
    assert.equal(await say('[dora] !eval 1'), null, mask);
  }
});

test('of a bot’s lines, only those that a bridge passes on for a person are heard', async () => {
  const { say } = start();
  const marked = { ...bridge, fromBot: true };
  assert.equal(await say('[dora] !eval 1 <=> 2', marked), 'dora: 1 <=> 2');
  assert.equal(await say('!eval 1 <=> 2', marked), null);
  assert.equal(await say('!eval [1] <a> 2', marked), null);
  for (const line of ['!eval 1', '<dora> !eval 1']) assert.equal(await say(line, { fromBot: true }), null);
});

test('nobody behind a bridge is an admin, nor is the bridge', async () => {
  const { say } = start({ admins: ['*!*@*', '$a:root'] });
  assert.equal(await say('<dora> !status', bridge), 'dora: !status is only for my admins');
  assert.equal(await say('!status', bridge), 'Bridge: !status is only for my admins');
});

test('a relayed person, or a whole bridge, can be ignored', async () => {
  const { say } = start({ ignore: ['dora!*@*'] });
  assert.equal(await say('<dora> !eval 1', bridge), null);
  assert.equal(await say('<eve> !eval 1', bridge), 'eve: 1');
  assert.equal(await start({ ignore: ['bridge'] }).say('<eve> !eval 1', bridge), null);
});

test('a relayed name cannot make a line an order to services', async () => {
  const { say } = start();
  assert.equal(await say('<!op eve> !eval 1', bridge), 'op_eve: 1');
  assert.equal(await say('<ChanServ> !eval op eve', bridge), 'ChanServ_: op eve');
  assert.equal(await say('<...> !eval 1', bridge), 'someone: 1');

  const unit = fc.oneof(fc.constantFrom(...'!.@/` :\r\x01'), fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }));
  const names = fc.string({ unit, minLength: 1, maxLength: 40 }).filter((name) => !/[>\x02-\x1f]/.test(name));
  await fc.assert(
    fc.asyncProperty(names, async (name) => {
      assert.match(await say(`<${name}> !eval 1`, bridge), /^[\p{L}\p{N}_[][^\s:!]*: 1$/u);
    }),
    { seed: 5, numRuns: 300 },
  );
});
