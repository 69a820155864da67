import { createRequire } from 'node:module';
import { isatty } from 'node:tty';
import type { DestinationStream, Logger } from 'pino';
import { type Settings, secretsOf } from '../config/settings.ts';

// Required, not imported, so that they load only when something is logged.
const require = createRequire(import.meta.url);

const STDERR = 2;
const CENSOR = '[redacted]';
const SECRET_FIELDS = ['password', 'key', 'IRC_PASSWORD', 'IRC_SASL_PASSWORD', 'IRC_NICKSERV_PASSWORD'];

/** Finds secrets by their text, since a server's error or a library's may quote one in any field. */
function scrub(line: string, secrets: string[]): string {
  const present = secrets.filter((secret) => line.includes(JSON.stringify(secret).slice(1, -1)));
  if (present.length === 0) return line;
  const censor = (_key: string, value: unknown): unknown =>
    typeof value === 'string' ? present.reduce((text, secret) => text.replaceAll(secret, CENSOR), value) : value;
  return `${JSON.stringify(JSON.parse(line), censor)}\n`;
}

function standardError(): DestinationStream {
  if (!isatty(STDERR)) return (require('pino') as typeof import('pino')).destination({ dest: STDERR, sync: true });
  const pretty: typeof import('pino-pretty') = require('pino-pretty');
  return pretty.build({ destination: STDERR, sync: true, singleLine: true, ignore: 'pid,hostname' });
}

export function createLog(settings: Settings, destination: DestinationStream = standardError()): Logger {
  const { pino }: typeof import('pino') = require('pino');
  // Longest first, for a secret that contains another.
  const secrets = secretsOf(settings).sort((a, b) => b.length - a.length);
  return pino(
    {
      level: settings.LOG_LEVEL,
      redact: { paths: SECRET_FIELDS.flatMap((field) => [field, `*.${field}`]), censor: CENSOR },
      hooks: { streamWrite: (line: string): string => scrub(line, secrets) },
    },
    destination,
  );
}
