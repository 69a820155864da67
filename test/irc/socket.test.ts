import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { createCertificate } from '../support/certificates.ts';
import { unusedPort } from '../support/daemon.ts';
import { startNgircd } from '../support/ngircd.ts';
import { runNetwork } from './scripted.ts';

const server = await startNgircd();
after(() => server.stop());
const { port, tlsPort, caFile } = server;
const [one, other] = [createCertificate('one'), createCertificate('other')];

const failures = {
  'nobody listens': [{ port: await unusedPort(), tls: null }, /ECONNREFUSED.*IRC_PORT/],
  'the issuer is unknown': [{ port: tlsPort, tls: {} }, /certificate.*IRC_TLS_CA_FILE/],
  'the CA file is another one': [{ port: tlsPort, tls: { caFile: one.certFile } }, /certificate.*IRC_TLS_CA_FILE/],
  'the name is not in the certificate': [{ host: 'localhost', port: tlsPort, tls: { caFile } }, /irc\.test.*IRC_HOST/],
  'the port has no TLS': [{ port, tls: {} }, /no TLS handshake in 10 s.*IRC_TLS=false/],
  'the port wants TLS': [{ port: tlsPort, tls: null }, /IRC_TLS=true/],
  'the key is of another certificate': [
    { port: tlsPort, tls: { caFile, certFile: one.certFile, keyFile: other.keyFile } },
    /mismatch.*IRC_CLIENT_KEY_FILE/,
  ],
};

for (const [name, [endpoint, advice]] of Object.entries(failures)) {
  test(`the log names the cause and the setting when ${name}`, async (t) => {
    const { logs, network } = runNetwork(t, 0, { endpoint: { host: '127.0.0.1', ...endpoint }, pingTimeoutMs: 60_000 });
    assert.match(await logs.take(/cannot connect.*trying again/), advice);
    assert.equal(network.isConnected(), false);
  });
}

test('the log says at once where it connects', async (t) => {
  const { logs } = runNetwork(t, 0, { endpoint: { host: '127.0.0.1', port, tls: {} } });
  assert.match(await logs.take(/connecting to/), /127\.0\.0\.1:\d+ \(TLS\)/);
});
