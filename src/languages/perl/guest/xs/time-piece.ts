import { strftime } from '../../../../system/time/strftime.ts';
import type { Sv } from '../c/exports.ts';
import type { Api } from '../c/xs/api.ts';
import { formatOf, zonedAt } from './posix/time.ts';
import type { XsModule } from './types.ts';

/** The module's own C knows neither Linux's formats nor any zone. */
export const TIME_PIECE: XsModule = {
  '_strftime(fmt, epoch, islocal = 1) $$;$'(api: Api, format: Sv, epoch: Sv, isLocal?: Sv): Sv {
    const { scalars } = api;
    const time = zonedAt(!isLocal || scalars.int(isLocal) ? api.zone : 'GMT', Math.trunc(scalars.number(epoch)));
    return api.bytesResult(strftime(formatOf(api, format), time));
  },
};
