import { distance } from 'fastest-levenshtein';
import { KNOWN_NAMES } from './schema.ts';

/** What other bots call the same things. */
const SYNONYMS = new Map([
  ['IRC_SERVER', 'IRC_HOST'],
  ['IRC_SSL', 'IRC_TLS'],
  ['IRC_PASS', 'IRC_PASSWORD'],
  ['IRC_SASL_USER', 'IRC_SASL_ACCOUNT'],
  ['IRC_SASL_USERNAME', 'IRC_SASL_ACCOUNT'],
  ['IRC_NICKNAME', 'IRC_NICK'],
  ['IRC_IDENT', 'IRC_USERNAME'],
  ['IRC_USER', 'IRC_USERNAME'],
  ['IRC_GECOS', 'IRC_REALNAME'],
  ['NICKSERV_PASSWORD', 'IRC_NICKSERV_PASSWORD'],
]);

/** The setting that an unknown upper-case name was probably meant to be. */
export function intendedName(name: string): string | undefined {
  const synonym = SYNONYMS.get(name);
  if (synonym !== undefined) return synonym;
  const near = KNOWN_NAMES.filter((known) => known[0] === name[0] || name.includes('_'))
    .map((known) => ({ known, edits: distance(name, known) }))
    .filter(({ edits }) => edits <= 2)
    .sort((a, b) => a.edits - b.edits);
  if (near[0]) return near[0].known;
  // The unit or the last word left off, as in EVAL_TIMEOUT.
  return name.includes('_') ? KNOWN_NAMES.find((known) => known.startsWith(`${name}_`)) : undefined;
}
