import assert from 'node:assert/strict';
import { X509Certificate } from 'node:crypto';
import { join } from 'node:path';
import { after, describe, test } from 'node:test';
import { spawnBot, startBot } from '../support/bot-process.ts';
import { createCertificate } from '../support/certificates.ts';
import { openChannel } from '../support/channel.ts';
import { folderWith } from '../support/daemon.ts';
import { OPERATOR_LOGIN, registerAccount, startAtheme, startInspircd } from '../support/inspircd.ts';
import { IrcClient } from '../support/irc-client.ts';
import { startProxy } from '../support/tcp-proxy.ts';

const PASSWORD = 'pa#ss-wörd';
const PLAIN = { IRC_SASL_ACCOUNT: 'camel', IRC_SASL_PASSWORD: PASSWORD };

const server = await startInspircd();
const services = await startAtheme(server);
after(() => Promise.all([services.stop(), server.stop()]));
const TLS = { IRC_TLS: 'true', IRC_TLS_CA_FILE: server.caFile };

const certificate = createCertificate('camel');
const owner = await IrcClient.connect(server.port, 'camel');
await registerAccount(owner, PASSWORD);
owner.say(
  'NickServ',
  `CERT ADD ${new X509Certificate(certificate.cert).fingerprint256.replaceAll(':', '').toLowerCase()}`,
);
await owner.lines.take(/Added fingerprint/);

let visits = 0;

/** A person in a channel of their own, and the settings of a bot for that channel. */
async function visit() {
  const [nick, channel] = [`bot${++visits}`, `#t${visits}`];
  const person = await IrcClient.connect(server.port, `ann${visits}`, { channel });
  return { person, nick, channel, own: { IRC_NICK: nick, IRC_CHANNELS: channel } };
}

async function accountOf(nick: string, asker: IrcClient): Promise<string> {
  asker.send(`WHO ${nick} %a`);
  return (await asker.lines.take(/^\S+ 354 /)).text.split(/ :?/).at(-1);
}

async function proxyTo(t, port: number) {
  const proxy = await startProxy(port);
  t.after(proxy.close);
  return proxy;
}

