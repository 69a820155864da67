import type { ChatSense } from '../types.ts';

const INVALID_CHARACTER = /^SyntaxError: invalid (?:non-printable )?character .*U\+([\dA-F]+)/m;

export const chat: ChatSense = {
  quoted: /"""[\s\S]*?"""|'{3}[\s\S]*?'{3}|#.*/,
  stumblesOn(message, { character, isQuoted }) {
    const named = INVALID_CHARACTER.exec(message)?.[1];
    return named
      ? Number.parseInt(named, 16) === character.codePointAt(0)
      : !isQuoted && /^SyntaxError: /m.test(message);
  },
};
