import type { Message } from 'irc-framework';
import type { Log } from './types.ts';

/** Above 599, errors lie among replies that are none, so there only the known harmless ones are left out. */
const MAY_REFUSE = /^(263|[4579]\d\d|69\d|FAIL)$/;
/** No MOTD, help texts, mode lists, MONITOR and metadata; and SASL, which `Link` reports. */
const HARMLESS = /^(422|70[0-6]|71[018]|72[0-289]|73[0-3]|76[0-2]|90[0-8]|91[01]|94[01]|95[34]|96[01])$/;

const ADVICE: Readonly<Record<string, string>> = {
  '707': 'it limits how many people and channels we speak to; a voice (+v) in our channels lifts that there',
  '716': 'that person takes no private messages from strangers',
};

export function isRefusal({ command }: Message): boolean {
  return MAY_REFUSE.test(command) && !HARMLESS.test(command);
}

/** For a refusal that nothing else has explained. */
export function logRefusal({ command, params }: Message, log: Log): void {
  // A numeric starts with our nick.
  const subject = params.slice(command === 'FAIL' ? 0 : 1, -1).join(' ');
  const advice = ADVICE[command];
  log.warn(
    { numeric: command },
    `the server refused a line${subject && ` for ${subject}`} (${command} ${params.at(-1) ?? ''})${advice ? `: ${advice}` : ''}`,
  );
}
