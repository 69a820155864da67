const CONTROL_PICTURES = 0x2400;

/** Unicode's picture of an ASCII control character or of the space. */
export function picture(character: string): string {
  return character === '\x7f' ? '␡' : String.fromCharCode(CONTROL_PICTURES + character.charCodeAt(0));
}
