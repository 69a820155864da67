import { linkCount } from '../fs/calls.ts';
import { BLOCK_BYTES, type Inode } from '../fs/nodes.ts';
import type { Pointer } from '../memory.ts';
import type { EmscriptenProcess } from './process.ts';

const STAT = {
  device: 0,
  mode: 4,
  links: 8,
  owner: 12,
  group: 16,
  size: 24,
  blockSize: 32,
  blocks: 36,
  accessedMs: 40,
  modifiedMs: 56,
  changedMs: 72,
  number: 88,
  bytes: 96,
};
const STATFS = { blockSize: 4, counts: 8, maxName: 56, fragmentSize: 60, bytes: 84 };
const TIMESPEC = { nanoseconds: 8, bytes: 16 };
const UTIME = { now: 2 ** 30 - 1, omit: 2 ** 30 - 2 };
const SECTOR_BYTES = 512;
const MAX_NAME_BYTES = 255;

export function writeStatus({ memory, kernel }: EmscriptenProcess, node: Inode, status: Pointer): void {
  memory.bytes.fill(0, status, status + STAT.bytes);
  memory.setU32(status + STAT.device, node.readOnly ? 2 : 1);
  memory.setU32(status + STAT.mode, node.type | node.permissions);
  memory.setU32(status + STAT.links, linkCount(node));
  memory.setU32(status + STAT.owner, node.owner);
  memory.setU32(status + STAT.group, node.group);
  memory.setU64(status + STAT.size, node.size);
  memory.setU32(status + STAT.blockSize, BLOCK_BYTES);
  memory.setU32(status + STAT.blocks, Math.ceil(node.size / BLOCK_BYTES) * (BLOCK_BYTES / SECTOR_BYTES));
  memory.setU64(status + STAT.number, kernel.files.numberOf(node));
  for (const time of ['accessedMs', 'modifiedMs', 'changedMs'] as const) {
    const seconds = Math.floor(node[time] / 1000);
    const microseconds = Math.min(Math.round((node[time] - 1000 * seconds) * 1000), 999_999);
    memory.setU64(status + STAT[time], seconds);
    memory.setU32(status + STAT[time] + TIMESPEC.nanoseconds, 1000 * microseconds);
  }
}

/** The disk is as large as the snippet's allowance of memory. */
export function writeDiskStatus({ memory, kernel }: EmscriptenProcess, status: Pointer): void {
  memory.bytes.fill(0, status, status + STATFS.bytes);
  memory.setU32(status + STATFS.blockSize, BLOCK_BYTES);
  memory.setU32(status + STATFS.fragmentSize, BLOCK_BYTES);
  memory.setU32(status + STATFS.maxName, MAX_NAME_BYTES);
  // All blocks, the free ones and the available ones; all nodes, and the free ones.
  const blocks = Math.floor(kernel.host.memoryBytes / BLOCK_BYTES);
  for (let index = 0; index < 5; index++) memory.setU64(status + STATFS.counts + 8 * index, blocks);
}

/** `times` holds two of struct timespec, or is NULL for now. */
export function setTimes({ memory }: EmscriptenProcess, node: Inode, times: Pointer): void {
  node.requireWritable();
  const now = Date.now();
  for (const [index, time] of (['accessedMs', 'modifiedMs'] as const).entries()) {
    const given = times + index * TIMESPEC.bytes;
    const nanoseconds = times ? memory.i32(given + TIMESPEC.nanoseconds) : UTIME.now;
    if (nanoseconds === UTIME.omit) continue;
    node[time] =
      nanoseconds === UTIME.now ? now : 1000 * Number(memory.view.getBigInt64(given, true)) + nanoseconds / 1e6;
  }
  node.changedMs = now;
}

export function setPermissions(node: Inode, permissions: number): void {
  node.requireWritable();
  node.permissions = permissions & 0o7777;
  node.changedMs = Date.now();
}

/** -1 leaves either as it is. */
export function setOwner(node: Inode, owner: number, group: number): void {
  node.requireWritable();
  if (owner !== -1) node.owner = owner >>> 0;
  if (group !== -1) node.group = group >>> 0;
  node.changedMs = Date.now();
}
