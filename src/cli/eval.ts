import { isUtf8 } from 'node:buffer';
import { parseAddress } from '../config/address.ts';
import { decodeText } from '../config/env-file.ts';
import { offeredLanguages } from '../config/language-settings.ts';
import { rowOf } from '../languages/index.ts';
import { type Evaluation, MAX_STDIN_BYTES, Refusal, type Request, type Sandbox } from '../sandbox/types.ts';
import { endLine, replyFor } from '../server/reply.ts';
import { type CommandContext, CommandError, type Invocation } from './context.ts';
import { localSandbox } from './sandbox.ts';

/** Stops just past the most that a sandbox takes, which then refuses it. */
async function readStdin(): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > MAX_STDIN_BYTES) break;
  }
  return Buffer.concat(chunks);
}

async function requestFor({ language, code, stdin }: Invocation): Promise<Request> {
  if (code === '-') return { language, code: decodeText(await readStdin()) };
  if (!stdin) return { language, code };
  const input = await readStdin();
  return { language, code, stdin: isUtf8(input) ? input.toString() : input };
}

async function openSandbox(context: CommandContext): Promise<Sandbox> {
  const { settings, invocation } = context;
  const { EVAL_SERVER } = settings;
  const languages = offeredLanguages(settings).flatMap(({ name }) => (name === invocation.language ? name : []));
  if (EVAL_SERVER === undefined) return localSandbox(context, { workers: 1, warmUp: false, languages });
  const { connectSandbox } = await import('../server/client.ts');
  return connectSandbox(parseAddress(EVAL_SERVER), { log: context.log });
}

function print({ status, stdout, stderr, value, message, exitCode }: Evaluation, { language }: Invocation): void {
  if (stdout !== '') process.stdout.write(process.stdout.isTTY ? endLine(stdout) : stdout);
  else if (status === 'ok' && exitCode === 0) process.stdout.write(endLine(value ?? rowOf(language).noValue));
  // The language's own error follows what was printed as it stands, but our note on a limit gets its own line.
  process.stderr.write(status === 'ok' || status === 'died' || stderr === '' ? stderr : endLine(stderr));
  if (message !== null) process.stderr.write(endLine(message));
}

export async function run(context: CommandContext): Promise<number> {
  const { invocation } = context;
  const sandbox = await openSandbox(context);
  try {
    const evaluation = await sandbox.evaluate(await requestFor(invocation));
    if (invocation.json) process.stdout.write(`${JSON.stringify(replyFor(evaluation))}\n`);
    else print(evaluation, invocation);
    return evaluation.status === 'ok' ? evaluation.exitCode & 0xff : 1;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    if (!invocation.json) throw new CommandError(error.message);
    process.stdout.write(`${JSON.stringify({ error: error.message })}\n`);
    return 1;
  } finally {
    await sandbox.close();
  }
}
