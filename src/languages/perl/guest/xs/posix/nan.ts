import type { Sv } from '../../c/exports.ts';
import type { Api } from '../../c/xs/api.ts';
import type { XsFunction, XsModule } from '../types.ts';

/* JavaScript may change the bits of a NaN that it handles, so these work on the scalar's own bytes. */

const QUIET_BIT = 1n << 51n;
const PAYLOAD_MASK = QUIET_BIT - 1n;
const EXPONENT_MASK = 0x7ffn << 52n;

function setNan({ scalars }: Api, sv: Sv, quiet: bigint, payload: Sv | undefined): Sv {
  const number = payload ? scalars.number(payload) : 0;
  const bits = Number.isFinite(number) ? BigInt(Math.trunc(number)) & PAYLOAD_MASK : 0n;
  return scalars.setBits(sv, EXPONENT_MASK | quiet | bits);
}

function setter(quiet: bigint): XsFunction {
  return (api, sv, payload) => {
    setNan(api, sv, quiet, payload);
    return [];
  };
}

export const NAN_PAYLOADS: XsModule = {
  'nan(payload = 0)': (api: Api, payload?: Sv) => setNan(api, api.calls.target, QUIET_BIT, payload),
  'setpayload(nv, payload)': setter(QUIET_BIT),
  'setpayloadsig(nv, payload)': setter(0n),
  'getpayload(nv)': (api, sv) => api.integerResult(Number(api.scalars.bits(sv) & PAYLOAD_MASK)),
  'issignaling(nv)'(api: Api, sv: Sv): Sv {
    const bits = api.scalars.bits(sv);
    return api.integerResult(
      Number((bits & (EXPONENT_MASK | QUIET_BIT)) === EXPONENT_MASK && (bits & PAYLOAD_MASK) > 0),
    );
  },
};
