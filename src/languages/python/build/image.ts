import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { LINUX_ERRORS } from '../../../system/linux-errors.ts';
import { STACK } from '../guest/c/abi.ts';
import { reseed } from '../guest/c/hashes.ts';
import type { Image } from '../guest/image.ts';
import { findHashed } from './hashed.ts';
import { BuildInterpreter, type Files } from './interpreter.ts';

const script = (name: string): string => readFileSync(join(import.meta.dirname, name), 'utf8');

/** Starts Python, and keeps its memory. */
export function buildImage(module: WebAssembly.Module, files: Files): Image {
  const python = new BuildInterpreter(module, files);
  const { machine } = python;
  const errorNumbers = Object.fromEntries(Object.entries(LINUX_ERRORS).map(([name, [number]]) => [name, number]));
  python.run(`linux_errors = ${JSON.stringify(errorNumbers)}`);
  python.run(script('hashed.py'));
  python.run(script('start.py'));
  const [driver = 0, addresses = 0, misplaced = 0] = ['driver', 'addresses', 'misplaced'].map((name) =>
    machine.attribute(machine.module('__main__'), name),
  );
  const textFrom = (callable: number): string =>
    new TextDecoder().decode(machine.bytesOf(machine.call(callable, [])) as Uint8Array);
  machine.bytes.fill(0, STACK.low, STACK.high);

  const started = machine.snapshot();
  const found = JSON.parse(textFrom(addresses));
  machine.restore(started);
  const hashed = findHashed(machine, found);
  const usedBytes = machine.u32(machine.c.emscripten_get_sbrk_ptr());
  const { regions } = machine.snapshot();
  if (machine.hasOutgrown(started)) throw new Error('Python needs more memory to start than INITIAL_BYTES');

  reseed(machine, hashed, randomBytes);
  const lost = textFrom(misplaced);
  if (lost) throw new Error(`With a new hash seed, Python cannot find these keys: ${lost}`);
  return { regions, usedBytes, driver, hashed };
}
