import { codeUrlPrefix } from './code-url.ts';
import { LANGUAGE_SETTINGS, language } from './language-settings.ts';
import * as values from './values.ts';

export interface Definition<T = unknown> {
  /** For a list, reads one item. */
  parse: values.Parser<T>;
  /** Makes the setting a list. */
  separator?: string;
  fallback?: T;
  /** The default depends on something else, and `loadSettings` works it out. */
  computed?: true;
  /** May be read from the file that NAME_FILE names. */
  fromFile?: true;
  secret?: true;
}

/** A test holds config/example.env and docs/settings.md to this table. */
export const SCHEMA = {
  IRC_HOST: { parse: values.hostName },
  IRC_PORT: { parse: values.integer(1, 65535), computed: true },
  IRC_TLS: { parse: values.boolean, fallback: true },
  IRC_TLS_CA_FILE: { parse: values.file },
  IRC_BIND: { parse: values.ipAddress },
  IRC_NICK: { parse: values.nick, fallback: 'sandcamel' },
  IRC_USERNAME: { parse: values.ident },
  IRC_REALNAME: { parse: values.realName },
  IRC_CHANNELS: { parse: values.channel, separator: ',' },
  IRC_PASSWORD: { parse: values.password, fromFile: true, secret: true },
  IRC_SASL_ACCOUNT: { parse: values.word, fromFile: true },
  IRC_SASL_PASSWORD: { parse: values.password, fromFile: true, secret: true },
  IRC_NICKSERV_PASSWORD: { parse: values.password, fromFile: true, secret: true },
  IRC_CLIENT_CERT_FILE: { parse: values.file },
  IRC_CLIENT_KEY_FILE: { parse: values.file },
  IRC_CERT_SASL: { parse: values.boolean, fallback: true },
  IRC_PING_TIMEOUT_MS: { parse: values.integer(100, 86_400_000), fallback: 120_000 },
  IRC_SEND_INTERVAL_MS: { parse: values.integer(0, 60_000), fallback: 2000 },
  COMMAND_PREFIX: { parse: values.word, fallback: '!' },
  RATE_LIMIT_PER_MINUTE: { parse: values.integer(0, 1_000_000), fallback: 20 },
  ADMINS: { parse: values.verifiableMask, separator: ',' },
  IGNORE: { parse: values.anyMask, separator: ',' },
  RELAY_NICKS: { parse: values.anyMask, separator: ',' },
  CODE_URL_PREFIXES: { parse: codeUrlPrefix, separator: ',' },
  EVAL_TIMEOUT_MS: { parse: values.integer(10, 3_600_000), fallback: 5000 },
  EVAL_MEMORY_MB: { parse: values.integer(32, 4096), fallback: 128 },
  EVAL_OUTPUT_KB: { parse: values.integer(1, 16_384), fallback: 1024 },
  EVAL_WORKERS: { parse: values.integer(1, 256), computed: true },
  EVAL_LANGUAGES: { parse: language, separator: ',' },
  ...LANGUAGE_SETTINGS,
  EVAL_SERVER_LISTEN: { parse: values.address, fallback: '127.0.0.1:14400' },
  EVAL_SERVER: { parse: values.address },
  HTTP_LISTEN: { parse: values.tcpAddress },
  PASTE_LISTEN: { parse: values.tcpAddress },
  PASTE_BASE_URL: { parse: values.baseUrl },
  LOG_LEVEL: { parse: values.oneOf(['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent']), fallback: 'info' },
} satisfies Record<string, Definition>;

export type SettingName = keyof typeof SCHEMA;

export const DEFINITIONS = Object.entries(SCHEMA) as [SettingName, Definition][];

/** Every name that we read: the settings, and the NAME_FILE forms. */
export const KNOWN_NAMES: readonly string[] = DEFINITIONS.flatMap(([name, { fromFile }]) =>
  fromFile ? [name, `${name}_FILE`] : [name],
);
