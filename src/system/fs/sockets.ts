import { fail } from '../errno.ts';
import { C_OPEN, LINUX_FCNTL } from '../fcntl.ts';
import type { Kernel } from '../kernel.ts';
import { Channel } from './channel.ts';
import { OpenFile } from './descriptors.ts';
import { PipeEnd, type Transfer } from './pipes.ts';

/** Also what each direction holds. */
export const MAX_MESSAGE_BYTES = 212992;
const FAMILIES = { unix: 1, internet: [2, 10] };
const TYPES = { stream: 1, datagram: 2, packets: 5, mask: 0xf };
const MESSAGE_FLAGS = { outOfBand: 1, peek: 2, dontWait: 0x40, noSignal: 0x4000 };
const SHUT = { read: 0, write: 1, both: 2 };
const SOL_SOCKET = 1;
const OPTIONS = { type: 3, error: 4, sendBuffer: 7, receiveBuffer: 8, listening: 30, protocol: 38, domain: 39 };
/** SO_DEBUG, SO_REUSEADDR, SO_DONTROUTE, SO_BROADCAST, SO_KEEPALIVE, SO_OOBINLINE and SO_PASSCRED change nothing for a pair. */
const SWITCHES = [1, 2, 5, 6, 9, 10, 16];
const TIMEOUTS = { readable: 20, writable: 21 };
const TIMEVAL_BYTES = 16;

/** An end of a pair of Unix sockets, the only kind that there is. Its numbers and structs are those of Linux on x86-64. */
export class Socket extends PipeEnd {
  /** A struct sockaddr_un without a path. */
  readonly address = Uint8Array.of(FAMILIES.unix, 0);
  readonly #type: number;
  readonly #options = new Map<number, Uint8Array>();

  constructor(kernel: Kernel, type: number, incoming: Channel, outgoing: Channel) {
    super(kernel, incoming, outgoing);
    this.#type = type;
  }

  override patienceMs(event: keyof typeof TIMEOUTS): number {
    const option = this.#options.get(TIMEOUTS[event]);
    if (!option) return Number.POSITIVE_INFINITY;
    const timeval = new DataView(option.buffer);
    const [seconds = 0, microseconds = 0] = [0, 8].map((offset) => Number(timeval.getBigInt64(offset, true)));
    return 1000 * seconds + microseconds / 1000 || Number.POSITIVE_INFINITY;
  }

  shutDown(how: number): void {
    if (!Object.values(SHUT).includes(how)) fail('EINVAL');
    if (this.incoming && how !== SHUT.write) this.incoming.readerGone = true;
    if (this.outgoing && how !== SHUT.read) this.outgoing.writerGone = true;
  }

  option(level: number, name: number): Uint8Array {
    if (level !== SOL_SOCKET) fail('ENOTSUP');
    if (Object.values(TIMEOUTS).includes(name)) return this.#options.get(name) ?? new Uint8Array(TIMEVAL_BYTES);
    if (!SWITCHES.includes(name) && !Object.values(OPTIONS).includes(name)) fail('ENOPROTOOPT');
    const fixed = {
      [OPTIONS.type]: this.#type,
      [OPTIONS.sendBuffer]: MAX_MESSAGE_BYTES,
      [OPTIONS.receiveBuffer]: MAX_MESSAGE_BYTES,
      [OPTIONS.domain]: FAMILIES.unix,
    };
    return this.#options.get(name) ?? new Uint8Array(Int32Array.of(fixed[name] ?? 0).buffer);
  }

  setOption(level: number, name: number, value: Uint8Array): void {
    const { length } = this.option(level, name);
    if (value.length < length) fail('EINVAL');
    if (length === TIMEVAL_BYTES) this.#options.set(name, value.slice(0, length));
    else if (SWITCHES.includes(name))
      this.#options.set(name, Uint8Array.of(Number(value.subarray(0, 4).some(Boolean)), 0, 0, 0));
    // Linux too takes a buffer's size as no more than a wish.
    else if (name !== OPTIONS.sendBuffer && name !== OPTIONS.receiveBuffer) fail('ENOPROTOOPT');
  }
}

/** Returns the two descriptors. */
export function socketPair(kernel: Kernel, family: number, typeAndFlags: number, protocol: number): [number, number] {
  const type = typeAndFlags & TYPES.mask;
  if (family !== FAMILIES.unix) fail(FAMILIES.internet.includes(family) ? 'ENOTSUP' : 'EAFNOSUPPORT');
  if (protocol !== 0 && protocol !== FAMILIES.unix) fail('EPROTONOSUPPORT');
  if (![TYPES.stream, TYPES.datagram, TYPES.packets].includes(type)) fail('ESOCKTNOSUPPORT');
  const [there, back] = [0, 1].map(() => new Channel(kernel.budget, MAX_MESSAGE_BYTES, type !== TYPES.stream)) as [
    Channel,
    Channel,
  ];
  const flags = typeAndFlags & LINUX_FCNTL.O_NONBLOCK ? C_OPEN.nonBlocking : 0;
  const end = (incoming: Channel, outgoing: Channel): OpenFile =>
    new OpenFile(new Socket(kernel, type, incoming, outgoing), { readable: true, writable: true, flags });
  return kernel.descriptors.addPair(end(back, there), end(there, back));
}

export function socketOf({ node }: OpenFile): Socket {
  return node instanceof Socket ? node : fail('ENOTSOCK');
}

/** What the flags of `send` or `recv` ask for. */
export function transferFor(file: OpenFile, event: keyof typeof TIMEOUTS, flags: number): Transfer {
  if (flags & MESSAGE_FLAGS.outOfBand) fail('ENOTSUP');
  return {
    patienceMs: flags & MESSAGE_FLAGS.dontWait || !file.blocks ? 0 : socketOf(file).patienceMs(event),
    peek: (flags & MESSAGE_FLAGS.peek) !== 0,
    quiet: (flags & MESSAGE_FLAGS.noSignal) !== 0,
  };
}
