import { Refusal } from '../../../sandbox/types.ts';

/** Turns down shell syntax that we do not run, since a guess at it could give a wrong answer. */
export function unsupported(what: string, advice?: string): Refusal {
  return new Refusal('invalid', `I am not a shell and do not run ${what}${advice ? `; ${advice}` : ''}`);
}

export function malformed(fault: string): Refusal {
  return new Refusal('invalid', `that one-liner has a shell syntax error: ${fault}`);
}
