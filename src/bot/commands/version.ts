import { inWords } from '../../capture/text.ts';
import { LANGUAGES } from '../../languages/index.ts';
import type { Command } from './command.ts';

const VERSIONS = LANGUAGES.map(({ version }) => version);

export const versionCommand: Command = {
  name: 'version',
  usage: 'version',
  describe: () => 'says what I am and what I run',
  run: ({ bot }) => `sandcamel ${bot.version}, running ${inWords(VERSIONS, 'and')}`,
};
