import assert from 'node:assert/strict';
import { test } from 'node:test';
import { chosenLanguages, LANGUAGES, rowOf } from '../../src/languages/index.ts';
import { startChat } from './chat.ts';

test('every name of every row’s command runs that row, and takes nl and pb', async () => {
  const { say, requests } = startChat();
  for (const row of LANGUAGES) {
    for (const name of row.commands.flatMap(({ name, aliases = [] }) => [name, ...aliases])) {
      assert.equal(await say(`!${name}nlpb a␤b`), 'ann: a␤b [paste pages are off]', name);
      assert.equal(requests.at(-1).language, row.name, name);
    }
  }
});

test('the commands of a language that is off get silence, however they are typed', async () => {
  const { say, requests } = startChat({ languages: chosenLanguages(['perl']) });
  for (const line of ['!js 1', '!jsevalnl 1', 'sand[camel]: js 1', 'sand[camel]: javascript: 1', 'sand[camel]: !js']) {
    assert.equal(await say(line), null, line);
  }
  assert.equal(await say('js 1', { channel: null }), null);
  assert.deepEqual(requests, []);
  assert.doesNotMatch(`${await say('!help')} ${await say('!version')}`, /js|JavaScript/);
  assert.match(await say('!help js'), /no such command/);
});

test('without the first language, code that names none goes to the first on offer', async () => {
  const { say, requests } = startChat({ languages: chosenLanguages(['js']) });
  assert.equal(await say('!eval 1'), null);
  assert.equal(await say('sand[camel]: 2'), 'ann: 2');
  assert.equal(await say('!time 3'), 'ann: 3 [12.3 ms]');
  assert.deepEqual(
    requests.map(({ language }) => language),
    ['js', 'js'],
  );
  assert.match(await say('!help'), /^ann: I run JavaScript\. Try !js 6 \* 7\./);
});

test('a tool has its command, but is not listed as a language', async () => {
  const commands = [{ name: 'dissect', describe: () => 'dissects' }];
  const tool = { ...rowOf('perl'), kind: 'tool', title: 'Scalpel', version: 'Scalpel 1', commands };
  const { say } = startChat({ languages: [rowOf('perl'), tool] });
  assert.equal(await say('!dissect 1'), 'ann: 1');
  assert.match(await say('!help'), /^ann: I run Perl\. .*!dissect/);
  assert.doesNotMatch(await say('!version'), /Scalpel/);
});

test('with every language, !help and !version fit a line', async () => {
  const { say } = startChat({ admins: ['*!*@*'] });
  for (const line of ['!help', '!version']) assert.doesNotMatch(await say(line, { replyBytes: 380 }), /…/);
});
