import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import type { TestContext } from 'node:test';
import type { ChatMessage } from '../../src/bot/types.ts';
import { IrcNetwork } from '../../src/irc/network.ts';
import type { IrcOptions } from '../../src/irc/types.ts';
import { onLines } from '../support/irc-client.ts';
import { Recording } from '../support/recording.ts';
import { recordingLog } from './fakes.ts';

export const echo = async ({ text }: ChatMessage, _signal?: AbortSignal) => text;

/** Runs a connection in this process until the test ends. */
export function runNetwork(t: TestContext, port: number, options: Partial<IrcOptions> = {}, respond = echo) {
  const { log, logs } = recordingLog();
  const messages = new Recording<ChatMessage>(({ text }) => text);
  const network = new IrcNetwork({
    endpoint: { host: '127.0.0.1', port, tls: null },
    nick: 'sandcamel',
    username: 'sandcamel',
    realName: 'Test',
    version: 'test',
    channels: [{ name: '#t' }],
    pingTimeoutMs: 120_000,
    sendIntervalMs: 0,
    log,
    ...options,
  });
  const running = network.run(async (message, signal) => {
    messages.add(message);
    const text = await respond(message, signal);
    return text ? { text, asPlain: () => text } : null;
  });
  t.after(() => {
    network.stop();
    return running;
  });
  return { network, running, logs, messages };
}

/** A server that says only what the test tells it to, for what no real one does on demand. */
export async function scriptedServer(t: TestContext) {
  const lines = new Recording<string>();
  let client: Socket;
  let syncs = 0;
  const listener = createServer({ noDelay: true }, (socket) => {
    client = socket.on('error', () => {});
    onLines(socket, ({ text }) => {
      lines.add(text);
      if (text.startsWith('QUIT')) socket.end();
    });
  });
  await once(listener.listen(0, '127.0.0.1'), 'listening');
  const hangUp = () => client.destroy();
  t.after(() => {
    listener.close();
    hangUp();
  });
  const send = (...texts: string[]) => client.write(texts.map((text) => `${text}\r\n`).join(''));
  return {
    port: (listener.address() as AddressInfo).port,
    lines,
    send,
    hangUp,
    async welcome(tokens = 'NETWORK=Test') {
      await lines.take(/^USER /);
      send(':s 001 sandcamel :Welcome', `:s 005 sandcamel ${tokens} :are supported`, ':s 422 sandcamel :No MOTD');
      await lines.take(/^JOIN /);
      send(':sandcamel!u@h JOIN #t');
    },
    /** Resolves when the client has handled all that was sent. */
    async sync() {
      send(`PING :sync ${++syncs}`);
      await lines.take((line) => line === `PONG :sync ${syncs}`);
    },
  };
}
