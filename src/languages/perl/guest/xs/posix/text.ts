import type { Sv } from '../../c/exports.ts';
import type { Api } from '../../c/xs/api.ts';
import { UNDEF } from '../../c/xs/scalars.ts';
import type { XsFunction, XsModule } from '../types.ts';

/* The only locale is C, in which a character is one byte of ASCII. */

const MAX_ASCII = 0x7f;

/** The difference between the first bytes that differ. */
function strcoll(api: Api, first: Sv, second: Sv): Sv {
  const { scalars } = api;
  const left = scalars.span(first);
  const right = scalars.span(second);
  let index = 0;
  while (scalars.byteAt(left, index) && scalars.byteAt(left, index) === scalars.byteAt(right, index)) index++;
  return api.integerResult(scalars.byteAt(left, index) - scalars.byteAt(right, index));
}

/** The first character of a string, or -1 where C sees none. */
function firstCharacter(api: Api, string: Sv, limit: Sv | undefined): number {
  const { scalars, values } = api;
  if (!values.isDefined(values.fetch(string))) return 0;
  const text = scalars.span(string);
  if (text.length === 0 || (limit && scalars.int(limit) === 0)) return -1;
  const byte = scalars.byteAt(text, 0);
  if (byte > MAX_ASCII) api.setErrno('EILSEQ');
  return byte > MAX_ASCII ? -1 : byte;
}

function ofStatus(read: (status: number) => number | boolean): XsFunction {
  return (api, status) => api.integerResult(Number(read(api.scalars.int(status))));
}

export const POSIX_TEXT: XsModule = {
  'strcoll(s1, s2)': strcoll,
  'strxfrm(src)': (api, text) => api.bytesResult(api.scalars.bytes(text), api.values.isUtf8(text)),
  'mblen(s, n = ~0)': (api: Api, string: Sv, limit?: Sv) =>
    api.integerResult(Math.sign(firstCharacter(api, string, limit))),

  'mbtowc(pwc, s, n = ~0)'(api: Api, target: Sv, string: Sv, limit?: Sv): Sv {
    const character = firstCharacter(api, string, limit);
    if (character >= 0 && target !== UNDEF && api.values.isDefined(string)) api.scalars.setInteger(target, character);
    return api.integerResult(Math.sign(character));
  },

  'wctomb(s, wchar)'(api: Api, target: Sv, wide: Sv): Sv {
    const character = api.scalars.int(wide);
    if (target === UNDEF) return api.integerResult(0);
    const fits = character >= 0 && character <= MAX_ASCII;
    if (fits) api.scalars.setBytes(target, String.fromCharCode(character));
    else api.setErrno('EILSEQ');
    return api.integerResult(fits ? 1 : -1);
  },

  'WEXITSTATUS(status)': ofStatus((status) => (status >> 8) & 0xff),
  'WSTOPSIG(status)': ofStatus((status) => (status >> 8) & 0xff),
  'WTERMSIG(status)': ofStatus((status) => status & 0x7f),
  'WIFEXITED(status)': ofStatus((status) => (status & 0x7f) === 0),
  'WIFSIGNALED(status)': ofStatus((status) => (status & 0x7f) > 0 && (status & 0x7f) < 0x7f),
  'WIFSTOPPED(status)': ofStatus((status) => (status & 0xff) === 0x7f),
};
