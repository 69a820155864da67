import type { Sv } from '../c/exports.ts';
import type { Api } from '../c/xs/api.ts';

/** Gets its arguments as they are on Perl's stack, with their magic not yet called, and gives a value or a list. */
export type XsFunction = (api: Api, ...args: Sv[]) => Sv | readonly Sv[];

/**
 * The functions of a module that is written in C on Linux. Each key is the function as its usage message shows it,
 * such as `strtol(str, base = 0)`, which also says how many arguments it takes. A prototype may follow after a space.
 */
export type XsModule = Readonly<Record<string, XsFunction>>;
