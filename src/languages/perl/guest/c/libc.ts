import { fromBinary } from '../../../../capture/utf8.ts';
import { fail } from '../../../../system/errno.ts';
import { C_OPEN as OPEN } from '../../../../system/fcntl.ts';
import { checkAccess, open } from '../../../../system/fs/calls.ts';
import { MAX_DESCRIPTORS } from '../../../../system/fs/descriptors.ts';
import { waitUntilReady } from '../../../../system/fs/readiness.ts';
import { Halt } from '../../../../system/halt.ts';
import type { Kernel } from '../../../../system/kernel.ts';
import type { Imports, Pointer } from '../../../../system/memory.ts';
import { zoneAt } from '../../../../system/time/zones.ts';
import { writeStatus } from '../../../../system/wasi-status.ts';
import type { Machine } from './machine.ts';

const TM = { isDst: 32, offset: 36, zone: 40 };
const ANY_DIRECTORY = 0;
/** `select` was inlined into its op, whose own struct timeval lies this far above the timespec that it makes of it. */
const TIMEVAL_ABOVE_TIMESPEC = 16;

type SelectArguments = [count: number, reading: Pointer, writing: Pointer, failing: Pointer, timeout: Pointer];

/** The C library's functions that WASI cannot serve as Linux would: it has no modes, `..`, dup or time zones. */
export function libcImports(machine: Machine, kernel: Kernel): Imports {
  const { files, descriptors, budget } = kernel;
  const succeeding = (systemCall: () => void): number =>
    machine.systemCall(() => {
      systemCall();
      return 0;
    }, -1);
  return {
    heap_changed(address: Pointer): void {
      machine.refreshViews();
      if (!address) throw new Halt('memory');
      budget.setHeap(machine.heapBytes);
    },
    /** Passes each path on as it is. Our file system has the working directory. */
    find_relative_path(path: Pointer, _prefix: Pointer, result: Pointer): number {
      machine.setU32(result, path);
      return ANY_DIRECTORY;
    },
    open: (path: Pointer, flags: number, rest: Pointer) =>
      machine.systemCall(
        () => open(kernel, machine.string(path), flags, flags & OPEN.create ? machine.u32(rest) : 0),
        -1,
      ),
    openat: (_: number, path: Pointer, flags: number) =>
      machine.systemCall(() => open(kernel, machine.string(path), flags, 0o666), -1),
    dup2: (from: number, to: number) => machine.systemCall(() => descriptors.put(descriptors.get(from), to), -1),
    fstat: (descriptor: number, status: Pointer) =>
      succeeding(() => writeStatus(machine, kernel, descriptors.get(descriptor).node, status)),
    fstatat: (_: number, path: Pointer, status: Pointer, noFollow: number) =>
      succeeding(() => writeStatus(machine, kernel, files.find(machine.string(path), !noFollow), status)),
    access: (path: Pointer, mode: number) => succeeding(() => checkAccess(files.find(machine.string(path)), mode)),
    chdir: (path: Pointer) => succeeding(() => files.changeDirectory(files.find(machine.string(path)))),
    getcwd: (buffer: Pointer, size: number) =>
      machine.systemCall(() => {
        const path = files.workingPath();
        if (!buffer) return machine.allocate(path);
        machine.bytes.set(fromBinary(path.length < size ? `${path}\0` : fail('ERANGE')), buffer);
        return buffer;
      }, 0),
    localtime: localtime(machine),
    pselect: (...args: SelectArguments) => machine.systemCall(() => select(machine, kernel, ...args), -1),
  };
}

/** Perl passes bit vectors, which WASI's sets are not. As on Linux, the timeout is left at what remains of it. */
function select(
  machine: Machine,
  kernel: Kernel,
  ...[count, reading, writing, failing, timeout]: SelectArguments
): number {
  const bits = Array.from({ length: Math.min(count, MAX_DESCRIPTORS) }, (_, bit) => bit);
  const sets = (
    [
      [reading, 'readable'],
      [writing, 'writable'],
      [failing, 'exceptional'],
    ] as const
  ).filter(([set]) => set);
  const asked = sets.flatMap(([set, event]) =>
    bits
      .filter((bit) => machine.u8(set + (bit >> 3)) & (1 << (bit & 7)))
      .map((descriptor) => ({ set, event, descriptor })),
  );
  const ms = timeout
    ? 1000 * Number(machine.view.getBigInt64(timeout, true)) + machine.u32(timeout + 8) / 1e6
    : Number.POSITIVE_INFINITY;
  const started = Date.now();
  let leftMs = 0;
  try {
    const ready = waitUntilReady(kernel, asked, ms);
    for (const [set] of sets) machine.bytes.fill(0, set, set + count / 8);
    for (const { set, descriptor } of ready)
      machine.bytes[set + (descriptor >> 3)] = machine.u8(set + (descriptor >> 3)) | (1 << (descriptor & 7));
    if (ready.length > 0) leftMs = ms;
    return ready.length;
  } catch (error) {
    leftMs = Math.max(0, ms - (Date.now() - started));
    throw error;
  } finally {
    if (timeout) {
      machine.setU64(timeout + TIMEVAL_ABOVE_TIMESPEC, Math.floor(leftMs / 1000));
      machine.setU64(timeout + TIMEVAL_ABOVE_TIMESPEC + 8, Math.round((leftMs % 1000) * 1000));
    }
  }
}

/** The C library knows only UTC, so it is asked about a moment that is shifted by the zone's offset. */
function localtime(machine: Machine): (time: Pointer) => Pointer {
  const variableName = machine.allocate('TZ');
  const zoneName = { text: '', address: 0 };
  return (time) => {
    const seconds = machine.view.getBigInt64(time, true);
    const variable = machine.c.getenv(variableName);
    const zone = zoneAt(variable ? machine.string(variable) : undefined, Number(seconds));
    machine.setU64(time, seconds + BigInt(zone.offsetSeconds));
    const fields = machine.c.original_localtime(time);
    machine.setU64(time, seconds);
    if (!fields) return 0;
    if (!zoneName.address || zoneName.text !== zone.abbreviation) {
      machine.c.free(zoneName.address);
      zoneName.text = zone.abbreviation;
      zoneName.address = machine.allocate(zone.abbreviation);
    }
    machine.setU32(fields + TM.isDst, Number(zone.isDst));
    machine.setU32(fields + TM.offset, zone.offsetSeconds);
    machine.setU32(fields + TM.zone, zoneName.address);
    return fields;
  };
}
