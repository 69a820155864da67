import { ATTEMPTS, type Evaluation, type Json, STATUSES } from './types.ts';

/** `JSON.stringify` recurses, so a result that reaches the server must not be deep. */
const MAX_RESULT_DEPTH = 200;
const MAX_LINE_BYTES = 1024;

/** The payload of a worker's `done`: an evaluation without its output, which went ahead, and with its result unparsed. */
export interface Report extends Omit<Evaluation, 'stdout' | 'stderr' | 'output' | 'result'> {
  resultJson: string | null;
}

/**
 * The parts of a `done` frame: a line of JSON, then the report's texts, of which that line has only the lengths in
 * bytes. As JSON they could be six times as long, and would be copied again on each side.
 */
export function reportParts(report: Report): string[] {
  const size = (text: string | null): number | null => (text === null ? null : Buffer.byteLength(text));
  const { value, resultJson, message } = report;
  const line = JSON.stringify({ ...report, value: size(value), resultJson: size(resultJson), message: size(message) });
  return [`${line}\n`, value ?? '', resultJson ?? '', message ?? ''];
}

export function maxReportBytes(maxTextBytes: number): number {
  return MAX_LINE_BYTES + 3 * maxTextBytes;
}

/** A worker runs strangers' code, so nothing that it sends is trusted. */
export function parseReport(payload: Buffer, maxTextBytes: number): Report {
  let offset = payload.subarray(0, MAX_LINE_BYTES).indexOf('\n') + 1;
  const fields: Record<string, unknown> = JSON.parse(payload.toString('utf8', 0, offset));
  const invalid = (name: string): never => {
    throw new Error(`the report has a bad ${name}`);
  };
  const text = (name: string): string | null => {
    if (fields[name] === null) return null;
    const size = amount(name);
    if (!Number.isInteger(size) || size > Math.min(maxTextBytes, payload.length - offset)) invalid(name);
    offset += size;
    return payload.toString('utf8', offset - size, offset);
  };
  const amount = (name: string): number => {
    const field = fields[name];
    return typeof field === 'number' && Number.isFinite(field) && field >= 0 ? field : invalid(name);
  };
  return {
    status: STATUSES.find((status) => status === fields.status) ?? invalid('status'),
    value: text('value'),
    resultJson: text('resultJson'),
    message: text('message'),
    exitCode: Number.isSafeInteger(fields.exitCode) ? Number(fields.exitCode) : invalid('exitCode'),
    attempted: ATTEMPTS.filter((attempt) => Array.isArray(fields.attempted) && fields.attempted.includes(attempt)),
    realTimeMs: amount('realTimeMs'),
    userTimeMs: amount('userTimeMs'),
    systemTimeMs: amount('systemTimeMs'),
    peakMemoryKb: amount('peakMemoryKb'),
  };
}

/** The value as JSON, or else as it is shown. */
export function resultOf({ resultJson, value }: Report): Json {
  if (resultJson === null || depthOf(resultJson) > MAX_RESULT_DEPTH) return value;
  try {
    return JSON.parse(resultJson);
  } catch {
    return value;
  }
}

function depthOf(json: string): number {
  let depth = 0;
  let deepest = 0;
  let inString = false;
  for (let index = 0; index < json.length; index++) {
    const character = json[index];
    if (character === '"') inString = !inString;
    else if (inString) index += character === '\\' ? 1 : 0;
    else if (character === '[' || character === '{') deepest = Math.max(deepest, ++depth);
    else if (character === ']' || character === '}') depth--;
  }
  return deepest;
}
