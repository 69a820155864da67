import { languageOptions, offeredLanguages } from '../config/language-settings.ts';
import { unmetNeed } from '../sandbox/platform.ts';
import { createSandbox } from '../sandbox/pool.ts';
import type { LocalSandbox, SandboxOptions } from '../sandbox/types.ts';
import { type CommandContext, CommandError } from './context.ts';

/** Workers of our own, under the limits of the settings. */
export function localSandbox(context: CommandContext, overrides: SandboxOptions = {}): LocalSandbox {
  const { settings } = context;
  const need = unmetNeed();
  if (need) throw new CommandError(need);
  return createSandbox({
    timeoutMs: settings.EVAL_TIMEOUT_MS,
    memoryMb: settings.EVAL_MEMORY_MB,
    outputKb: settings.EVAL_OUTPUT_KB,
    workers: settings.EVAL_WORKERS,
    languages: offeredLanguages(settings).map(({ name }) => name),
    ...languageOptions(settings),
    // Not `context.log` itself, which would load pino at once.
    log: {
      warn: (fields: object, message: string): void => context.log.warn(fields, message),
      error: (fields: object, message: string): void => context.log.error(fields, message),
    },
    ...overrides,
  });
}
