import type { Sv } from '../c/exports.ts';
import type { Api } from '../c/xs/api.ts';
import type { System } from '../system.ts';
import type { XsModule } from './types.ts';

type Clock = (system: System) => number;

const RESOLUTION_SECONDS = 1e-9;

/** The time that the snippet has not spent sleeping. */
export const cpuMs: Clock = ({ kernel, startedAt, signals }) =>
  Math.max(0, kernel.preciseNow() - startedAt - signals.sleptMs);
const realMs: Clock = ({ kernel }) => kernel.preciseNow();
const monotonicMs: Clock = ({ host }) => host.now();
/** By Linux's numbers. */
const CLOCKS = [realMs, monotonicMs, cpuMs, cpuMs, monotonicMs, realMs, monotonicMs, monotonicMs];

/** A function of a clock, which gives -1 for one that does not exist. */
function ofClock(api: Api, id: Sv | undefined, read: (clock: Clock) => number): Sv {
  const clock = CLOCKS[id ? api.scalars.int(id) : 0];
  if (!clock) api.setErrno('EINVAL');
  return api.numberResult(clock ? read(clock) : -1);
}

export const TIME_HIRES: XsModule = {
  'clock_gettime(clock_id = CLOCK_REALTIME) ;$': (api: Api, id?: Sv) =>
    ofClock(api, id, (clock) => clock(api.system) / 1000),
  'clock_getres(clock_id = CLOCK_REALTIME) ;$': (api: Api, id?: Sv) => ofClock(api, id, () => RESOLUTION_SECONDS),
  'clock() ': (api) => api.numberResult(cpuMs(api.system) / 1000),
};
