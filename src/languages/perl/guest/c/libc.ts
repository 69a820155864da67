import { fromBinary } from '../../../../capture/utf8.ts';
import { fail } from '../../../../system/errno.ts';
import { C_OPEN as OPEN } from '../../../../system/fcntl.ts';
import { checkAccess, linkCount, open } from '../../../../system/fs/calls.ts';
import { BLOCK_BYTES, type Inode } from '../../../../system/fs/nodes.ts';
import { Halt } from '../../../../system/halt.ts';
import type { Kernel } from '../../../../system/kernel.ts';
import type { Imports, Pointer } from '../../../../system/memory.ts';
import { zoneAt } from '../../../../system/time/zones.ts';
import type { Machine } from './machine.ts';

const STAT = { bytes: 144, device: 0, inode: 8, links: 16, mode: 24, owner: 28, group: 32, size: 48, times: 72 };
const TM = { isDst: 32, offset: 36, zone: 40 };
const ANY_DIRECTORY = 0;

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
  };
}

function writeStatus(machine: Machine, { files }: Kernel, node: Inode, status: Pointer): void {
  const { size } = node;
  machine.bytes.fill(0, status, status + STAT.bytes);
  machine.setU32(status + STAT.device, node.readOnly ? 2 : 1);
  machine.setU32(status + STAT.inode, files.numberOf(node));
  machine.setU32(status + STAT.links, linkCount(node));
  machine.setU32(status + STAT.mode, node.type | node.permissions);
  machine.setU32(status + STAT.owner, node.owner);
  machine.setU32(status + STAT.group, node.group);
  machine.setU64(status + STAT.size, size);
  machine.setU32(status + STAT.size + 8, BLOCK_BYTES);
  for (const [index, ms] of [node.accessedMs, node.modifiedMs, node.changedMs].entries()) {
    const seconds = Math.floor(ms / 1000);
    machine.setU64(status + STAT.times + 16 * index, seconds);
    machine.setU32(status + STAT.times + 16 * index + 8, Math.round((ms - 1000 * seconds) * 1000) * 1000);
  }
}

/** The C library knows only UTC, so it is asked about a moment that is shifted by the zone's offset. */
function localtime(machine: Machine): (time: Pointer) => Pointer {
  let zoneName = 0;
  return (time) => {
    const seconds = machine.view.getBigInt64(time, true);
    const variable = machine.withString('TZ', machine.c.getenv);
    const zone = zoneAt(variable ? machine.string(variable) : undefined, Number(seconds));
    machine.setU64(time, seconds + BigInt(zone.offsetSeconds));
    const fields = machine.c.original_localtime(time);
    machine.setU64(time, seconds);
    if (!fields) return 0;
    machine.c.free(zoneName);
    zoneName = machine.allocate(zone.abbreviation);
    machine.setU32(fields + TM.isDst, Number(zone.isDst));
    machine.setU32(fields + TM.offset, zone.offsetSeconds);
    machine.setU32(fields + TM.zone, zoneName);
    return fields;
  };
}
