import { readFileSync } from 'node:fs';

/** One loop, which times one or more of our functions, ops and hooks. */
export interface Case {
  /** As `POSIX::fmod`, `op:stat` or `hook:localtime`. */
  subjects: string[];
  code: string;
  setUp: string;
  /** The highest ratio that meets its target, if it has one. */
  limit: number | undefined;
}

export function perlSource(name: string): string {
  return readFileSync(new URL(name, import.meta.url), 'utf8');
}

/** Reads cases.txt, which explains its own format. */
export function readCases(): { timed: Case[]; untimed: string[] } {
  const [timed, untimed]: [Case[], string[]] = [[], []];
  let section = '';
  for (const line of perlSource('cases.txt').split('\n')) {
    if (line.startsWith('[')) section = line.slice(1, -1);
    if (!/^\w/.test(line)) continue;
    const [head = '', code = '', ownSetUp = ''] = line.split(' | ');
    const [prefix = '', ...names] = head.split(' ');
    const module = prefix.endsWith('::') ? prefix : '';
    // A part of ours, such as Sandcamel::B::Values, is loaded through its module.
    const shared = {
      setUp: `${module && `use ${module.replace(/^Sandcamel::(\w+).*|::$/, '$1')} (); `}${ownSetUp}`,
      limit: Number(section) || undefined,
    };
    const subjects = names.map((name) => prefix + name);
    if (section === 'untimed') untimed.push(...subjects);
    else if (!/(?<!>)\bNAME\b/.test(code)) timed.push({ ...shared, subjects, code });
    else
      timed.push(
        ...names.map((name) => ({
          ...shared,
          subjects: [prefix + name],
          code: code.replace(/\bNAME\b/, module + name),
        })),
      );
  }
  return { timed, untimed };
}

/** A program that prints how many rounds of the case it ran, and their seconds. With 0 rounds, it chooses how many. */
export function programFor({ code, setUp }: Case, folder: string, rounds: number, leastSeconds = 0): string {
  return [
    `($::FOLDER, $::ROUNDS, $::LEAST_SECONDS) = (${JSON.stringify(folder)}, ${rounds}, ${leastSeconds});`,
    `sub set_up { ${setUp} }`,
    `sub run_rounds { my ($r, @r); for (1 .. shift) { ${code} } }`,
    perlSource('loop.pl'),
  ].join('\n');
}
