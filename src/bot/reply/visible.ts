import { picture } from '../../capture/pictures.ts';

/** C0 controls but for tab and IRC's formatting codes; `\x04` is such a code only before a colour. */
const C0_CONTROL = /[\0\x01\x05-\x08\x0a-\x0e\x10\x12-\x15\x17-\x1c\x7f]|\x04(?![\da-f]{6})/gi;
const EVERY_C0_CONTROL = /[\0-\x1f\x7f]/g;

/** C1 controls, line separators, and the direction overrides that would turn our notes round. */
const PICTURELESS_CONTROL = /[\x80-\x9f\u2028-\u202e\u2066-\u2069]/g;

/** The most bytes that one byte of text can become. */
export const MAX_VISIBLE_GROWTH = 4;

function codePointLabel(character: string): string {
  return `<U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}>`;
}

/** One line of text with nothing in it that could act on an IRC connection or a terminal. `plain` leaves no formatting either. */
export function visible(text: string, plain = false): string {
  const controls = plain ? EVERY_C0_CONTROL : C0_CONTROL;
  return text.toWellFormed().replace(controls, picture).replace(PICTURELESS_CONTROL, codePointLabel);
}
