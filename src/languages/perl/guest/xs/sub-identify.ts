import type { Sv } from '../c/exports.ts';
import type { Api } from '../c/xs/api.ts';
import type { XsModule } from './types.ts';

export const SUB_IDENTIFY: XsModule = {
  'get_code_info(coderef) $'({ classes, hashes, referents, values }: Api, reference: Sv): Sv[] {
    const code = values.referent(values.fetch(reference));
    const found = code && referents.kindOf(code) === 'CODE' ? classes.subName(code) : null;
    const home = found?.stash && classes.nameKey(found.stash);
    return found && home ? [hashes.asString(home), hashes.asString(found.name)] : [];
  },
};
