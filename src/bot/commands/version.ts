import { inWords } from '../../capture/text.ts';
import type { Command } from './command.ts';

export const versionCommand: Command = {
  name: 'version',
  usage: 'version',
  describe: () => 'says what I am and what I run',
  run({ bot: { version, offer } }) {
    const versions = offer.languages.map((row) => row.version);
    return `sandcamel ${version}, running ${inWords(versions, 'and') || 'no language'}`;
  },
};
