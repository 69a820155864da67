import unixCrypt from 'unix-crypt-td-js';
import { Bytes } from '../c/values.ts';
import type { OpCall, OpTable } from './types.ts';

/** DES reads no more of a password than this. */
const PASSWORD_BYTES = 8;
const SALT = /^[./0-9A-Za-z]{2}/;

function crypt({ system: { values }, args: [password = 0, salt = 0] }: OpCall): Bytes {
  const text = values.text(password, 4 * PASSWORD_BYTES).replace(/\0.*/s, '');
  if (values.isUtf8(password) && /[^\0-\xff]/.test(text)) values.croak('Wide character in crypt');
  const setting = values.binary(salt, 2);
  if (setting.startsWith('$')) values.croak('crypt has only DES here, with a salt of two characters');
  // glibc's answer to a bad salt is one that no hash can equal.
  if (!SALT.test(setting)) return new Bytes(setting === '*0' ? '*1' : '*0');
  return new Bytes(
    unixCrypt(
      [...text.slice(0, PASSWORD_BYTES)].map((byte) => byte.charCodeAt(0)),
      setting,
    ),
  );
}

export const CRYPT_OPS: OpTable = { crypt: { arity: 2, run: crypt } };
