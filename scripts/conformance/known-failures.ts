import type { Verdict } from '../../src/languages/conformance.ts';

const SEPARATOR = ' | ';
/** Marks a reason that was given for a different failure, until someone has checked that it still holds. */
const UNCHECKED = 'CHECK: ';

interface KnownFailure {
  failure: string;
  reason: string;
}

export type Verdicts = ReadonlyMap<string, Verdict>;

/** A list with one line for each case that fails, `CASE | FAILURE | REASON`, after any lines that start with `#`. */
export class KnownFailures {
  readonly #comments: string[] = [];
  readonly #entries = new Map<string, KnownFailure>();

  constructor(text: string) {
    for (const line of text.split('\n')) {
      if (line.startsWith('#')) this.#comments.push(line);
      else if (line.trim()) this.#add(line);
    }
  }

  /** Every way in which a run disagrees with the list. `cases` are all of the suite's, whether they were run or not. */
  differences(verdicts: Verdicts, cases: readonly string[]): string[] {
    const found: string[] = [];
    for (const [name, verdict] of verdicts) {
      const [was, now] = [this.#entries.get(name)?.failure ?? null, listed(verdict)];
      if (was === now) continue;
      if (was === null) found.push(`${name}: new failure: ${now}`);
      else if (now === null) found.push(`${name}: ${verdict.skipped ? 'is skipped' : 'passes'} now, but is listed`);
      else found.push(`${name}: fails differently: was "${was}", is "${now}"`);
    }
    const existing = new Set(cases);
    for (const [name, { reason }] of this.#entries) {
      if (!existing.has(name)) found.push(`${name}: is listed, but the suite has no such case`);
      else if (verdicts.has(name) && (!reason || reason.startsWith(UNCHECKED))) found.push(`${name}: needs a reason`);
    }
    return found;
  }

  /** The list's text after a run. A failure that is new or has changed is left for a person to give its reason. */
  updated(verdicts: Verdicts, cases: readonly string[]): string {
    const lines = cases.toSorted().flatMap((name) => {
      const [known, verdict] = [this.#entries.get(name), verdicts.get(name)];
      const failure = verdict ? listed(verdict) : known?.failure;
      if (!failure) return [];
      const reason = known?.reason ?? '';
      const doubtful = reason && failure !== known?.failure && !reason.startsWith(UNCHECKED);
      return [[name, failure, doubtful ? UNCHECKED + reason : reason].join(SEPARATOR).trimEnd()];
    });
    return [...this.#comments, ...lines, ''].join('\n');
  }

  #add(line: string): void {
    const [name = '', failure, ...reason] = `${line} `.split(SEPARATOR).map((field) => field.trim());
    if (!failure) throw new Error(`a known failure must be written as CASE | FAILURE | REASON: ${line}`);
    if (this.#entries.has(name)) throw new Error(`a known failure is listed twice: ${name}`);
    this.#entries.set(name, { failure, reason: reason.join(SEPARATOR) });
  }
}

/** A failure as one field of a line. */
function listed({ failure }: Verdict): string | null {
  return failure === null ? null : failure.replace(/[\s|]+/g, ' ').trim() || 'fails';
}
