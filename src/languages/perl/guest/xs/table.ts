import { B_MODULES } from './b/index.ts';
import { HTML_ENTITIES } from './html-entities.ts';
import { MRO } from './mro/index.ts';
import { POSIX_DESCRIPTORS } from './posix/descriptors.ts';
import { POSIX_MATHS } from './posix/maths.ts';
import { POSIX_NUMBERS } from './posix/numbers.ts';
import { POSIX_TEXT } from './posix/text.ts';
import { POSIX_TIME } from './posix/time.ts';
import { SOCKET } from './socket/index.ts';
import { STORABLE } from './storable/index.ts';
import { SUB_IDENTIFY } from './sub-identify.ts';
import { TIME_HIRES } from './time-hires.ts';
import { TIME_PIECE } from './time-piece.ts';
import type { XsFunction, XsModule } from './types.ts';

const MODULES: Record<string, XsModule> = {
  ...B_MODULES,
  'HTML::Entities': HTML_ENTITIES,
  mro: MRO,
  POSIX: { ...POSIX_DESCRIPTORS, ...POSIX_MATHS, ...POSIX_NUMBERS, ...POSIX_TEXT, ...POSIX_TIME },
  Socket: SOCKET,
  Storable: STORABLE,
  'Sub::Identify': SUB_IDENTIFY,
  'Time::HiRes': TIME_HIRES,
  'Time::Piece': TIME_PIECE,
};

interface Definition {
  module: string;
  /** With its package. */
  name: string;
  usage: string;
  prototype: string | undefined;
  /** How many arguments it takes. */
  least: number;
  most: number;
  run: XsFunction;
}

function define(module: string, key: string, run: XsFunction): Definition {
  const [, name = '', list = '', prototype] = /^(\w+)\((.*)\)(?: (.*))?$/.exec(key) ?? [];
  const count = list.match(/[^,[\]\s][^,[\]]*/g)?.length ?? 0;
  const least = count - (list.match(/=|\[|\.\.\./g)?.length ?? 0);
  const most = list.includes('...') ? Number.POSITIVE_INFINITY : count;
  return { module, name: `${module}::${name}`, usage: `${module}::${name}(${list})`, prototype, least, most, run };
}

export const XS_FUNCTIONS: readonly Definition[] = Object.entries(MODULES).flatMap(([module, functions]) =>
  Object.entries(functions).map(([key, run]) => define(module, key, run)),
);
