import { decodeUtf8, encodeUtf8 } from '../../../../capture/utf8.ts';
import type { Sv } from '../c/exports.ts';
import type { Api } from '../c/xs/api.ts';
import type { XsModule } from './types.ts';

const ENTITY = /&(?:#(\d{1,15})|#[xX]([\da-fA-F]{1,8})|(\w+))(;?)/y;
const MAX_CODE_POINT = 0x10ffff;
const NOT_ASCII = /[\x80-\xff]/;

/** In UTF-8, or nothing for an entity that stays as it is. A name in `%entity2char` may include its semicolon. */
function meaning(api: Api, names: Sv, [, decimal, hexadecimal, name, end]: RegExpExecArray): string | undefined {
  const { calls, hashes, scalars, values } = api;
  if (name === undefined) {
    const code = decimal === undefined ? Number.parseInt(hexadecimal ?? '', 16) : Number(decimal);
    if (code < 0x80) return code === 0 ? undefined : String.fromCharCode(code);
    return encodeUtf8(code > MAX_CODE_POINT ? '\ufffd' : String.fromCodePoint(code));
  }
  const find = (key: string): Sv => hashes.get(names, scalars.setBytes(calls.target, key));
  const found = find(name) || (end && find(name + end));
  return found ? inUtf8(scalars.bytes(found), values.isUtf8(found)) : undefined;
}

function inUtf8(binary: string, isUtf8: boolean): string {
  return isUtf8 || !NOT_ASCII.test(binary) ? binary : encodeUtf8(binary);
}

/** Text stays bytes unless an entity needs more. */
function decode(api: Api, sv: Sv, target: Sv): Sv {
  const { scalars, values } = api;
  if (!values.isDefined(values.fetch(sv))) return target;
  const names = api.variable('HTML::Entities::entity2char', 'hash');
  const [source, wasUtf8] = [scalars.bytes(sv), values.isUtf8(sv)];
  const text = inUtf8(source, wasUtf8);
  let [decoded, done] = ['', 0];
  for (let start = text.indexOf('&'); start >= 0; start = text.indexOf('&', start + 1)) {
    ENTITY.lastIndex = start;
    const entity = ENTITY.exec(text);
    const character = entity ? meaning(api, names, entity) : undefined;
    if (!entity || character === undefined) continue;
    decoded += text.slice(done, start) + character;
    done = start + entity[0].length;
  }
  decoded += text.slice(done);
  if (wasUtf8 || /[\xc4-\xff]/.test(decoded)) return scalars.setBytes(target, decoded, true);
  return scalars.setBytes(target, NOT_ASCII.test(decoded) ? decodeUtf8(decoded) : decoded);
}

export const HTML_ENTITIES: XsModule = {
  /** In void context it changes its arguments. */
  'decode_entities(...)'(api: Api, ...texts: Sv[]): Sv[] {
    const { calls, values } = api;
    if (calls.wantsNothing) return texts.map((text) => decode(api, text, text));
    return (calls.wantsList ? texts : texts.slice(0, 1)).map((text) => decode(api, text, values.mortal(undefined)));
  },
};
