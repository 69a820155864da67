import { Bytes } from '../c/values.ts';
import { desCrypt } from './des.ts';
import { binary, bytes, upToNul } from './operands.ts';
import type { OpCall, OpTable } from './types.ts';

const SALT = /^[./0-9A-Za-z]{2}/;

function crypt({ system, args: [password = 0, salt = 0] }: OpCall): Bytes {
  const { values } = system;
  const text = upToNul(bytes(system, password, 'crypt'));
  const setting = binary(system, salt).slice(0, 2);
  if (setting.startsWith('$')) values.croak('crypt has only DES here, with a salt of two characters');
  // glibc's answer to a bad salt is one that no hash can equal.
  if (!SALT.test(setting)) return new Bytes(setting === '*0' ? '*1' : '*0');
  return new Bytes(desCrypt(text, setting));
}

export const CRYPT_OPS: OpTable = { crypt: { arity: 2, run: crypt } };
