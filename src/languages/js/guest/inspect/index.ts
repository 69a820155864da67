import { proxyParts } from '../globals/proxy.ts';
import { apply, descriptorOf, isObject, joined, type List, list, positionOf, push } from '../intrinsics.ts';
import { more, showKey, showPrimitive } from './primitives.ts';
import { shapeOf } from './shapes.ts';
import type { Entries, InspectOptions, Shape } from './types.ts';

export const CUSTOM_INSPECT = Symbol.for('nodejs.util.inspect.custom');
export const DEFAULT_DEPTH = 2;

interface Walk extends InspectOptions {
  /** Characters left to spend. */
  room: number;
  ancestors: List<object>;
  /** Objects that something inside them refers back to, in the order of their numbers. */
  circular: List<object>;
}

/** Shows a value in the notation of Node's `util.inspect`, without breaking it over lines. */
export function inspect(value: unknown, options: InspectOptions): string {
  return show({ ...options, room: options.maxLength, ancestors: list(), circular: list() }, value, 0);
}

function show(walk: Walk, value: unknown, level: number): string {
  if (!isObject(value)) return showPrimitive(value);
  const proxy = proxyParts(value);
  if (proxy === undefined) return showCustom(walk, value, level) ?? showObject(walk, value, level);
  if (proxy.target === null) return '<Revoked Proxy>';
  if (!walk.showProxy) return show(walk, proxy.target, level);
  if (level > walk.depth) return 'Proxy [Array]';
  return `Proxy [ ${show(walk, proxy.target, level + 1)}, ${show(walk, proxy.handler, level + 1)} ]`;
}

function showCustom(walk: Walk, value: Record<PropertyKey, unknown>, level: number): string | null {
  const custom = value[CUSTOM_INSPECT];
  if (typeof custom !== 'function' || descriptorOf(value, 'constructor')?.value?.prototype === value) return null;
  const depth = walk.depth - level;
  const options = { depth, stylize: (text: string): string => text };
  const shown: unknown = apply(custom, value, [depth, options, (inner: unknown) => show(walk, inner, level)]);
  if (shown === value) return null;
  return typeof shown === 'string' ? shown : show(walk, shown, level);
}

function showObject(walk: Walk, value: object, level: number): string {
  const { ancestors, circular } = walk;
  if (positionOf(ancestors, value) >= 0) {
    if (positionOf(circular, value) < 0) push(circular, value);
    return `[Circular *${positionOf(circular, value) + 1}]`;
  }
  const shape = shapeOf(value, level > 0, walk.internals);
  const { label, prefix, brackets } = shape;
  const lead = prefix && `${prefix} `;
  if (shape.contents === null && shape.keys.length === 0) return brackets === 'none' ? prefix : lead + brackets;
  if (level > walk.depth) return label[0] === '[' ? label : `[${label}]`;

  push(ancestors, value);
  const body = showBody(walk, value, shape, level + 1);
  ancestors.length--;
  const number = positionOf(circular, value) + 1;
  return `${number ? `<ref *${number}> ` : ''}${lead}${brackets === '[]' ? `[ ${body} ]` : `{ ${body} }`}`;
}

function showBody(walk: Walk, value: object, { contents, keys }: Shape, level: number): string {
  const texts = list<string>();
  let { room } = walk;
  const entries: Entries = {
    add(text: string): void {
      push(texts, text);
      // What was spent while making `text` is part of its length, so it is not counted twice.
      room -= text.length + ', '.length;
      walk.room = room;
    },
    show: (inner) => show(walk, inner, level),
    showProperty(descriptor: PropertyDescriptor | undefined): string {
      if (descriptor?.get) return descriptor.set ? '[Getter/Setter]' : '[Getter]';
      return descriptor?.set ? '[Setter]' : show(walk, descriptor?.value, level);
    },
    isFull: () => room <= 0,
  };

  contents?.(entries);
  let index = 0;
  for (; index < keys.length && !entries.isFull(); index++) {
    const key = keys[index] as string | symbol;
    const descriptor = descriptorOf(value, key);
    entries.add(`${showKey(key, descriptor?.enumerable !== false)}: ${entries.showProperty(descriptor)}`);
  }
  if (index < keys.length) entries.add(more(keys.length - index, 'item'));
  return joined(texts, ', ');
}
