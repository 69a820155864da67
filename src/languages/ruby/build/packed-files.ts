import { Memory, type Pointer } from '../../../system/memory.ts';
import { loadModule } from './package.ts';
import { KIND } from './wasm/module.ts';

interface Libc {
  memory: WebAssembly.Memory;
  __wasi_vfs_rt_init(): void;
  malloc(bytes: number): Pointer;
  opendir(path: Pointer): Pointer;
  readdir(directory: Pointer): Pointer;
  closedir(directory: Pointer): number;
  open(path: Pointer, flags: number, rest: Pointer): number;
  read(descriptor: number, buffer: Pointer, bytes: number): number;
  close(descriptor: number): number;
}

const FUNCTIONS = ['__wasi_vfs_rt_init', 'malloc', 'opendir', 'readdir', 'closedir', 'open', 'read', 'close'];
const ENTRY = { type: 8, name: 9 };
const DIRECTORY = 3;
const READ_ONLY = 0x4000000;
const EBADF = 8;
const BUFFER_BYTES = 4 * 1024 * 1024;

/** The files under a folder of the file system that is packed into the larger module. Its own C library reads them. */
export function* packedFiles(root: string): Generator<[path: string, content: Uint8Array]> {
  const module = loadModule('ruby+stdlib.wasm');
  const indexOf = (name: string): number => module.functions.findIndex((func) => func.body && func.name === name);
  module.exports = FUNCTIONS.map((name) => ({ name, kind: KIND.function, index: indexOf(name) }));
  module.exports.push({ name: 'memory', kind: KIND.memory, index: 0 });
  const host = new Proxy({}, { get: () => () => EBADF });
  const compiled = new WebAssembly.Module(module.encode() as Uint8Array<ArrayBuffer>);
  const c = new WebAssembly.Instance(compiled, { host }).exports as unknown as Libc;
  c.__wasi_vfs_rt_init();
  const buffer = c.malloc(BUFFER_BYTES);
  const memory = (): Memory => {
    const views = new Memory();
    views.attach(c.memory);
    return views;
  };
  const cPath = (path: string): Pointer => {
    memory().bytes.set(Buffer.from(`${root}${path}\0`, 'latin1'), buffer);
    return buffer;
  };

  function content(path: string): Uint8Array {
    const descriptor = c.open(cPath(path), READ_ONLY, 0);
    const length = c.read(descriptor, buffer, BUFFER_BYTES);
    if (length < 0 || length === BUFFER_BYTES) throw new Error(`cannot read ${path} in Ruby's module`);
    c.close(descriptor);
    return memory().bytes.slice(buffer, buffer + length);
  }

  function* filesIn(folder: string): Generator<[string, Uint8Array]> {
    const directory = c.opendir(cPath(folder));
    if (!directory) throw new Error(`cannot list ${root}${folder} in Ruby's module`);
    for (let entry = c.readdir(directory); entry; entry = c.readdir(directory)) {
      const name = memory().string(entry + ENTRY.name);
      if (name === '.' || name === '..') continue;
      if (memory().u8(entry + ENTRY.type) === DIRECTORY) yield* filesIn(`${folder}/${name}`);
      else yield [`${folder}/${name}`, content(`${folder}/${name}`)];
    }
    c.closedir(directory);
  }

  yield* filesIn('');
}
