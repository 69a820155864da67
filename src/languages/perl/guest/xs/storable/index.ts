import type { Sv } from '../../c/exports.ts';
import type { Api } from '../../c/xs/api.ts';
import type { ByteReader } from '../../c/xs/buffers.ts';
import { NO, UNDEF, YES } from '../../c/xs/scalars.ts';
import type { XsFunction, XsModule } from '../types.ts';
import { ALLOW } from './format.ts';
import { readHeader, writeHeader } from './header.ts';
import { setting } from './perl.ts';
import { Reader } from './reader.ts';
import { Writer } from './writer.ts';

const ALLOW_ALL = ALLOW.bless | ALLOW.tie;

/** What is going on, for hooks that ask. */
interface State {
  activity: 'storing' | 'retrieving' | null;
  networkOrder: boolean;
}

const states = new WeakMap<Api, State>();

function stateOf(api: Api): State {
  if (!states.has(api)) states.set(api, { activity: null, networkOrder: false });
  return states.get(api) as State;
}

/** A hook may itself freeze or thaw something. */
function during<T>(api: Api, activity: State['activity'], networkOrder: boolean, work: () => T): T {
  const state = stateOf(api);
  const { activity: outerActivity, networkOrder: outerOrder } = state;
  state.activity = activity;
  state.networkOrder = networkOrder;
  try {
    return work();
  } finally {
    state.activity = outerActivity;
    if (outerActivity) state.networkOrder = outerOrder;
  }
}

function write(api: Api, target: Sv, networkOrder: boolean, cloning: boolean): Sv {
  const [output, tags] = [api.newWriter(), api.newValueNumbers()];
  writeHeader(output, networkOrder);
  try {
    during(api, 'storing', networkOrder, () => new Writer(api, output, tags, cloning).item(target));
  } finally {
    tags.free();
  }
  return output.finish();
}

function read(api: Api, input: ByteReader, allowed: number, cloning: boolean, tainted: boolean): Sv {
  const terms = { version: readHeader(api, input), allowed, cloning, tainted };
  return during(api, 'retrieving', input.isBigEndian, () => new Reader(api, input, terms).read());
}

function allowedBy(api: Api, flags: Sv | undefined): number {
  const sv = flags && api.values.isDefined(api.values.fetch(flags)) ? flags : setting(api, 'flags');
  return api.scalars.int(sv);
}

function freezer(networkOrder: boolean): XsFunction {
  return (api: Api, reference = UNDEF) => {
    const { values } = api;
    return write(api, values.referent(values.fetch(reference)) || values.croak('not a reference'), networkOrder, false);
  };
}

function thaw(api: Api, image = UNDEF, flags?: Sv): Sv {
  const { magics, referents, scalars, values } = api;
  if (!values.isDefined(values.fetch(image))) return UNDEF;
  // A copy, which no hook can change. The image may have passed through text.
  const bytes = referents.temporary(scalars.fromSpan(scalars.span(image), values.isUtf8(image)));
  if (!scalars.downgrade(bytes)) values.croak('Frozen string corrupt - contains characters outside 0-255');
  return read(api, api.newReader('string', bytes), allowedBy(api, flags), false, magics.isTainted(image));
}

/** The functions for files are in Perl, around these. */
export const STORABLE: XsModule = {
  'freeze(...)': freezer(false),
  'nfreeze(...)': freezer(true),
  'thaw(...)': thaw,

  'mstore(obj) $': freezer(false),
  'net_mstore(obj) $': freezer(true),
  'mretrieve(sv, flag = 6) $;$': thaw,
  'pretrieve(f, flag = 6) $;$': (api: Api, handle: Sv, flags?: Sv) =>
    read(api, api.newReader('file', handle), allowedBy(api, flags), false, api.magics.checksTaint),

  'dclone(sv) $'(api: Api, reference: Sv): Sv {
    const { magics, values } = api;
    const image = write(api, values.referent(values.fetch(reference)) || values.croak('Not a reference'), false, true);
    return read(api, api.newReader('string', image), ALLOW_ALL, true, magics.isTainted(reference));
  },

  'is_storing() ': (api) => (stateOf(api).activity === 'storing' ? YES : NO),
  'is_retrieving() ': (api) => (stateOf(api).activity === 'retrieving' ? YES : NO),
  'last_op_in_netorder() ': (api) => (stateOf(api).networkOrder ? YES : NO),
};
