import { join } from 'node:path';
import { serverCertificate } from './certificates.ts';
import { Daemon, folderWith, unusedPort } from './daemon.ts';
import { IrcClient } from './irc-client.ts';

const INSPIRCD_MODULES = `banredirect blockcolor botmode cap chanhistory chghost hidechans ircv3 ircv3_accounttag
  ircv3_batch ircv3_capnotify ircv3_chghost ircv3_ctctags ircv3_servertime monitor sasl services_account servprotect
  sha256 spanningtree ssl_gnutls sslinfo svshold`.split(/\s+/);

const ATHEME_MODULES = `protocol/inspircd backend/opensex crypto/pbkdf2v2 nickserv/main nickserv/cert nickserv/identify
  nickserv/register saslserv/main saslserv/plain saslserv/external`.split(/\s+/);

export const OPERATOR_LOGIN = 'OPER operator operator-password';

export type Inspircd = Awaited<ReturnType<typeof startInspircd>>;

/** InspIRCd on loopback, with a plain port, a TLS one and one for services. `limits` are attributes of its `connect` tag. */
export async function startInspircd({ limits = '' } = {}) {
  const [port, tlsPort, linkPort] = [await unusedPort(), await unusedPort(), await unusedPort()];
  const { caFile, cert, key } = serverCertificate();
  const files = folderWith({ 'cert.pem': cert, 'key.pem': key });
  const config = `
    <server name="irc.test" description="Test server" network="Test" id="1AA">
    <path configdir="${files}" datadir="${files}" logdir="${files}" runtimedir="${files}">
    <dns server="127.0.0.1">
    ${INSPIRCD_MODULES.map((name) => `<module name="${name}">`).join('\n')}
    <sslprofile name="clients" provider="gnutls" certfile="cert.pem" keyfile="key.pem" dhfile="" hash="sha256"
      requestclientcert="yes">
    <bind address="127.0.0.1" port="${linkPort}" type="servers">
    <bind address="127.0.0.1" port="${tlsPort}" type="clients" sslprofile="clients">
    <bind address="127.0.0.1" port="${port}" type="clients">
    <connect allow="*" localmax="100" globalmax="100" resolvehostnames="no" ${limits}>
    <options casemapping="rfc1459">
    <link name="services.test" ipaddr="127.0.0.1" port="${linkPort}" sendpass="link" recvpass="link">
    <uline server="services.test">
    <sasl target="services.test">
    <class name="all" commands="*" privs="*" usermodes="*" chanmodes="*">
    <type name="Operator" classes="all">
    <oper name="operator" password="operator-password" host="*@*" type="Operator">
  `;
  const folder = folderWith({ 'inspircd.conf': config });
  const command = ['/usr/sbin/inspircd', '--nofork', '--nopid', '--config', join(folder, 'inspircd.conf')];
  const daemon = new Daemon(command, folder, port);
  await daemon.start();
  return Object.assign(daemon, { port, tlsPort, linkPort, caFile });
}

/** Atheme's NickServ and SaslServ, linked to the server. */
export async function startAtheme({ port, linkPort }: Inspircd): Promise<Daemon> {
  const config = `
    ${ATHEME_MODULES.map((name) => `loadmodule "modules/${name}";`).join('\n')}
    serverinfo {
      name = "services.test"; desc = "Services"; numeric = "00A"; netname = "Test"; recontime = 1;
      adminname = "Admin"; adminemail = "admin@irc.test"; registeremail = "admin@irc.test";
      auth = none; casemapping = rfc1459; maxlogins = 10; maxusers = 50;
    };
    uplink "irc.test" { host = "127.0.0.1"; port = ${linkPort}; password = "link"; };
    nickserv { nick = "NickServ"; user = "NickServ"; host = "services.test"; real = "Nicks"; };
    saslserv { nick = "SaslServ"; user = "SaslServ"; host = "services.test"; real = "SASL"; };
    general { flood_msgs = 0; };
  `;
  const folder = folderWith({ 'atheme.conf': config, 'services.db': '' });
  const paths = Object.entries({ '-c': 'atheme.conf', '-l': 'atheme.log', '-p': 'atheme.pid', '-D': '.' });
  const options = paths.flatMap(([option, name]) => [option, join(folder, name)]);
  const daemon = new Daemon(['/usr/bin/atheme-services', '-n', ...options], folder);
  await daemon.start();
  const watcher = await IrcClient.connect(port, 'watcher');
  try {
    watcher.send('MONITOR + NickServ');
    await watcher.lines.take(/ 730 watcher :?NickServ/);
  } catch (cause) {
    await daemon.stop();
    throw new Error(`Atheme did not link:\n${daemon.output}`, { cause });
  } finally {
    watcher.close();
  }
  return daemon;
}

/** Registers the client's nick as an account, which also logs it in. */
export async function registerAccount(client: IrcClient, password: string) {
  client.say('NickServ', `REGISTER ${password} someone@example.org`);
  await client.lines.take(/^\S+ 900 /);
}
