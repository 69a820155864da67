import assert from 'node:assert/strict';
import { once } from 'node:events';
import { PassThrough } from 'node:stream';
import { test } from 'node:test';
import { colourReply } from '../../src/cli/console-colour.ts';
import { converse } from '../../src/cli/console-terminal.ts';
import { LANGUAGES } from '../../src/languages/index.ts';
import { startChat } from '../bot/chat.ts';

const [UP, CTRL_C, CTRL_D] = ['\x1b[A', '\x03', '\x04'];

test('on a terminal: bare code, history, Ctrl-C and Ctrl-D', { timeout: 30_000 }, async () => {
  const [input, output] = [new PassThrough(), new PassThrough({ encoding: 'utf8' })];
  const { say, requests } = startChat({
    bareCode: true,
    async evaluate({ code }, { signal }) {
      if (code !== 'sleep') return { value: `<${code}>` };
      output.write('(sleeping)');
      await once(signal, 'abort');
      throw signal.reason;
    },
  });
  const finished = converse((line, signal) => say(line, { signal }), { input, output, colour: false }, '!', LANGUAGES);

  let screen = '';
  output.on('data', (text) => {
    screen += text;
  });
  async function type(keys, expected) {
    screen = '';
    input.write(keys);
    while (!screen.includes(expected)) await once(output, 'data');
  }

  await type('6 * 7\r', 'ann: <6 * 7>\n');
  await type(`${UP}0\r`, 'ann: <6 * 70>\n');
  await type('sleep\r', '(sleeping)');
  await type(CTRL_C, 'Stopped.\n');
  await type(`dropped${CTRL_C}\r!js 1\r`, 'ann: <1>\n');
  await type(CTRL_C, 'Ctrl-D leaves.\n');
  input.write(CTRL_D);
  await finished;
  assert.deepEqual(
    requests.map(({ language, code }) => `${language} ${code}`),
    ['perl 6 * 7', 'perl 6 * 70', 'perl sleep', 'js 1'],
  );
});

test('notes are coloured by kind, and IRC formatting becomes the terminal’s', () => {
  const shown = (reply) => colourReply(reply).replaceAll('\x1b[', '<');
  assert.equal(
    shown('you: [1] [+1 line: !more] [stderr: w] [error: e]'),
    '<2myou:<0m [1] <2m[+1 line: !more]<0m <33m[stderr: w]<0m <31m[error: e]<0m',
  );
  assert.equal(shown('you: \x02b\x02 \x0304,02r\x03.'), '<2myou:<0m <1mb<22m <91;44mr<39;49m.<0m');
});
