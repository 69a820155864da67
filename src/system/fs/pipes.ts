import { attempt, fail } from '../errno.ts';
import type { Channel } from './channel.ts';
import { Inode, type Readiness, TYPES } from './nodes.ts';

/** How a program's signals meet its calls. */
export interface SignalHandling {
  /** May fail with EINTR. */
  sleep(ms: number): void;
  raise(name: 'PIPE'): void;
}

export interface Transfer {
  /** How long the call may wait. There is no other process, so only a signal or this limit ends the wait. */
  patienceMs: number;
  /** Reading leaves the bytes where they are. */
  peek?: boolean;
  /** Writing to a broken pipe raises no signal. */
  quiet?: boolean;
}

/** An end of a pipe, which has one of the two channels, or of a socket pair, which has both. */
export class PipeEnd extends Inode {
  readonly type: number;
  readonly incoming: Channel | undefined;
  readonly outgoing: Channel | undefined;
  readonly #process: { signals: SignalHandling };

  constructor(process: { signals: SignalHandling }, incoming?: Channel, outgoing?: Channel) {
    super(incoming && outgoing ? 0o777 : 0o600);
    this.type = incoming && outgoing ? TYPES.socket : TYPES.pipe;
    this.links = 1;
    this.incoming = incoming;
    this.outgoing = outgoing;
    this.#process = process;
  }

  /** For a call that says nothing about it, on a descriptor that blocks. */
  patienceMs(_event: 'readable' | 'writable'): number {
    return Number.POSITIVE_INFINITY;
  }

  receive(target: Uint8Array, { patienceMs, peek }: Transfer): number {
    const channel = this.incoming ?? fail('EBADF');
    if (target.length > 0 && !this.isReady('readable')) this.#wait(patienceMs);
    return channel.take(target, peek);
  }

  send(bytes: Uint8Array, { patienceMs, quiet }: Transfer): number {
    const channel = this.outgoing ?? fail('EBADF');
    if (bytes.length === 0 && this.type === TYPES.pipe) return 0;
    if (channel.readerGone || channel.writerGone) {
      if (!quiet && !channel.keepsMessages) this.#process.signals.raise('PIPE');
      fail('EPIPE');
    }
    const count = channel.put(bytes) ?? this.#wait(patienceMs);
    // What was written before the wait is the result, however the wait ends.
    return count === bytes.length
      ? count
      : attempt(
          () => this.#wait(patienceMs),
          () => count,
        );
  }

  override isReady(event: Readiness): boolean {
    const { incoming, outgoing } = this;
    const isEnded = (channel?: Channel): boolean => !!channel && (channel.readerGone || channel.writerGone);
    if (event === 'readable') return incoming ? !incoming.isEmpty || isEnded(incoming) : isEnded(outgoing);
    return event === 'writable' && !!outgoing && (!outgoing.isFull || isEnded(outgoing));
  }

  override freeIfUnused(): void {
    if (this.users > 0) return;
    if (this.outgoing) this.outgoing.writerGone = true;
    if (this.incoming) this.incoming.readerGone = true;
    this.incoming?.discard();
  }

  #wait(patienceMs: number): never {
    if (patienceMs > 0) this.#process.signals.sleep(patienceMs);
    return fail('EAGAIN');
  }
}
