import type { Attempt, Evaluation, Json, Status } from '../sandbox/types.ts';

/** App::EvalServer's reply, and the fields that we add to it. */
export interface Reply {
  result: Json;
  stdout: string;
  stderr: string;
  output: string;
  real_time: number;
  user_time: number;
  sys_time: number;
  memory: number;
  status: Status;
  value: string | null;
  message: string | null;
  exit_code: number;
  error?: string;
  attempted?: Attempt[];
}

/** To the microsecond. */
function seconds(ms: number): number {
  return Math.round(ms * 1000) / 1e6;
}

export function endLine(text: string): string {
  return text.endsWith('\n') ? text : `${text}\n`;
}

/** App::EvalServer's clients look for an error's message in `stderr`. An `extended` reply has it in `message` alone. */
export function replyFor(evaluation: Evaluation, extended = false): Reply {
  const { status, message } = evaluation;
  const errorText = status === 'died' && message !== null && !extended ? endLine(message) : '';
  const reply: Reply = {
    result: evaluation.result,
    stdout: evaluation.stdout,
    stderr: evaluation.stderr + errorText,
    output: evaluation.output + errorText,
    real_time: seconds(evaluation.realTimeMs),
    user_time: seconds(evaluation.userTimeMs),
    sys_time: seconds(evaluation.systemTimeMs),
    memory: evaluation.peakMemoryKb,
    status,
    value: evaluation.value,
    message,
    exit_code: evaluation.exitCode,
  };
  if (status !== 'ok' && status !== 'died') reply.error = message ?? status;
  if (extended && evaluation.attempted) reply.attempted = evaluation.attempted;
  return reply;
}

export function evaluationFrom(reply: Reply): Evaluation {
  return {
    status: reply.status,
    stdout: reply.stdout,
    stderr: reply.stderr,
    output: reply.output,
    value: reply.value,
    result: reply.result,
    message: reply.message,
    exitCode: reply.exit_code,
    ...(reply.attempted && { attempted: reply.attempted }),
    realTimeMs: reply.real_time * 1000,
    userTimeMs: reply.user_time * 1000,
    systemTimeMs: reply.sys_time * 1000,
    peakMemoryKb: reply.memory,
  };
}