describe('logging in', { concurrency: true }, () => {
  test('SASL PLAIN with a password from a file, and again after a lost connection', async (t) => {
    const { person, nick, own } = await visit();
    const proxy = await proxyTo(t, server.tlsPort);
    const IRC_SASL_PASSWORD_FILE = join(folderWith({ secret: `${PASSWORD}\n` }), 'secret');
    const { logs } = await startBot(t, proxy.port, {
      ...own,
      ...TLS,
      IRC_SASL_ACCOUNT: 'camel',
      IRC_SASL_PASSWORD_FILE,
    });
    assert.equal(await accountOf(nick, person), 'camel');
    proxy.drop();
    await logs.take(/"joined /);
    assert.equal(await accountOf(nick, person), 'camel');
    assert.deepEqual(logs.matching(/pa#ss|unencrypted/), []);
  });

  for (const [files, settings] of Object.entries({
    'two files': { IRC_CLIENT_CERT_FILE: certificate.certFile, IRC_CLIENT_KEY_FILE: certificate.keyFile },
    'one file': { IRC_CLIENT_CERT_FILE: join(folderWith({ pem: certificate.key + certificate.cert }), 'pem') },
  })) {
    test(`SASL EXTERNAL from ${files}`, async (t) => {
      const { person, nick, own } = await visit();
      const { logs } = await startBot(t, server.tlsPort, { ...own, ...TLS, ...settings });
      await logs.take(/with SASL EXTERNAL/);
      assert.equal(await accountOf(nick, person), 'camel');
    });
  }

  test('NickServ, also while its nick is taken, before it joins', async (t) => {
    const { person, channel } = await visit();
    person.send(`MODE ${channel} +R`);
    await person.sync();
    const proxy = await proxyTo(t, server.port);
    const settings = { IRC_NICK: 'camel', IRC_CHANNELS: channel, IRC_NICKSERV_PASSWORD: PASSWORD, LOG_LEVEL: 'trace' };
    const { logs } = await startBot(t, proxy.port, settings);
    assert.equal(await accountOf('camel_', person), 'camel');
    assert.deepEqual(proxy.sent.matching(/pa#ss/), [`PRIVMSG NickServ :IDENTIFY camel ${PASSWORD}`]);
    assert.deepEqual(logs.matching(/pa#ss|redacted|cannot join/), []);
    await logs.take(/IRC_NICKSERV_PASSWORD will cross the network unencrypted/);
  });

  test('a wrong NickServ password is named, and it joins all the same', async (t) => {
    const { channel } = await visit();
    const holder = await IrcClient.connect(server.port, 'llama');
    await registerAccount(holder, PASSWORD);
    await holder.rename('alpaca');
    const settings = { IRC_NICK: 'llama', IRC_CHANNELS: channel, IRC_NICKSERV_PASSWORD: 'not-this' };
    await (await startBot(t, server.port, settings)).logs.take(
      /NickServ refused the login: check IRC_NICKSERV_PASSWORD/,
    );
  });

  test('with IRC_CERT_SASL=false the certificate alone identifies it', async (t) => {
    const { person, nick, own } = await visit();
    const files = { IRC_CLIENT_CERT_FILE: certificate.certFile, IRC_CLIENT_KEY_FILE: certificate.keyFile };
    const { logs } = await startBot(t, server.tlsPort, { ...own, ...TLS, ...files, IRC_CERT_SASL: 'false' });
    assert.equal(await accountOf(nick, person), 'camel');
    assert.equal(logs.matching(/identified to NickServ/).length, 1);
    assert.deepEqual(logs.matching(/with SASL/), []);
  });

  test('after a wrong password it backs off, and never registers', async (t) => {
    const proxy = await proxyTo(t, server.port);
    const { logs } = spawnBot(t, proxy.port, { ...PLAIN, IRC_NICK: 'wrong', IRC_SASL_PASSWORD: 'not-this' });
    await logs.take(/IRC_SASL_PASSWORD will cross the network unencrypted/);
    await logs.take(/SASL PLAIN login failed.*IRC_SASL_PASSWORD; trying again in 1 s/);
    await logs.take(/SASL PLAIN login failed.*trying again in [23] s/);
    assert.deepEqual(proxy.sent.matching(/^(CAP END|JOIN)/), []);
  });

  test('an unknown certificate is named as the cause', async (t) => {
    const { certFile, keyFile } = createCertificate('stranger');
    const settings = { ...TLS, IRC_NICK: 'stranger', IRC_CLIENT_CERT_FILE: certFile, IRC_CLIENT_KEY_FILE: keyFile };
    const { logs } = spawnBot(t, server.tlsPort, settings);
    await logs.take(/SASL EXTERNAL login failed.*fingerprint of IRC_CLIENT_CERT_FILE/);
    assert.deepEqual(logs.matching(/"joined /), []);
  });

  test('where SASL is not offered it does not go on', async (t) => {
    const proxy = await proxyTo(t, (await openChannel(t)).server.port);
    await spawnBot(t, proxy.port, PLAIN).logs.take(/does not offer SASL PLAIN.*trying again/);
    assert.deepEqual(proxy.sent.matching(/^(CAP END|JOIN|AUTHENTICATE|PASS)/), []);
  });

  test('the server password is never sent as a SASL one', async (t) => {
    const proxy = await proxyTo(t, server.port);
    const { logs } = await startBot(t, proxy.port, { ...(await visit()).own, IRC_PASSWORD: 'server-secret' });
    assert.deepEqual(proxy.sent.matching(/^(PASS|AUTHENTICATE)/), ['PASS server-secret']);
    await logs.take(/IRC_PASSWORD will cross the network unencrypted/);
  });

  test('a wrong server password is named as the cause', async (t) => {
    const { port } = (await openChannel(t, { password: 'right' })).server;
    await spawnBot(t, port, { IRC_PASSWORD: 'not-this' }).logs.take(/cannot connect.*check IRC_PASSWORD/);
  });
});

describe('with what InspIRCd adds', { concurrency: true }, () => {
  test('an admin is known by account, and not by nick', async (t) => {
    const { person, channel, own } = await visit();
    await startBot(t, server.port, { ...own, ADMINS: `$a:${person.nick}` });
    assert.match(await person.ask(channel, '!status'), /only for my admins/);
    await registerAccount(person, 'admin-password');
    await person.rename('renamed');
    assert.match(await person.ask(channel, '!status'), /^renamed: up /);
  });

  test('it sets the bot mode, and answers neither bots nor history', async (t) => {
    const { person, nick, channel, own } = await visit();
    person.send(`MODE ${channel} +H 10:1h`);
    person.say(channel, '!js "history"');
    await person.sync();
    const other = await IrcClient.connect(server.port, 'otherbot', { channel });
    await other.lines.take(/!js "history"/);
    await startBot(t, server.port, own);
    other.send(`MODE otherbot +B\r\nPRIVMSG ${channel} :!js "bot"`);
    await other.sync();
    assert.equal(await person.ask(channel, '!js 1'), `${person.nick}: 1`);
    person.send(`WHOIS ${nick}`);
    assert.match((await person.lines.take(/^\S+ (335|318) /)).text, / 335 /);
  });

  test('replies still fit after its host changes', async (t) => {
    const { person, nick, channel, own } = await visit();
    await startBot(t, server.port, own);
    const host = `${'long.'.repeat(11)}vhost`;
    person.send(`${OPERATOR_LOGIN}\r\nCHGHOST ${nick} ${host}`);
    person.say(channel, '!js print("x".repeat(2000))');
    const { text, bytes } = await person.hear();
    assert.match(text, new RegExp(`@${host} .*x… \\[.*!more\\]$`));
    assert.ok(bytes.length > 500 && bytes.length <= 512, `${bytes.length} bytes`);
  });

  test('it sees its nick come free through MONITOR, and compares names by rfc1459', async (t) => {
    const { person, channel, own } = await visit();
    const proxy = await proxyTo(t, server.port);
    const holder = await IrcClient.connect(server.port, 'BOT{}');
    await startBot(t, proxy.port, { ...own, IRC_NICK: 'bot[]' });
    await proxy.sent.take(/^MONITOR /);
    holder.close();
    await person.lines.take(/^:bot\[\]_!\S+ NICK :?bot\[\]$/);
    assert.match(await person.ask(channel, 'Bot{}: version'), /sandcamel \d/);
  });
});
