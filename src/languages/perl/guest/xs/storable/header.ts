import type { Api } from '../../c/xs/api.ts';
import { type ByteReader, type ByteWriter, CutShort } from '../../c/xs/buffers.ts';
import { BYTE_ORDER, FILE_MAGIC, OLD_FILE_MAGIC, SIZES, VERSION, WRITTEN_MINOR } from './format.ts';
import { isSet } from './perl.ts';

export type Version = typeof VERSION;

const STATED_SIZES = Object.entries(SIZES);

export function writeHeader(output: ByteWriter, networkOrder: boolean): void {
  output.isBigEndian = networkOrder;
  output.byte(2 * VERSION.major + Number(networkOrder));
  output.byte(WRITTEN_MINOR);
  if (networkOrder) return;
  output.byte(BYTE_ORDER.length);
  output.binary(BYTE_ORDER);
  for (const [, size] of STATED_SIZES) output.byte(size);
}

/** Dies unless the image is one that we can read, and tells `input` its byte order. */
export function readHeader(api: Api, input: ByteReader): Version {
  try {
    if (input.source === 'file') checkMagic(api, input);
    const first = input.byte();
    const version = { major: first >> 1, minor: first >> 1 > 1 ? input.byte() : 0 };
    checkVersion(api, version);
    input.isBigEndian = (first & 1) === 1;
    if (!input.isBigEndian) checkMachine(api, input, version);
    return version;
  } catch (error) {
    if (error instanceof CutShort) api.values.croak(`Magic number checking on storable ${input.source} failed`);
    throw error;
  }
}

function checkMagic({ scalars, values }: Api, input: ByteReader): void {
  const start = scalars.binary(input.take(FILE_MAGIC.length));
  if (
    start !== FILE_MAGIC &&
    start + scalars.binary(input.take(OLD_FILE_MAGIC.length - start.length)) !== OLD_FILE_MAGIC
  ) {
    values.croak('File is not a perl storable');
  }
}

function checkVersion(api: Api, { major, minor }: Version): void {
  const isTooNew =
    major === VERSION.major ? minor > VERSION.minor && !isSet(api, 'accept_future_minor') : major > VERSION.major;
  if (!isTooNew && major > 0) return;
  const age = isTooNew ? 'more recent' : 'older';
  api.values.croak(`Storable binary image v${major}.${minor} ${age} than I am (v${VERSION.major}.${VERSION.minor})`);
}

function checkMachine({ scalars, values }: Api, input: ByteReader, { major, minor }: Version): void {
  const stated = major >= 2 && minor >= 2 ? STATED_SIZES : STATED_SIZES.slice(0, 3);
  const order = scalars.binary(input.take(input.byte()));
  const sizes = scalars.binary(input.take(stated.length));
  if (order !== BYTE_ORDER) values.croak('Byte order is not compatible');
  for (const [index, [name, size]] of stated.entries()) {
    if (sizes.charCodeAt(index) !== size) values.croak(`${name} size is not compatible`);
  }
}
