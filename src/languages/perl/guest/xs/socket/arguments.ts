import type { Sv } from '../../c/exports.ts';
import type { Api } from '../../c/xs/api.ts';
import type { Span } from '../../c/xs/layout.ts';

export const FAMILY = { unix: 1, inet: 2, inet6: 10 };
export const [IPV4_BYTES, IPV6_BYTES] = [4, 16];

/** An argument of the function `name` that must be bytes, and so many of them if a size is given. */
export function bytesOf({ referents, scalars, values }: Api, name: string, sv: Sv, size?: number): Span {
  let text = scalars.span(sv);
  if (values.isUtf8(sv)) {
    const copy = referents.temporary(scalars.fromSpan(text, true));
    if (!scalars.downgrade(copy)) values.croak(`Wide character in Socket::${name}`);
    text = scalars.span(copy);
  }
  if (size !== undefined && text.length !== size) {
    values.croak(`Bad arg length for Socket::${name}, length is ${text.length}, should be ${size}`);
  }
  return text;
}
