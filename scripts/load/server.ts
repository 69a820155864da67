import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { type AddressInfo, connect, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

const HOST = '127.0.0.1';
const ANSWER_MS = 60_000;

/** The machine's own Node. npm runs scripts on the pinned one. */
export const MACHINE_NODE = process.env.npm_node_execpath ?? process.execPath;
export const PROGRAM = 'bin/sandcamel.js';

export interface Reply {
  status?: string;
  stdout?: string;
  value?: string | null;
  error?: string;
}

/** `sandcamel serve` as a process on loopback, for the benchmark and the soak test. */
export class Server {
  readonly #process: ChildProcess;
  readonly #port: number;

  private constructor(port: number, settings: Record<string, string>) {
    const env = { PATH: process.env.PATH, LOG_LEVEL: 'error', ...settings, EVAL_SERVER_LISTEN: `${HOST}:${port}` };
    this.#port = port;
    this.#process = spawn(MACHINE_NODE, [PROGRAM, 'serve', '--config', '/dev/null'], { env, stdio: 'inherit' });
    const kill = (): void => void this.#process.kill();
    process.on('exit', kill);
    this.#process.on('exit', () => process.off('exit', kill));
  }

  static async start(settings: Record<string, string>): Promise<Server> {
    const probe = createServer().listen(0, HOST);
    await once(probe, 'listening');
    const { port } = probe.address() as AddressInfo;
    await once(probe.close(), 'close');
    const server = new Server(port, settings);
    for (let tries = 0; tries < 100; tries++) {
      if (await server.ask('perl', '1').catch(() => false)) return server;
      await sleep(100);
    }
    throw new Error('the server did not start');
  }

  get pid(): number {
    return this.#process.pid ?? 0;
  }

  workerPids(): number[] {
    return readFileSync(`/proc/${this.pid}/task/${this.pid}/children`, 'utf8').split(' ').filter(Boolean).map(Number);
  }

  /** Fails unless the server sends exactly one JSON object. */
  async ask(lang: string, code: string): Promise<Reply> {
    const socket = connect(this.#port, HOST).setEncoding('utf8');
    socket.setTimeout(ANSWER_MS, () => socket.destroy(new Error('no answer')));
    socket.write(JSON.stringify({ lang, code }));
    let text = '';
    socket.on('data', (chunk) => {
      text += chunk;
    });
    await once(socket, 'end');
    return JSON.parse(text);
  }

  async stop(): Promise<void> {
    this.#process.kill();
    await once(this.#process, 'exit');
  }
}

/** A line such as `Pss:  123 kB` of a file in a process's /proc folder, in megabytes. */
export function megabytesOf(pid: number, file: string, field: string): number {
  return Number(new RegExp(`^${field}:\\s+(\\d+)`, 'm').exec(readFileSync(`/proc/${pid}/${file}`, 'utf8'))?.[1]) / 1024;
}
