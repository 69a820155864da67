import { type Bytes, ESCAPES, expandEscapes } from './escapes.ts';

/** What bash's built-in `echo` writes. */
export function echo(args: readonly Bytes[]): Bytes {
  const firstText = args.findIndex((arg) => !/^-[neE]+$/.test(arg));
  const optionCount = firstText === -1 ? args.length : firstText;
  const options = args.slice(0, optionCount).join('');
  const text = args.slice(optionCount).join(' ');

  const expands = options.lastIndexOf('e') > options.lastIndexOf('E');
  const { bytes, stopped } = expands ? expandEscapes(text, ESCAPES.echo) : { bytes: text, stopped: false };
  return stopped || options.includes('n') ? bytes : `${bytes}\n`;
}
