import { ircDoubts } from '../config/irc-doubts.ts';
import { missingLanguages, offeredLanguages } from '../config/language-settings.ts';
import { DEFINITIONS, type Definition } from '../config/schema.ts';
import type { Settings } from '../config/settings.ts';
import { unmetNeed } from '../sandbox/platform.ts';
import type { CommandContext } from './context.ts';

const MASK = '********';

function asText(value: unknown, { separator }: Definition): string {
  return Array.isArray(value) ? value.join(separator) : String(value ?? '');
}

/** These go to stderr, which leaves stdout to the settings alone. */
function remarks(settings: Settings): string[] {
  const need = settings.EVAL_SERVER === undefined ? unmetNeed() : null;
  const offered = offeredLanguages(settings).map(({ name }) => name);
  return [
    ...[...(need ? [need] : []), ...ircDoubts(settings)].map((doubt) => `warning: ${doubt}`),
    `languages on offer: ${offered.join(', ') || 'none'}`,
    ...missingLanguages(settings),
  ];
}

export async function run({ settings, invocation }: CommandContext): Promise<number> {
  const rows = DEFINITIONS.map(([name, definition]) => {
    const value = settings[name] ?? null;
    return { name, definition, value: definition.secret && value !== null ? MASK : value };
  });
  const text = invocation.json
    ? JSON.stringify(Object.fromEntries(rows.map(({ name, value }) => [name, value])), null, 2)
    : rows.map(({ name, value, definition }) => `${name}=${asText(value, definition)}`).join('\n');
  process.stdout.write(`${text}\n`);
  for (const remark of remarks(settings)) process.stderr.write(`sandcamel: ${remark}\n`);
  return 0;
}
