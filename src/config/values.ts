import { accessSync, constants, statSync } from 'node:fs';
import { isIP } from 'node:net';
import { resolve } from 'node:path';
import { isHostName, parseAddress, parseTcpAddress } from './address.ts';

/** Turns a setting's text into its value, or throws an error whose message can follow the setting's name. */
export type Parser<T> = (text: string) => T;

function matching(pattern: RegExp, complaint: string): Parser<string> {
  return (text: string): string => {
    if (!pattern.test(text)) throw new Error(complaint);
    return text;
  };
}

export function integer(min: number, max: number): Parser<number> {
  return (text: string): number => {
    if (!/^\d+$/.test(text) || Number(text) < min || Number(text) > max) {
      throw new Error(`must be a whole number from ${min} to ${max}`);
    }
    return Number(text);
  };
}

export function oneOf<const T extends string>(choices: readonly T[]): Parser<T> {
  return (text: string): T => {
    const choice = choices.find((candidate) => candidate === text.toLowerCase());
    if (choice === undefined) throw new Error(`must be one of ${choices.join(', ')}`);
    return choice;
  };
}

export function boolean(text: string): boolean {
  if (/^(true|yes|on|1)$/i.test(text)) return true;
  if (/^(false|no|off|0)$/i.test(text)) return false;
  throw new Error('must be true or false (or yes/no, on/off, 1/0)');
}

export function hostName(text: string): string {
  const host = text.replace(/^\[(.*)\]$/, '$1');
  if (!isHostName(host)) throw new Error('must be a host name alone, such as irc.libera.chat; the port is IRC_PORT');
  return host;
}

export function ipAddress(text: string): string {
  const address = text.replace(/^\[(.*)\]$/, '$1');
  if (!isIP(address)) throw new Error('must be an IP address of this machine, such as 192.0.2.7 or 2001:db8::7');
  return address;
}

export const ident = matching(
  /^[\w[\]\\`^{|}][\w[\]\\`^{|}./-]{0,63}$/,
  'must be one short word of ASCII letters, digits and -_.',
);

export const realName = matching(/^[^\0\r\n]{1,100}$/u, 'must be one line of at most 100 characters');

export const nick = matching(
  /^[\p{L}[\]\\`_^{|}][\p{L}\p{N}[\]\\`_^{|}-]*$/u,
  'must be a nick: letters, digits and -_[]\\`^{|}, with no digit or - first',
);

export const word = matching(/^[^\s\p{Cc}]+$/u, 'must not contain spaces');

export const password = matching(
  /^[^\0\r\n]+$/,
  'must not contain a line break (in double quotes \\n is one: use single quotes)',
);

export function channel(text: string): string {
  const [name = '', ...rest] = text.split(/\s+/);
  if (!/^[#&+!][^\p{Cc}]+$/u.test(name)) throw new Error('must be a channel, such as #perl');
  if (rest.some((part) => part.startsWith('#'))) {
    throw new Error('needs a comma between channels, or a space after the # of a comment');
  }
  if (rest.length > 1 || /\p{Cc}/u.test(rest.join(''))) throw new Error('must be a channel, then at most one key');
  return [name, ...rest].join(' ');
}

export const verifiableMask = matching(
  /^(\$a:\S+|[^\s$@]+@[^\s@]+)$/,
  'must be a hostmask (*!*@host) or $a:account, since anyone can take a nick',
);

export const anyMask = matching(/^(\$a:\S+|[^\s$:]\S*)$/, 'must be a nick, a hostmask (*!*@host) or $a:account');

export function address(text: string): string {
  parseAddress(text);
  return text;
}

export function tcpAddress(text: string): string {
  parseTcpAddress(text);
  return text;
}

export function baseUrl(text: string): string {
  if (!/^https?:\/\/[^\s?#@]+$/i.test(text) || !URL.canParse(text)) {
    throw new Error('must be an http:// or https:// address with no query, such as https://paste.example.org');
  }
  return text.replace(/\/+$/, '');
}

/** Why a path could not be read, in words that can follow it. */
export function unreadable(error: unknown): string {
  const { code } = error as NodeJS.ErrnoException;
  if (code === 'ENOENT' || code === 'ENOTDIR') return 'does not exist';
  if (code === 'EISDIR') return 'is a folder, not a file';
  return code === 'EACCES' ? 'cannot be read: permission denied' : `cannot be read: ${code}`;
}

function readable(kind: 'file' | 'folder'): Parser<string> {
  return (path: string): string => {
    try {
      // A folder that can be listed but not entered yields no file.
      const isFolder = statSync(path).isDirectory();
      accessSync(path, constants.R_OK | (isFolder ? constants.X_OK : 0));
    } catch (error) {
      throw new Error(unreadable(error));
    }
    if (statSync(path).isDirectory() !== (kind === 'folder')) throw new Error(`is not a ${kind}`);
    return resolve(path);
  };
}

export const file = readable('file');
export const folder = readable('folder');
