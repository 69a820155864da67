import assert from 'node:assert/strict';
import { test } from 'node:test';
import { ircDoubts } from '../../src/config/irc-doubts.ts';
import { loadSettings } from '../../src/config/settings.ts';
import { scratchFile } from '../support/scratch.ts';

function doubtsOf(content: string): string {
  const { settings, problems } = loadSettings({}, scratchFile(content));
  assert.deepEqual(problems, []);
  return ircDoubts(settings).join('\n');
}

test('likely mistakes are warned of, and stop nothing', () => {
  for (const [content, expected] of [
    ['IRC_PORT=6667', /^IRC_PORT 6667 is usually without TLS/],
    ['IRC_PORT=6697\nIRC_TLS=no', /^IRC_PORT 6697 usually speaks TLS/],
    ['IRC_HOST=localhost', /^IRC_CHANNELS is empty/],
    ['IRC_CHANNELS=#a;#b', /"#a;#b" is read as one channel/],
    ['IRC_CHANNELS=#a key;#b', /is read as one channel/],
    ['IRC_CHANNELS=#a|#b', /is read as one channel/],
    ['IRC_NICK=kämel', /outside ASCII/],
    [`IRC_NICK=${'a'.repeat(33)}`, /longer than servers allow/],
    ['IRC_NICK=nickserv', /reserved/],
    ['IRC_NICKSERV_PASSWORD=a\nIRC_CLIENT_CERT_FILE=/dev/null', /not used.*IRC_CERT_SASL=false/],
  ]) {
    assert.match(doubtsOf(content), expected);
  }
});

test('usual settings raise no doubt', () => {
  assert.equal(doubtsOf(''), '');
  assert.equal(doubtsOf('IRC_HOST=localhost\nIRC_TLS=no\nIRC_CHANNELS=##c++,#c#,#node.js k;y\nIRC_NICK=[bot]'), '');
});
