import { RESET, replaceFormatting } from '../bot/formatting.ts';

const STYLES = { prompt: '1;36', quiet: '2', warning: '33', failure: '31' };

/** The terminal's foreground colour for each of IRC's first sixteen. */
const IRC_COLOURS = [97, 30, 34, 32, 91, 31, 35, 33, 93, 92, 36, 96, 94, 95, 90, 37];
const DEFAULT_COLOUR = 39;
const TO_BACKGROUND = 10;

/** IRC's codes that toggle, with the terminal's for on and off. */
const TOGGLES: Readonly<Record<string, [number, number]>> = {
  '\x02': [1, 22],
  '\x16': [7, 27],
  '\x1d': [3, 23],
  '\x1e': [9, 29],
  '\x1f': [4, 24],
};

const NOTE_STYLES: readonly [RegExp, keyof typeof STYLES][] = [
  [/^\[stderr: /, 'warning'],
  [/^\[(?:error: |exit \d|timed out|out of memory|output limit|crashed)/, 'failure'],
];
const BEFORE_NOTE =
  / (?=\[(?:\+\d+ lines?: |stderr: |error: |exit \d|timed out|out of memory|output limit|crashed|blank output|no output|paste pages|hint: |from |[\d.]+ ms\]))/;

function select(...parameters: (string | number)[]): string {
  return `\x1b[${parameters.join(';')}m`;
}

export function paint(style: keyof typeof STYLES, text: string): string {
  return select(STYLES[style]) + text + select(0);
}

function selectColours(code: string): string {
  const [foreground, background] = (code.match(/\d+/g) ?? []).map((n) => IRC_COLOURS[Number(n)] ?? DEFAULT_COLOUR);
  if (foreground === undefined) return select(DEFAULT_COLOUR, DEFAULT_COLOUR + TO_BACKGROUND);
  return background === undefined ? select(foreground) : select(foreground, background + TO_BACKGROUND);
}

function translateFormatting(text: string): string {
  const on = new Set<string>();
  const translated = replaceFormatting(text, (code) => {
    if (code.startsWith('\x03')) return selectColours(code);
    if (code === RESET) {
      on.clear();
      return select(0);
    }
    const toggle = TOGGLES[code];
    if (!toggle) return '';
    if (on.delete(code)) return select(toggle[1]);
    on.add(code);
    return select(toggle[0]);
  });
  return translated === text ? text : translated + select(0);
}

function colourNote(note: string): string {
  return paint(NOTE_STYLES.find(([pattern]) => pattern.test(note))?.[1] ?? 'quiet', translateFormatting(note));
}

/** A reply for a terminal: IRC's formatting translated, the nick dimmed, and each note in the colour of its kind. */
export function colourReply(reply: string): string {
  const [first = '', ...notes] = reply.split(BEFORE_NOTE);
  const text = translateFormatting(first).replace(/^\w+:/, (nick) => paint('quiet', nick));
  return [text, ...notes.map(colourNote)].join(' ');
}
