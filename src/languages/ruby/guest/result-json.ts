import { decodeUtf8, encodeUtf8 } from '../../../capture/utf8.ts';
import type { Value } from './c/exports.ts';
import type { Values } from './c/values.ts';

const MAX_DEPTH = 64;

/**
 * Plain data as JSON text, or else null: nil, booleans, finite numbers, text, arrays, and hashes whose keys are strings
 * or symbols. It is read from outside Ruby, since a snippet may have redefined any method.
 */
export function resultJsonOf(values: Values, root: Value, maxLength: number): string | null {
  let json = '';

  function add(text: string | null): boolean {
    json += text;
    return text !== null && json.length <= maxLength;
  }

  function quoted(string: Value): string | null {
    const encoding = values.encoding(string);
    if (!encoding || values.byteLength(string) > maxLength) return null;
    const bytes = values.binary(string);
    const text = decodeUtf8(bytes);
    const isText = encoding === 'utf-8' ? encodeUtf8(text) === bytes : /^[\0-\x7f]*$/.test(bytes);
    return isText ? JSON.stringify(text) : null;
  }

  function addArray(array: Value, depth: number): boolean {
    let separator = '';
    for (const element of values.elements(array)) {
      if (!add(separator) || !addValue(element, depth)) return false;
      separator = ',';
    }
    return true;
  }

  function addHash(hash: Value, depth: number): boolean {
    const names = new Set<string>();
    for (const [key, value] of values.entries(hash)) {
      const type = values.typeOf(key);
      const name = type === 'String' ? quoted(key) : type === 'Symbol' ? quoted(values.symbolName(key)) : null;
      if (name === null || names.has(name)) return false;
      if (!add(`${names.size > 0 ? ',' : ''}${name}:`) || !addValue(value, depth)) return false;
      names.add(name);
    }
    return true;
  }

  function addValue(value: Value, depth: number): boolean {
    const type = values.typeOf(value);
    switch (type) {
      case 'nil':
        return add('null');
      case 'true':
      case 'false':
        return add(type);
      case 'Integer': {
        const digits = values.digits(value);
        // Whoever reads JSON would round a longer one.
        return add(Number.isSafeInteger(Number(digits)) ? digits : `"${digits}"`);
      }
      case 'Float':
        return Number.isFinite(values.float(value)) && add(JSON.stringify(values.float(value)));
      case 'String':
        return add(quoted(value));
      case 'Array':
        return depth < MAX_DEPTH && add('[') && addArray(value, depth + 1) && add(']');
      case 'Hash':
        return depth < MAX_DEPTH && add('{') && addHash(value, depth + 1) && add('}');
      default:
        return false;
    }
  }

  return addValue(root, 0) ? json : null;
}
