/** The constants of Linux's fcntl.h, where WASI's differ or are missing. */
export const LINUX_FCNTL = {
  O_RDONLY: 0,
  O_WRONLY: 1,
  O_RDWR: 2,
  O_ACCMODE: 3,
  O_CREAT: 0o100,
  O_EXCL: 0o200,
  O_NOCTTY: 0o400,
  O_TRUNC: 0o1000,
  O_APPEND: 0o2000,
  O_NONBLOCK: 0o4000,
  O_NDELAY: 0o4000,
  O_DSYNC: 0o10000,
  O_ASYNC: 0o20000,
  O_DIRECT: 0o40000,
  O_DIRECTORY: 0o200000,
  O_NOFOLLOW: 0o400000,
  O_NOATIME: 0o1000000,
  O_SYNC: 0o4010000,
  O_RSYNC: 0o4010000,
  O_LARGEFILE: 0,
  F_DUPFD: 0,
  F_GETFD: 1,
  F_SETFD: 2,
  F_GETFL: 3,
  F_SETFL: 4,
  F_GETLK: 5,
  F_SETLK: 6,
  F_SETLKW: 7,
  F_RDLCK: 0,
  F_WRLCK: 1,
  F_UNLCK: 2,
  S_IFIFO: 0o10000,
};

/** The flags of `open`, as the C code in the module knows them. */
export const C_OPEN = {
  append: 1,
  nonBlocking: 4,
  descriptorFlags: 0xfff,
  create: 0x1000,
  directory: 0x2000,
  exclusive: 0x4000,
  truncate: 0x8000,
  noFollow: 0x1000000,
  read: 0x4000000,
  write: 0x10000000,
};

/** Each flag that changes anything here: Linux's, and C's. */
const FLAG_PAIRS = [
  [LINUX_FCNTL.O_APPEND, C_OPEN.append],
  [LINUX_FCNTL.O_NONBLOCK, C_OPEN.nonBlocking],
  [LINUX_FCNTL.O_CREAT, C_OPEN.create],
  [LINUX_FCNTL.O_DIRECTORY, C_OPEN.directory],
  [LINUX_FCNTL.O_EXCL, C_OPEN.exclusive],
  [LINUX_FCNTL.O_TRUNC, C_OPEN.truncate],
  [LINUX_FCNTL.O_NOFOLLOW, C_OPEN.noFollow],
] as const;

export function toCFlags(linuxFlags: number): number {
  const mode = linuxFlags & LINUX_FCNTL.O_ACCMODE;
  const access = (mode === LINUX_FCNTL.O_WRONLY ? 0 : C_OPEN.read) | (mode === LINUX_FCNTL.O_RDONLY ? 0 : C_OPEN.write);
  return FLAG_PAIRS.reduce((flags, [linux, c]) => (linuxFlags & linux ? flags | c : flags), access);
}

/** Leaves out the access mode. */
export function toLinuxFlags(cFlags: number): number {
  return FLAG_PAIRS.reduce((flags, [linux, c]) => (cFlags & c ? flags | linux : flags), 0);
}
