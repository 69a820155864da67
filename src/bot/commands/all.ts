import { countSectionLines, layOut } from '../reply/layout.ts';
import { onOneLine } from '../reply/outcome.ts';
import { showOutput } from '../reply/show.ts';
import type { Command } from './command.ts';

export const allCommand: Command = {
  name: 'all',
  usage: 'all',
  describe: () => 'shows your last output here from its start, on one line and without its indentation',
  isMeant: (argument) => argument === '',
  run(call) {
    const { memory, prefix } = call.bot;
    const output = memory.outputs.get(call.conversation);
    if (!output) return 'I have no output of yours here to show';

    const where = output.link ?? `${prefix}more`;
    const waiting = memory.unseen.get(call.conversation);
    return showOutput(call, (plain) => {
      const { line, unseen } = layOut({
        sections: onOneLine(output.whole),
        otherLines: 0,
        whereToSeeMore: () => where,
        noteWhenWhole: null,
        lastNotes: output.notes,
        maxBytes: call.maxBytes,
        plain,
      });
      return { line, left: countSectionLines(unseen) > 0 ? { sections: unseen, where } : waiting };
    });
  },
};
