import { createSandbox } from '../../src/index.ts';
import type { Suite, Verdict } from '../../src/languages/conformance.ts';

/** Runs the cases in a sandbox of their own, and gives their verdicts in the order of `names`. */
export async function runCases(
  suite: Suite,
  names: readonly string[],
  workers: number,
  onVerdict: (name: string, verdict: Verdict) => void,
): Promise<Map<string, Verdict>> {
  const sandbox = createSandbox({ ...suite.options, workers });
  const verdicts: [string, Verdict][] = [];
  const waiting = names.entries();
  const work = async (): Promise<void> => {
    for (const [index, name] of waiting) {
      const verdict = await suite.run(name, sandbox).catch((cause: unknown) => {
        throw new Error(`could not run ${name}: ${cause instanceof Error ? cause.message : cause}`, { cause });
      });
      onVerdict(name, verdict);
      verdicts[index] = [name, { ...verdict, output: '' }];
    }
  };
  try {
    await Promise.all(Array.from({ length: workers }, work));
  } finally {
    await sandbox.close();
  }
  return new Map(verdicts);
}
