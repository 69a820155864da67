import { linkCount } from './fs/calls.ts';
import { BLOCK_BYTES, type Inode } from './fs/nodes.ts';
import type { Kernel } from './kernel.ts';
import type { Memory, Pointer } from './memory.ts';

const STAT = {
  bytes: 144,
  device: 0,
  inode: 8,
  links: 16,
  mode: 24,
  owner: 28,
  group: 32,
  size: 48,
  blockSize: 56,
  blocks: 64,
  times: 72,
};
const SECTOR_BYTES = 512;

/** Fills the struct stat of WASI's C library, which has room for more than WASI itself tells. */
export function writeStatus(memory: Memory, { files }: Kernel, node: Inode, status: Pointer): void {
  const { size } = node;
  memory.bytes.fill(0, status, status + STAT.bytes);
  memory.setU32(status + STAT.device, node.readOnly ? 2 : 1);
  memory.setU32(status + STAT.inode, files.numberOf(node));
  memory.setU32(status + STAT.links, linkCount(node));
  memory.setU32(status + STAT.mode, node.type | node.permissions);
  memory.setU32(status + STAT.owner, node.owner);
  memory.setU32(status + STAT.group, node.group);
  memory.setU64(status + STAT.size, size);
  memory.setU32(status + STAT.blockSize, BLOCK_BYTES);
  memory.setU64(status + STAT.blocks, Math.ceil(size / BLOCK_BYTES) * (BLOCK_BYTES / SECTOR_BYTES));
  for (const [index, ms] of [node.accessedMs, node.modifiedMs, node.changedMs].entries()) {
    const seconds = Math.floor(ms / 1000);
    memory.setU64(status + STAT.times + 16 * index, seconds);
    memory.setU32(
      status + STAT.times + 16 * index + 8,
      Math.min(Math.round((ms - 1000 * seconds) * 1000), 999_999) * 1000,
    );
  }
}
