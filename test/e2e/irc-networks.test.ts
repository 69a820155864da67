import assert from 'node:assert/strict';
import { after, describe, test } from 'node:test';
import { runNetwork } from '../irc/scripted.ts';
import { startBot } from '../support/bot-process.ts';
import { openChannel } from '../support/channel.ts';
import { startInspircd } from '../support/inspircd.ts';
import { IrcClient } from '../support/irc-client.ts';
import { startProxy } from '../support/tcp-proxy.ts';
import { startZnc, ZNC_PASSWORD } from '../support/znc.ts';

const server = await startInspircd({ limits: 'commandrate="1000000" threshold="1000"' });
after(() => server.stop());

describe('on the networks that operators have', { concurrency: true }, () => {
  test('a +c channel gets pictures, from the second reply on at the first try', async (t) => {
    const ann = await IrcClient.connect(server.port, 'ann', { channel: '#plain' });
    const proxy = await startProxy(server.port);
    t.after(proxy.close);
    await startBot(t, proxy.port, { IRC_NICK: 'plain', IRC_CHANNELS: '#plain' });
    ann.send('MODE #plain +c');
    assert.equal(await ann.ask('#plain', '!eval "a\\tb"'), 'ann: a␉b');
    assert.equal(await ann.ask('#plain', '!eval print "\\x02c\\nd"'), 'ann: ␂c [+1 line: !more]');
    assert.equal(proxy.sent.matching(/^PRIVMSG/).length, 3);
    ann.send('MODE #plain -c');
    assert.equal(await ann.ask('#plain', '!eval "e\\tf"'), 'ann: e\tf');
    ann.send('MODE #plain +c');
    const start = await ann.ask('#plain', '!eval "g" . "\\t" x 200 . "h"');
    const rest = await ann.ask('#plain', '!more');
    assert.equal(start.replace('… [+1 line: !more]', '') + rest.replace('ann: ', ''), `ann: g${'␉'.repeat(200)}h`);
  });

  test('a bridge with the bot mode is heard when it speaks for someone, and only then', async (t) => {
    const bridge = await IrcClient.connect(server.port, 'bridge7', { channel: '#bridged' });
    await startBot(t, server.port, { IRC_NICK: 'linked', IRC_CHANNELS: '#bridged', RELAY_NICKS: 'bridge*' });
    bridge.send('MODE bridge7 +B');
    bridge.say('#bridged', '!eval 1 <=> 2');
    assert.equal(await bridge.ask('#bridged', '[dora] !eval 6*7'), 'dora: 42');
    assert.equal(await bridge.ask('#bridged', '<dora> !eval pack "n", 515'), 'dora: ␂␃');
  });

  test('two people on one host are each told of the rate limit, once', async (t) => {
    // Through the proxy, both come from its address.
    const proxy = await startProxy(server.port);
    t.after(proxy.close);
    const di = await IrcClient.connect(proxy.port, 'di', { channel: '#shared' });
    const ed = await IrcClient.connect(proxy.port, 'ed', { channel: '#shared' });
    const flo = await IrcClient.connect(server.port, 'flo', { channel: '#shared' });
    await startBot(t, server.port, { IRC_NICK: 'limited', IRC_CHANNELS: '#shared', RATE_LIMIT_PER_MINUTE: 1 });
    for (const person of [di, di, di, ed, ed, flo]) {
      person.say('#shared', '!version');
      await person.sync();
    }
    await flo.lines.take(/ PRIVMSG #shared :flo: /);
    const told = flo.lines.matching(/slow down/).map(({ text }) => / :(\w+): /.exec(text)[1]);
    assert.deepEqual(told, ['di', 'ed']);
  });

  test('forwarded by a ban, it leaves the other channel without a word', async (t) => {
    const bob = await IrcClient.connect(server.port, 'bob', { channel: '#closed' });
    await bob.join('#overflow');
    bob.send('MODE #closed +b sent!*@*#overflow');
    await bob.sync();
    const { network, logs } = runNetwork(t, server.port, { nick: 'sent', channels: [{ name: '#closed' }] });
    await bob.lines.take(/^:sent!\S+ PART :?#overflow/);
    await logs.take(/#closed forwards us to #overflow/);
    assert.match(network.describe(), / 0 channels/);
  });

  test('behind ZNC, it notices a channel that was lost upstream, and comes back', async (t) => {
    const cy = await IrcClient.connect(server.port, 'cy', { channel: '#lost' });
    const upstream = await startProxy(server.port);
    const znc = await startZnc(upstream.port, 'bounced');
    t.after(() => znc.stop().then(upstream.close));
    const options = { nick: 'bounced', serverPassword: ZNC_PASSWORD, channels: [{ name: '#lost' }] };
    await upstream.sent.take(/^USER /);
    const { network, logs } = runNetwork(t, znc.port, options);
    await logs.take(/joined #lost/);
    cy.send('MODE #lost +i');
    await cy.sync();
    upstream.drop();
    await logs.take(/cannot join #lost: it is invite-only/);
    cy.send('MODE #lost -i');
    await cy.sync();
    network.join('#lost');
    await logs.take(/joined #lost/);
    assert.equal(await cy.ask('#lost', 'back'), 'back');
  });

  test('thrown off for flooding, it comes back at a pace that the server takes', async (t) => {
    const strict = await startInspircd({ limits: 'fakelag="no" threshold="12" commandrate="2000"' });
    t.after(() => strict.stop());
    const people = await Promise.all(
      [1, 2, 3, 4].map((n) => IrcClient.connect(strict.port, `p${n}`, { channel: '#t' })),
    );
    const askAll = (count: number) => {
      for (const person of people) for (let i = 0; i < count; i++) person.say('#t', `${count}`);
    };
    const { logs } = runNetwork(t, strict.port);
    await logs.take(/joined/);
    askAll(5);
    await logs.take(/disconnected.*Excess Flood/);
    await logs.take(/slowing down to a line per 1000 ms/);
    await logs.take(/joined/);
    const start = performance.now();
    askAll(1);
    for (const _ of people) await people[0].lines.take(/^:sandcamel!\S+ PRIVMSG #t :1$/);
    assert.ok(performance.now() - start > 500);
    assert.equal(logs.matching(/disconnected/).length, 1);
  });

  test('a long nick is cut to fit, and the ident, real name and local address are ours', async (t) => {
    const { server: ngircd, ann } = await openChannel(t);
    const identity = { IRC_USERNAME: 'hump', IRC_REALNAME: '"Ask me #1"', IRC_BIND: '127.0.2.7' };
    await startBot(t, ngircd.port, { ...identity, IRC_NICK: 'dromedary-of-perl' });
    ann.send('WHOIS dromedary');
    assert.match((await ann.lines.take(/^\S+ (311|401) /)).text, / dromedary ~hump 127\.0\.2\.7 \* :Ask me #1$/);
  });

  test('a local address that cannot reach the server is named as the cause', async (t) => {
    const { logs } = runNetwork(t, 0, { endpoint: { host: '127.0.0.1', port: server.port, bind: '::1', tls: null } });
    assert.match(await logs.take(/cannot connect/), /IRC_BIND/);
  });
});
