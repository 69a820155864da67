import type { Pointer } from '../../../../system/memory.ts';
import { type Hooks, MAX_SIZE } from './interface.ts';
import { TYPES, ZVAL } from './layout.ts';
import type { Machine } from './machine.ts';

/** A function may need a copy of each of two arguments. */
const COPIES = 2;

/** Gives a zval whose number a size can hold. One that is a variable of the snippet is copied first. */
export function sizeHooks(machine: Machine): Pick<Hooks, 'saturated'> {
  let copies = 0;
  let made = 0;
  return {
    saturated(value: Pointer, isShared: number): Pointer {
      const type = machine.u8(value + ZVAL.type);
      if (type !== TYPES.integer && type !== TYPES.float) return value;
      const number =
        type === TYPES.integer ? Number(machine.view.getBigInt64(value, true)) : machine.view.getFloat64(value, true);
      // PHP has its own word to say about a float that no integer stands for.
      const isWhole = type === TYPES.integer || (Number.isInteger(number) && Math.abs(number) < 2 ** 63);
      if (!isWhole || Math.abs(number) <= MAX_SIZE) return value;
      copies ||= machine.c.malloc(COPIES * ZVAL.bytes);
      const target = isShared ? copies + (made++ % COPIES) * ZVAL.bytes : value;
      machine.setU32(target + ZVAL.type, type);
      if (type === TYPES.integer) machine.setU64(target, Math.sign(number) * MAX_SIZE);
      else machine.view.setFloat64(target, Math.sign(number) * MAX_SIZE, true);
      return target;
    },
  };
}
