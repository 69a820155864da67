import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { parseAddress } from '../../src/config/address.ts';
import { loadSettings } from '../../src/config/settings.ts';
import { scratch, scratchFile } from '../support/scratch.ts';

const load = (content, environment = {}) => loadSettings(environment, scratchFile(content));

function clean(content, environment = {}) {
  const { settings, problems, warnings } = load(content, environment);
  assert.deepEqual([...problems, ...warnings], []);
  return settings;
}

describe("a line means the same in a file as through Docker's --env-file", () => {
  for (const [line, expected] of [
    ['IRC_CHANNELS=#perl', ['#perl']],
    ['IRC_CHANNELS="#perl"', ['#perl']],
    ["IRC_CHANNELS='#a,#b key' # ours", ['#a', '#b key']],
    ['IRC_CHANNELS=“#perl”', ['#perl']],
    ['IRC_CHANNELS= #a , ##b  key, # ours', ['#a', '##b key']],
    ['IRC_CHANNELS=#c# # sharp', ['#c#']],
    ['IRC_CHANNELS= # none yet', []],
    ['IRC_PASSWORD=ab#cd', 'ab#cd'],
    ['IRC_PASSWORD=#abcd', '#abcd'],
    ['IRC_PASSWORD=a=b:c$d\\n"', 'a=b:c$d\\n"'],
    ['IRC_REALNAME=two words\t# old', 'two words'],
    ['IRC_BIND=[::1]', '::1'],
    ['IRC_PASSWORD=" a # b "', ' a # b '],
    [`IRC_PASSWORD='"a"' # it's quoted`, '"a"'],
    ['IRC_PASSWORD=""', undefined],
    ['COMMAND_PREFIX=#', '#'],
    ['COMMAND_PREFIX=# # a hash', '#'],
    ["COMMAND_PREFIX='", "'"],
    ['IRC_NICK=`bot`', '`bot`'],
    ['IRC_NICK=', 'sandcamel'],
    ['IRC_NICK= # unset', 'sandcamel'],
    ['IRC_PORT=7000 #tls', 7000],
    ['IRC_HOST=[::1]', '::1'],
    ['IRC_TLS=No', false],
    ['irc_tls=OFF', false],
    ['IRC_TLS=yes', true],
    ['IRC_SEND_INTERVAL_MS=0', 0],
    ['ADMINS=$a:ann, *!*@staff/bob', ['$a:ann', '*!*@staff/bob']],
    ['LOG_LEVEL=DEBUG', 'debug'],
    [`PERL_LIB_DIRS=${scratch}:${scratch}/:`, [scratch, scratch]],
  ]) {
    test(line.replaceAll(scratch, 'DIR'), () => {
      const [, name, raw] = /^(\w+)=(.*)$/.exec(line);
      assert.deepEqual(clean(line)[name.toUpperCase()], expected);
      assert.deepEqual(clean('', { [name]: raw })[name.toUpperCase()], expected);
    });
  }
});

describe('a file as people save it', () => {
  const text = 'IRC_CHANNELS=#café\n\n# a note\nIRC_PASSWORD=5€\n';
  const utf16 = (content) => Buffer.from(content, 'utf16le');
  for (const [name, content] of Object.entries({
    CRLF: text.replaceAll('\n', '\r\n'),
    CR: text.replaceAll('\n', '\r'),
    BOM: `\uFEFF${text}`,
    'UTF-16LE': utf16(`\uFEFF${text}`),
    'UTF-16BE': utf16(`\uFEFF${text}`).swap16(),
    'UTF-16 without a BOM': utf16(text),
    'Windows-1252': Buffer.from(text.replace('€', '\x80'), 'latin1'),
    'one line in each encoding': Buffer.concat([Buffer.from('IRC_CHANNELS=#café\nIRC_PASSWORD=5'), Buffer.of(0x80)]),
    'export, spaces and lower case': '  export irc_channels = #café  \nexport\tIrc_Password\t=\t5€',
  })) {
    test(name, () => {
      const { IRC_CHANNELS, IRC_PASSWORD } = clean(content);
      assert.deepEqual([IRC_CHANNELS, IRC_PASSWORD], [['#café'], '5€']);
    });
  }
});

