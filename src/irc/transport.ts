import { EventEmitter } from 'node:events';
import type { Socket } from 'node:net';
import { TLSSocket } from 'node:tls';
import type { Transport } from 'irc-framework';
import { LineReader } from './line-reader.ts';
import { isOneLine } from './outgoing.ts';

const MAX_UNSENT_BYTES = 1024 * 1024;

/** Carries irc-framework's lines over our socket. Its own transport takes no CA and reads one encoding only. */
export class SocketTransport extends EventEmitter implements Transport {
  readonly #socket: Socket;

  constructor({ socket }: { socket: Socket }) {
    super();
    this.#socket = socket;
  }

  connect(): void {
    const reader = new LineReader();
    this.#socket
      .once(this.#socket instanceof TLSSocket ? 'secureConnect' : 'connect', () => this.emit('open'))
      .once('close', () => this.emit('close'))
      .on('data', (chunk: Buffer) => {
        for (const line of reader.read(chunk)) this.emit('line', line);
      });
  }

  writeLine(line: string): void {
    if (!isOneLine(line)) {
      // Only the command is named: the rest may be a password.
      const command = /^\w*/.exec(line)?.[0];
      this.#socket.destroy(new Error(`a ${command} line is too long for IRC or holds a line break`));
    } else if (this.#socket.writableLength > MAX_UNSENT_BYTES) {
      this.#socket.destroy(new Error('the server has stopped reading'));
    } else if (this.#socket.writable) {
      this.#gather();
      this.#socket.write(`${line}\r\n`);
    }
  }

  /** Lines go out together, after what has arrived is read. A write to a closed socket would lose the server's reason. */
  #gather(): void {
    if (this.#socket.writableCorked > 0) return;
    this.#socket.cork();
    setImmediate(() => this.#socket.uncork());
  }

  setEncoding(): boolean {
    return true;
  }

  close(): void {
    this.#socket.end();
  }
}
