import { type ErrorName, LINUX_ERRORS } from './linux-errors.ts';

/** WASI numbers its errors from 1, in this order. The C code in the module knows only these numbers. */
const WASI_NAMES = `E2BIG EACCES EADDRINUSE EADDRNOTAVAIL EAFNOSUPPORT EAGAIN EALREADY EBADF EBADMSG EBUSY ECANCELED
  ECHILD ECONNABORTED ECONNREFUSED ECONNRESET EDEADLK EDESTADDRREQ EDOM EDQUOT EEXIST EFAULT EFBIG EHOSTUNREACH EIDRM
  EILSEQ EINPROGRESS EINTR EINVAL EIO EISCONN EISDIR ELOOP EMFILE EMLINK EMSGSIZE EMULTIHOP ENAMETOOLONG ENETDOWN
  ENETRESET ENETUNREACH ENFILE ENOBUFS ENODEV ENOENT ENOEXEC ENOLCK ENOLINK ENOMEM ENOMSG ENOPROTOOPT ENOSPC ENOSYS
  ENOTCONN ENOTDIR ENOTEMPTY ENOTRECOVERABLE ENOTSOCK ENOTSUP ENOTTY ENXIO EOVERFLOW EOWNERDEAD EPERM EPIPE EPROTO
  EPROTONOSUPPORT EPROTOTYPE ERANGE EROFS ESPIPE ESRCH ESTALE ETIMEDOUT ETXTBSY EXDEV`.split(/\s+/) as ErrorName[];

const HIGHEST_LINUX_NUMBER = LINUX_ERRORS.EHWPOISON[0];
const TEXTS = new Map<number, string>(Object.values(LINUX_ERRORS));

/** C's errno for each Linux number. Those that WASI lacks take the free numbers, so that any number that is set reads back. */
const C_NUMBERS = [0];
for (const [index, name] of WASI_NAMES.entries()) C_NUMBERS[LINUX_ERRORS[name][0]] = index + 1;
for (let number = 1, free = WASI_NAMES.length + 1; number <= HIGHEST_LINUX_NUMBER; number++) {
  C_NUMBERS[number] ??= free++;
}

export function toCErrno(linuxNumber: number): number {
  return C_NUMBERS[linuxNumber] ?? linuxNumber;
}

export function toLinuxErrno(cNumber: number): number {
  const linuxNumber = C_NUMBERS.indexOf(cNumber);
  return linuxNumber < 0 ? cNumber : linuxNumber;
}

export function errorText(linuxNumber: number): string {
  return linuxNumber === 0 ? '' : (TEXTS.get(linuxNumber) ?? `Unknown error ${linuxNumber}`);
}

/** A failed system call. It is no `Error`: failures are common, and a stack trace would be most of their cost. */
class SystemError {
  readonly errno: number;

  constructor(name: ErrorName) {
    this.errno = toCErrno(LINUX_ERRORS[name][0]);
  }
}

export function fail(name: ErrorName): never {
  throw new SystemError(name);
}

/** Runs a system call. Anything but its own failure passes through, such as a `longjmp`. */
export function attempt<T>(call: () => T, onFailure: (errno: number) => T): T {
  try {
    return call();
  } catch (error) {
    if (error instanceof SystemError) return onFailure(error.errno);
    throw error;
  }
}
