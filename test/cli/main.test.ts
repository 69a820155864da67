import assert from 'node:assert/strict';
import { test } from 'node:test';
import manifest from '#package.json' with { type: 'json' };
import { parseArguments } from '../../src/cli/arguments.ts';
import { folderWith } from '../support/daemon.ts';
import { sandcamel } from '../support/program.ts';

test('--help and --version need no valid settings', async () => {
  const env = { IRC_PORT: 'bad' };
  assert.deepEqual(await sandcamel(['--version'], { env }), { code: 0, stdout: `${manifest.version}\n`, stderr: '' });
  const { code, stdout } = await sandcamel(['eval', '--help'], { env });
  assert.equal(code, 0);
  assert.deepEqual(await sandcamel(['help'], { env }), { code, stdout, stderr: '' });
  for (const word of ['irc', 'console', 'eval', 'serve', 'check', '--config'])
    assert.match(stdout, new RegExp(`^  ${word}`, 'm'));
});

test('every problem of usage and settings is named at once, with exit code 2', async () => {
  const env = { IRC_PORT: 'x', IRC_TLS: 'perhaps' };
  const { code, stdout, stderr } = await sandcamel(['irc', '--fast', '--config', 'none.env'], { env });
  assert.deepEqual([code, stdout], [2, '']);
  for (const name of ['--fast', 'none.env', 'IRC_PORT', 'IRC_TLS', 'IRC_HOST']) assert.ok(stderr.includes(name), name);
  assert.match(stderr, /^(sandcamel: .*\n)+$/);
});

test('check prints typed settings from .env and the environment, with secrets masked', async () => {
  const cwd = folderWith({ '.env': 'IRC_CHANNELS=#a,#b\nIRC_PASSWORD=hunter2\nIRC_NICK=file\nIRC_PROT=1' });
  const json = await sandcamel(['check', '--json'], { cwd, env: { IRC_NICK: 'real' } });
  const { IRC_CHANNELS, IRC_NICK, IRC_PORT, IRC_TLS, IRC_HOST, IRC_PASSWORD } = JSON.parse(json.stdout);
  assert.deepEqual(
    [json.code, IRC_CHANNELS, IRC_NICK, IRC_PORT, IRC_TLS, IRC_HOST, IRC_PASSWORD],
    [0, ['#a', '#b'], 'real', 6697, true, null, '********'],
  );
  assert.match(json.stderr, /IRC_PROT .* did you mean IRC_PORT/);
  assert.match((await sandcamel(['check'], { cwd })).stdout, /^IRC_CHANNELS=#a,#b\nIRC_PASSWORD=\*+$/m);
});

test('without a command or IRC_HOST it says so in one line and runs the console', async () => {
  assert.deepEqual(await sandcamel([], { input: '!js 6*7\n' }), {
    code: 0,
    stdout: 'you: 42\n',
    stderr: 'sandcamel: IRC_HOST is not set, so this is the console\n',
  });
});

test('code may start with a dash, and options may stand anywhere', () => {
  for (const code of ['-1 + 3', '-e "file"', '--$x', '-', '-hex 10', '']) {
    const parsed = parseArguments(['--config=a', 'eval', code, '--lang', 'JS']);
    assert.deepEqual(
      [parsed.code, parsed.language, parsed.config, parsed.help, parsed.problems],
      [code, 'js', 'a', false, []],
    );
  }
  assert.equal(parseArguments(['eval', '--', '--json']).code, '--json');
});

test('bad usage names its cause', () => {
  for (const [line, expected] of [
    ['evil', /unknown command "evil"/],
    ['constructor', /unknown command/],
    ['eval', /needs CODE/],
    ['eval 1 + 2', /put it in quotes/],
    ['eval --lang cobol 1', /--lang must be perl, .*js.* not "cobol"/],
    ['eval --stdin -', /not both/],
    ['eval --jsno 1', /unknown option --jsno/],
    ['check --config', /--config needs a value/],
    ['check --json=no', /takes no value/],
    ['serve --json', /not an option of serve/],
    ['serve now', /takes no arguments/],
    ['serve -x', /unknown option -x/],
  ]) {
    assert.match(parseArguments(line.split(' ')).problems.join(), expected);
  }
});
