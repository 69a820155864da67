import {
  contains,
  descriptorOf,
  endsWith,
  getPrototypeOf,
  inheritedBy,
  isEnumerable,
  isObject,
  matches,
  sourceOf,
  toStringTag,
  toText,
} from '../intrinsics.ts';

/** A proxy can invent prototypes for ever. */
const MAX_PROTOTYPES = 1000;

/** The nearest named constructor that the value is an instance of; null when it has no prototype. */
function classNameOf(value: object): string | null {
  let link: object | null = value;
  for (let steps = 0; link !== null && steps < MAX_PROTOTYPES; steps++, link = getPrototypeOf(link)) {
    const maker: unknown = descriptorOf(link, 'constructor')?.value;
    if (typeof maker !== 'function' || maker.name === '') continue;
    if (isObject(maker.prototype) && inheritedBy(maker.prototype, value)) return toText(maker.name);
  }
  return getPrototypeOf(value) === null ? null : 'Object <[Object: null prototype] {}>';
}

function tagOf(value: object): string {
  try {
    const tag = (value as Record<symbol, unknown>)[toStringTag];
    return typeof tag === 'string' && !isEnumerable(value, toStringTag) ? tag : '';
  } catch {
    return '';
  }
}

/** Such as `Map(2)`, `Object [Generator]` or `[Array(1): null prototype]`. */
export function labelOf(value: object, kind: string, size = ''): string {
  const className = classNameOf(value);
  const tag = tagOf(value);
  const label = className === null ? `[${kind}${size}: null prototype]` : className + size;
  return contains(className ?? kind, tag) ? label : `${label} [${tag}]`;
}

export function functionHeading(value: object): string {
  const ownName: unknown = (value as { name: unknown }).name;
  const name = isObject(ownName) ? '' : toText(ownName);
  const source = sourceOf(value);
  if (matches(/^class\b(?!\s*\()/, source)) {
    const parent = getPrototypeOf(value) as { name?: unknown } | null;
    const parentName = parent === null ? '[null prototype]' : toText(parent.name ?? '');
    return `[class ${name || '(anonymous)'}${parentName && ` extends ${parentName}`}]`;
  }
  const className = classNameOf(value);
  const type = className !== null && matches(/^(Async)?(Generator)?Function$/, className) ? className : 'Function';
  const heading = `[${type}${className === null ? ' (null prototype)' : ''}${name ? `: ${name}` : ' (anonymous)'}]`;
  return className === null || className === type ? heading : `${heading} ${className}`;
}

/** Such as `TypeError: x is not a function`. A subclass that sets no name of its own is named too. */
export function errorHeading(error: object): string {
  const name = textOf(error, 'name', 'Error');
  const message = textOf(error, 'message', '');
  const className = classNameOf(error) ?? name;
  let title = name;
  if (endsWith(name, 'Error')) title = contains(className, name) ? className : `${className} [${name}]`;
  return title && message ? `${title}: ${message}` : title + message;
}

function textOf(error: object, key: 'name' | 'message', fallback: string): string {
  try {
    return toText((error as Error)[key] ?? fallback);
  } catch {
    return fallback;
  }
}
