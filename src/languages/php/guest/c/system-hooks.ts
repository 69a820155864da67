import type { Attempt } from '../../../../sandbox/types.ts';
import { DATABASES, type Entry } from '../../../../system/databases.ts';
import { putString } from '../../../../system/emscripten/process.ts';
import { attempt, fail } from '../../../../system/errno.ts';
import type { Readiness } from '../../../../system/fs/nodes.ts';
import { waitUntilReady } from '../../../../system/fs/readiness.ts';
import type { Kernel } from '../../../../system/kernel.ts';
import type { Imports, Pointer } from '../../../../system/memory.ts';
import type { Hooks } from './interface.ts';
import { TYPES, ZVAL } from './layout.ts';
import type { Machine } from './machine.ts';

/** Both struct timeval and struct timespec. */
const TIME = { fraction: 8 };
const FILES = { stdout: 17426112, stderr: 17425808 };
const FILE = { close: 12 };
const PROTOENT = { name: 0, number: 8, bytes: 12 };
const SOCKADDR_IN = { port: 2 };
const NI_DGRAM = 16;
const EAI_OVERFLOW = -12;
const MAX_SELECTED = 1024;
const E_WARNING = 2;

/** The build's own `sleep` and `select` give wrong results, and its `nanosleep` spins. */
export function waitingHooks(machine: Machine, kernel: Kernel): Partial<Hooks> {
  const msAt = (time: Pointer, partsPerMs: number): number =>
    1000 * Number(machine.view.getBigInt64(time, true)) + machine.i32(time + TIME.fraction) / partsPerMs;

  function select(count: number, reading: Pointer, writing: Pointer, failing: Pointer, time: Pointer): number {
    const descriptors = Array.from({ length: Math.min(count, MAX_SELECTED) }, (_, descriptor) => descriptor);
    const askedIn = (set: Pointer, event: Readiness) =>
      descriptors
        .filter((descriptor) => set && machine.u8(set + (descriptor >> 3)) & (1 << (descriptor & 7)))
        .map((descriptor) => ({ descriptor, event, byte: set + (descriptor >> 3) }));
    const asked = [...askedIn(reading, 'readable'), ...askedIn(writing, 'writable')];
    const ready = waitUntilReady(kernel, asked, time ? msAt(time, 1e3) : Number.POSITIVE_INFINITY);
    for (const set of [reading, writing, failing]) if (set) machine.slice(set, MAX_SELECTED / 8).fill(0);
    for (const { descriptor, byte } of ready) machine.view.setUint8(byte, machine.u8(byte) | (1 << (descriptor & 7)));
    return ready.length;
  }

  return {
    wasm_sleep: (seconds) => kernel.host.sleep(1000 * (seconds >>> 0)),
    __wrap_usleep: (microseconds) => kernel.host.sleep((microseconds >>> 0) / 1000),
    nanosleep: (time) =>
      withErrno(machine, -1, () =>
        machine.u32(time + TIME.fraction) < 1e9 ? kernel.host.sleep(msAt(time, 1e6)) : fail('EINVAL'),
      ),
    __wrap_select: (...args) => withErrno(machine, -1, () => select(...(args as Parameters<typeof select>))),
  };
}

/** The build's own ways to processes and the network. Each fails as it would on a machine that has none. */
export function refusingHooks(machine: Machine, kernel: Kernel): Partial<Hooks> {
  const returnsFalse = (kind: Attempt, warning?: string) => (_call: Pointer, result: Pointer) => {
    kernel.attempted.add(kind);
    machine.setU32(result + ZVAL.type, TYPES.false);
    if (warning) machine.c.php_error_docref(0, E_WARNING, machine.newString(warning), 0);
  };
  return {
    wasm_popen() {
      kernel.attempted.add('process');
      return withErrno(machine, 0, () => fail('ENOSYS'));
    },
    // All of it, since the build's own corrupts the heap when it rejects a descriptor.
    zif_proc_open: returnsFalse('process', 'Fork failed: Function not implemented'),
    php_network_gethostbyname: () => void kernel.attempted.add('network'),
    zif_dns_check_record: returnsFalse('network'),
    zif_dns_get_mx: returnsFalse('network'),
    zif_dns_get_record: returnsFalse('network', 'A temporary server error occurred.'),
  };
}

export function protocolCalls(machine: Machine): Imports {
  function find(isWanted: (entry: Entry) => boolean): Pointer {
    const entry = DATABASES.protocols.find(isWanted);
    if (!entry) return 0;
    const found = machine.c.malloc(PROTOENT.bytes);
    machine.setU32(found + PROTOENT.name, machine.newString(entry.name));
    machine.setU32(found + PROTOENT.number, entry.number);
    return found;
  }
  return {
    getprotobyname: (wanted: Pointer) =>
      find(({ name, aliases }) => [name, ...aliases].includes(machine.string(wanted))),
    getprotobynumber: (wanted: number) => find(({ number }) => number === wanted),
  };
}

/** The C library's `getservbyport` asks `getnameinfo` for a service and no host. Any other call goes to `otherwise`. */
export function serviceCalls(machine: Machine, otherwise: () => unknown): Imports {
  return {
    getnameinfo(address: Pointer, _size: number, host: Pointer, _hostSize: number, ...rest: number[]): unknown {
      if (host) return otherwise();
      const [service = 0, room = 0, flags = 0] = rest;
      const port = machine.view.getUint16(address + SOCKADDR_IN.port);
      const protocol = flags & NI_DGRAM ? 'udp' : 'tcp';
      const entry = DATABASES.services.find((each) => each.number === port && each.protocol === protocol);
      const name = entry?.name ?? String(port);
      if (name.length >= room) return EAI_OVERFLOW;
      putString(machine, service, name);
      return 0;
    },
  };
}

/** Emscripten only pretends to close stdout. It gets the function that closes stderr. */
export function letStdoutClose(machine: Machine): void {
  machine.setU32(FILES.stdout + FILE.close, machine.u32(FILES.stderr + FILE.close));
}

function withErrno(machine: Machine, failure: number, call: () => unknown): unknown {
  return attempt(call, (errno) => {
    machine.setErrno(errno);
    return failure;
  });
}