test('a line in a code page that is not Western gets a warning', () => {
  const { warnings } = load(Buffer.from('IRC_NICK=a\nIRC_REALNAME=\xc2\xe5\xf0\xe1\xeb\xfe\xe4', 'latin1'));
  assert.match(warnings.join(), /save it as UTF-8 .*line 2/);
});

test('the port follows IRC_TLS unless it is set', () => {
  assert.equal(clean('').IRC_PORT, 6697);
  assert.equal(clean('IRC_TLS=false').IRC_PORT, 6667);
  assert.equal(clean('IRC_TLS=false\nIRC_PORT=6697').IRC_PORT, 6697);
});

test('the environment wins, even when it is empty or spelt NAME_FILE', () => {
  const settings = clean('IRC_NICK=file\nIRC_HOST=irc.example.org\nIRC_PASSWORD=file\nIRC_PORT=bad', {
    IRC_NICK: 'env',
    IRC_HOST: '',
    IRC_PORT: '1',
    IRC_PASSWORD_FILE: scratchFile('"a # b"\r\n'),
  });
  assert.deepEqual([settings.IRC_NICK, settings.IRC_HOST, settings.IRC_PASSWORD], ['env', undefined, '"a # b"']);
});

describe('a fault names its setting and cause', () => {
  for (const [content, expected] of [
    ['\nIRC_PORT=70000', /^IRC_PORT: "70000" must be a whole number from 1 to 65535 \(.*line 2\)$/],
    ['EVAL_TIMEOUT_MS=5s', /^EVAL_TIMEOUT_MS: "5s" must be a whole number/],
    ['IRC_TLS=maybe', /^IRC_TLS: .*true or false/],
    ['IRC_HOST=irc.example.org:6697', /^IRC_HOST: .*the port is IRC_PORT/],
    ['IRC_BIND=example.org', /^IRC_BIND: .*an IP address/],
    ['IRC_USERNAME=a@b', /^IRC_USERNAME: /],
    [`IRC_REALNAME=${'a'.repeat(101)}`, /^IRC_REALNAME: .*at most 100/],
    ['IRC_NICK=two words', /^IRC_NICK: /],
    ['IRC_CHANNELS=perl,#ok,raku', /"perl" must be a channel.*"raku" must be a channel/],
    ['IRC_CHANNELS=#a #b', /needs a comma between channels/],
    ['IRC_NICK="a\nIRC_CHANNELS=x"', /^IRC_NICK: a quote is not closed.*\nIRC_CHANNELS: /],
    ['IRC_HOST irc.example.org', /^IRC_HOST must be written as IRC_HOST=value/],
    ['ADMINS=$a:ann,bob', /^ADMINS: "bob" .*anyone can take a nick/],
    ['PERL_LIB_DIRS=/no/such', /^PERL_LIB_DIRS: "\/no\/such" does not exist/],
    [`PERL_LIB_DIRS=${import.meta.filename}`, /is not a folder/],
    ['IRC_TLS_CA_FILE=/', /^IRC_TLS_CA_FILE: "\/" is not a file/],
    ['IRC_PASSWORD_FILE=/no/such', /^IRC_PASSWORD_FILE: "\/no\/such" does not exist/],
    ['IRC_PASSWORD_FILE=/dev/null', /is empty/],
    [`IRC_PASSWORD_FILE=${scratchFile('a\nb\n')}`, /the value alone, on one line/],
    [`IRC_PASSWORD=a\nIRC_PASSWORD_FILE=${scratchFile('b')}`, /both set/],
    ['IRC_SASL_PASSWORD=a', /IRC_SASL_ACCOUNT must be too/],
    ['IRC_SASL_ACCOUNT=a', /IRC_SASL_PASSWORD or IRC_CLIENT_CERT_FILE must be too/],
    ['IRC_CLIENT_KEY_FILE=/dev/null', /IRC_CLIENT_CERT_FILE must be too/],
    ['IRC_CLIENT_CERT_FILE=/dev/null\nIRC_TLS=no', /IRC_TLS must be true/],
    ['PASTE_LISTEN=127.0.0.1:80', /PASTE_BASE_URL must be too/],
    ['PASTE_BASE_URL=paste.example.org', /^PASTE_BASE_URL: .*https:.*\n.*PASTE_LISTEN must be too/],
    ['HTTP_LISTEN=9440', /^HTTP_LISTEN: .*HOST:PORT/],
    ['HTTP_LISTEN=/run/a.sock', /^HTTP_LISTEN: .*HOST:PORT/],
    ['EVAL_SERVER=eval', /^EVAL_SERVER: .*HOST:PORT.*or a socket's path/],
    ['EVAL_SERVER=tcp://localhost:1', /without a scheme/],
    [`EVAL_SERVER=/${'a'.repeat(110)}`, /at most 103 bytes/],
    ['IRC_NICK=a\0\0\0', /is not text/],
  ]) {
    test(expected.source, () => assert.match(load(content).problems.join('\n'), expected));
  }
});

test('a missing file is told together with the other faults', () => {
  const { problems } = loadSettings({ IRC_PORT: 'x' }, '/no/such.env');
  assert.equal(problems.length, 2);
  assert.match(problems[0], /\/no\/such.env does not exist/);
});

test('no finding quotes a secret', () => {
  const { problems, warnings } = load(
    'IRC_PASSWORD="hunter2\\nQUIT"\nIRC_SASL_PASSWORD hunter2\nhunter2\nIRC_PASWORD=hunter2\nIRC_SASL_PASSWORD=x #hunter2',
  );
  assert.deepEqual([problems.length, warnings.length], [3, 3]);
  assert.doesNotMatch([...problems, ...warnings].join(), /hunter2/);
});

test('a password from the environment that is cut gets a warning, and one with a comment in a file does not', () => {
  for (const name of ['IRC_PASSWORD', 'IRC_NICKSERV_PASSWORD']) {
    const { settings, warnings } = load('', { [name]: 'ab # cd' });
    assert.equal(settings[name], 'ab');
    assert.match(warnings.join(), new RegExp(`^${name} is cut at " #"`));
    assert.equal(clean(`${name}=ab # old`)[name], 'ab');
    assert.equal(clean('', { [name]: "'ab # cd'" })[name], 'ab # cd');
  }
});

test('an admin mask that pins only a nick gets a warning', () => {
  assert.match(load('ADMINS=$a:ann,bob!*@*').warnings.join(), /^ADMINS: "bob!\*@\*" .*anyone can take$/);
});

test('a setting with two values gets a warning', () => {
  assert.match(load('IRC_NICK=a\nirc_nick=b').warnings.join(), /^IRC_NICK is set more than once.*line 2/);
});

test('a near miss gets the right name', () => {
  for (const [typed, meant] of [
    ['IRC_CHANNEL', 'IRC_CHANNELS'],
    ['irc-host', 'IRC_HOST'],
    ['IRC_HOTS', 'IRC_HOST'],
    ['IRC_SERVER', 'IRC_HOST'],
    ['EVAL_TIMEOUT', 'EVAL_TIMEOUT_MS'],
    ['admin', 'ADMINS'],
    ['NICKSERV_PASSWORD', 'IRC_NICKSERV_PASSWORD'],
  ]) {
    assert.match(load(`${typed}=x`).warnings.join(), new RegExp(`^${typed} .*did you mean ${meant}\\?`));
    assert.match(load('', { [typed]: 'x' }).warnings.join(), new RegExp(`did you mean ${meant}\\?`));
  }
});

test("other programs' variables pass in silence", () => {
  const names = ['PATH', 'HOME', 'HTTP_PROXY', 'PERL5LIB', 'FIGNORE', 'LOGNAME', 'NODE_ENV', 'IGNOREEOF'];
  assert.equal(clean('DATABASE_URL=x', Object.fromEntries(names.map((name) => [name, 'x']))).IRC_NICK, 'sandcamel');
});

test('addresses', () => {
  assert.deepEqual(parseAddress('localhost:1'), { host: 'localhost', port: 1 });
  assert.deepEqual(parseAddress('[::1]:14400'), { host: '::1', port: 14400 });
  assert.deepEqual(parseAddress('./eval'), { path: './eval' });
  assert.deepEqual(parseAddress('eval.sock'), { path: 'eval.sock' });
  for (const bad of ['localhost', ':80', 'a:0', 'a:65536', '::1:80', 'a b:1'])
    assert.throws(() => parseAddress(bad), /must/);
});

test('an address that is refused for its login is shown without it', () => {
  const { problems } = load('CODE_URL_PREFIXES=https://ann:hunter2@example.org/raw/');
  assert.match(problems.join(), /^CODE_URL_PREFIXES: "https:\/\/…@example.org\/raw\/" must be .* without a login/);
});
