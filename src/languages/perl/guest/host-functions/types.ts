import type { Sv } from '../c/exports.ts';
import type { Value } from '../c/values.ts';
import type { System } from '../system.ts';

/**
 * Perl calls it as `Sandcamel::Host::NAME(…)`, and so can any snippet. It reads its arguments through `system.values`,
 * and dies through `system.values.croak`. An array is returned as a list. When it fails as a system call, it sets `$!`
 * and returns undef.
 */
type HostFunction = (system: System, ...args: Sv[]) => Value | Value[];

export type HostFunctions = Record<string, HostFunction>;
