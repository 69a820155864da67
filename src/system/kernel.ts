import { type Host, type Stream as OutputStream, STDERR, STDOUT, type SystemServices } from '../sandbox/guest/types.ts';
import type { Attempt } from '../sandbox/types.ts';
import { Budget } from './budget.ts';
import { Descriptors, OpenFile } from './fs/descriptors.ts';
import { createDevices } from './fs/devices.ts';
import { FileSystem } from './fs/file-system.ts';
import { type Library, LibraryDirectory } from './fs/library.ts';
import { Directory, readFrom, Stream } from './fs/nodes.ts';
import type { SignalHandling } from './fs/pipes.ts';

/** The small Linux that one snippet sees: its allowance of memory, files, descriptors and clock. The next gets a new one. */
export class Kernel {
  readonly host: Host;
  readonly services: SystemServices;
  readonly budget: Budget;
  readonly files: FileSystem;
  readonly descriptors = new Descriptors();
  readonly devices: Directory;
  /** What the snippet asked for in vain, so that its author can be told why. */
  readonly attempted = new Set<Attempt>();
  readonly #captured: Stream[];
  #clockOffsetMs: number | undefined;
  #beganAt: number | undefined;
  /** What has not been read yet. */
  #stdin: Uint8Array = new Uint8Array();
  /** A language that has signals puts its own here. Without, nothing interrupts a wait, and SIGPIPE is ignored. */
  signals: SignalHandling = { sleep: (ms) => this.host.sleep(ms), raise: () => {} };

  constructor(host: Host, services: SystemServices) {
    this.host = host;
    this.services = services;
    this.budget = new Budget(host.memoryBytes);
    this.files = new FileSystem(this.budget);
    const { root } = this.files;
    this.files.workingDirectory = root.add('tmp', new Directory(0o1777));
    this.devices = root.add('dev', createDevices(services));

    const input = new Stream('pipe', { read: (target) => this.#readStdin(target) });
    this.descriptors.add(new OpenFile(input, { readable: true, writable: false, flags: 0 }));
    this.#captured = ([STDOUT, STDERR] as const).map(
      (stream) => new Stream('pipe', { write: (bytes) => host.write(stream, bytes) }),
    );
    for (const output of this.#captured) {
      this.descriptors.add(new OpenFile(output, { readable: false, writable: true, flags: 0 }));
    }
  }

  /** The snippet starts now, with this input. */
  begin(stdin: Uint8Array): void {
    this.#stdin = stdin;
    this.#beganAt = this.host.now();
  }

  /** Since the snippet began. It stands at 0 until then, so that no time noted while starting lies in the future. */
  get elapsedMs(): number {
    return this.#beganAt === undefined ? 0 : this.host.now() - this.#beganAt;
  }

  /** Shows a library, read-only, at an absolute path. The folders above it are made as needed. */
  mount(path: string, library: Library): void {
    const names = path.split('/').slice(1);
    const last = names.pop() ?? '';
    let parent = this.files.root;
    for (const name of names) {
      const present = parent.entries.get(name);
      parent = present instanceof Directory ? present : parent.add(name, new Directory(0o755));
    }
    parent.add(last, new LibraryDirectory(library));
  }

  /** Which of the snippet's two outputs a descriptor writes to, if either. */
  capturedStream(descriptor: number): OutputStream | undefined {
    const node = this.descriptors.find(descriptor)?.node;
    return node === this.#captured[0] ? STDOUT : node === this.#captured[1] ? STDERR : undefined;
  }

  /** Milliseconds since 1970, with a fraction. It asks the host, and so is much slower than `Date.now`. */
  preciseNow(): number {
    const now = this.host.now();
    this.#clockOffsetMs ??= Date.now() - now;
    return now + this.#clockOffsetMs;
  }

  #readStdin(target: Uint8Array): number {
    const count = readFrom(this.#stdin, 0, target);
    this.#stdin = this.#stdin.subarray(count);
    return count;
  }
}
