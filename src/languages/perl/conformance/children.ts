import { type Evaluation, MAX_STDIN_BYTES, Refusal, type Sandbox } from '../../../sandbox/types.ts';

/** A program may depend on what an earlier one printed, and be asked for only in a later round. */
const MAX_ROUNDS = 4;
const REQUEST = /^# child: ([\da-f]+) ([\da-f ]*)$/gm;
const ESCAPED_BYTE = /(?<!Unrecognized character )\\x([89A-F][\dA-F])/g;
const DIED = 255;
/** All answers go to the test on its stdin. */
const MAX_ANSWER_BYTES = MAX_STDIN_BYTES / 8;

interface Place {
  /** The working directory, within the tree. */
  home: string;
  /** The name that the script is to know itself by. */
  script: string;
}

interface Child {
  exitCode: number;
  output: Buffer;
  crash: string | null;
}

/**
 * Runs a test that may call `runperl`. The sandbox has no processes, so the test prints which programs it wants, each of
 * them runs as a snippet of its own, and the test runs again with their answers. `Conformance::Children` is its half.
 */
export async function runWithChildren(sandbox: Sandbox, argv: string[], { home, script }: Place): Promise<Evaluation> {
  const answers: Buffer[] = [];
  const answered = new Set<string>();
  let room = MAX_STDIN_BYTES / 2;
  for (let round = 1; ; round++) {
    const evaluation = await runPerl(sandbox, argv, pack([home, script, pack(answers)]));
    const answeredBefore = answered.size;
    for (const [, key = '', fields = ''] of round < MAX_ROUNDS ? evaluation.stdout.matchAll(REQUEST) : []) {
      if (answered.has(key)) continue;
      answered.add(key);
      const request = fields.split(' ').map((hex) => Buffer.from(hex, 'hex'));
      const child = await runChild(sandbox, request).catch(refused);
      if (child.crash) return { ...evaluation, status: 'crashed', message: child.crash };
      const output = child.output.subarray(0, Math.min(MAX_ANSWER_BYTES, room));
      room -= output.length;
      answers.push(Buffer.from(key), pack([String(child.exitCode), output]));
    }
    if (answered.size === answeredBefore) return evaluation;
  }
}

async function runChild(
  sandbox: Sandbox,
  [state = Buffer.of(), stdin = Buffer.of(), withStderr, ...words]: Buffer[],
): Promise<Child> {
  const { status, stdout, output, message, exitCode } = await runPerl(sandbox, words.map(String), state, stdin);
  const printed = withStderr?.length ? output + (message ?? '') : stdout;
  return {
    exitCode: status === 'ok' ? exitCode : DIED,
    output: asBytes(printed),
    crash: status === 'crashed' ? `${message}, in perl ${words.join(' ')}\n${stdin}` : null,
  };
}

function refused(error: unknown): Child {
  if (!(error instanceof Refusal && error.reason === 'too-large')) throw error;
  return { exitCode: DIED, output: Buffer.from(error.message), crash: null };
}

/** `Conformance::Tree` reads the state from stdin before anything else does. */
function runPerl(sandbox: Sandbox, argv: string[], state: Buffer, stdin: Buffer = Buffer.of()): Promise<Evaluation> {
  return sandbox.evaluate({
    language: 'perl',
    code: '',
    argv: ['-MConformance::Tree', ...argv],
    stdin: Buffer.concat([pack([state]), stdin]),
  });
}

/** The sandbox shows a byte that is no UTF-8 as `\xE9`. This undoes that, but for the message in which Perl does too. */
function asBytes(shown: string): Buffer {
  const binary = Buffer.from(shown).toString('latin1');
  const unescaped = binary.replace(ESCAPED_BYTE, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
  return Buffer.from(unescaped, 'latin1');
}

/** Perl's `pack '(N/a)*'`. */
function pack(fields: readonly (string | Buffer)[]): Buffer {
  return Buffer.concat(
    fields.flatMap((field) => {
      const length = Buffer.alloc(4);
      length.writeUInt32BE(Buffer.byteLength(field));
      return [length, Buffer.from(field)];
    }),
  );
}
