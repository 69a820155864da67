import { countSectionLines, layOut } from '../reply/layout.ts';
import { onOneLine } from '../reply/outcome.ts';
import type { Command } from './command.ts';

export const allCommand: Command = {
  name: 'all',
  usage: 'all',
  describe: () => 'shows your last output here from its start, on one line and without its indentation',
  isMeant: (argument) => argument === '',
  run({ bot: { memory, prefix }, conversation, maxBytes }) {
    const output = memory.outputs.get(conversation);
    if (!output) return 'I have no output of yours here to show';

    const where = output.link ?? `${prefix}more`;
    const { line, unseen } = layOut({
      sections: onOneLine(output.whole),
      otherLines: 0,
      whereToSeeMore: () => where,
      noteWhenWhole: null,
      lastNotes: output.notes,
      maxBytes,
    });
    if (countSectionLines(unseen) > 0) memory.unseen.set(conversation, { sections: unseen, where });
    return line;
  },
};
