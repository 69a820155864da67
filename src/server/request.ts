import * as z from 'zod/mini';
import { type Language, languageNamed } from '../languages/index.ts';
import { type EvaluateOptions, LANGUAGE_NOT_SUPPORTED, Refusal, type Request } from '../sandbox/types.ts';

const MAX_LABEL_LENGTH = 512;

/** The JSON modules of App::EvalServer's clients write a string that was once used as a number as one, and booleans as 0 and 1. */
const text = (field: string): z.ZodMiniType<string | number> =>
  z.union([z.string(), z.number()], `${field} must be a string`);
const flag = (field: string): z.ZodMiniType<boolean | number | null | undefined> =>
  z.nullish(z.literal([true, false, 0, 1], `${field} must be true or false`));
const label = (field: string): z.ZodMiniType<string | null | undefined> =>
  z.nullish(z.string(`${field} must be a string`).check(z.maxLength(MAX_LABEL_LENGTH, `${field} is too long`)));

const isArgv = (value: unknown): boolean => Array.isArray(value) && value.every((item) => typeof item === 'string');

const fields = z.object({
  code: text('code'),
  stdin: z.nullish(text('stdin')),
  stdin_base64: z.nullish(z.base64('stdin_base64 must be Base64')),
  strict: flag('strict'),
  warnings: flag('warnings'),
  list: flag('list'),
  // Not z.array, which would list the fault once for each item.
  argv: z.nullish(z.custom<string[]>(isArgv, 'argv must be an array of strings')),
  owner: label('owner'),
  where: label('where'),
});

export interface Asked {
  request: Request;
  owner: string | undefined;
  where: string | undefined;
}

/** Throws a `Refusal`. The first three are App::EvalServer's, in its words and its order. */
export function decodeRequest(message: Record<string, unknown>, offered?: readonly Language[]): Asked {
  if (message.lang == null) throw new Refusal('invalid', 'No language specified');
  const language = typeof message.lang === 'string' ? languageNamed(message.lang) : undefined;
  if (language === undefined || offered?.includes(language) === false)
    throw new Refusal('invalid', LANGUAGE_NOT_SUPPORTED);
  if (message.code == null) throw new Refusal('invalid', 'Code is missing');

  const { data, error } = z.safeParse(fields, message);
  if (error) throw new Refusal('invalid', error.issues.map((issue) => issue.message).join('; '));
  const request: Request = { language, code: String(data.code) };
  if (data.stdin != null && data.stdin_base64 != null)
    throw new Refusal('invalid', 'Give stdin or stdin_base64, not both');
  if (data.stdin != null) request.stdin = String(data.stdin);
  if (data.stdin_base64 != null) request.stdin = new Uint8Array(Buffer.from(data.stdin_base64, 'base64'));
  if (data.strict) request.strict = true;
  if (data.warnings) request.warnings = true;
  if (data.list) request.list = true;
  if (data.argv) request.argv = data.argv;
  return { request, owner: data.owner ?? undefined, where: data.where ?? undefined };
}

export function encodeRequest({ language, stdin, ...rest }: Request, { owner, where }: EvaluateOptions): object {
  return {
    lang: language,
    ...rest,
    ...(stdin instanceof Uint8Array ? { stdin_base64: Buffer.from(stdin).toString('base64') } : { stdin }),
    owner: owner?.slice(0, MAX_LABEL_LENGTH),
    where: where?.slice(0, MAX_LABEL_LENGTH),
    extended: true,
  };
}
