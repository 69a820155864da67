import { countSectionLines, layOut, NO_SECTIONS } from '../reply/layout.ts';
import { showOutput } from '../reply/show.ts';
import type { Command } from './command.ts';

const READING_ORDER = ['text', 'error', 'stderr'] as const;

export const moreCommand: Command = {
  name: 'more',
  usage: 'more',
  describe: () => 'shows the next line that my last reply to you here left out: output, then the error, then stderr',
  run(call) {
    const waiting = call.bot.memory.unseen.get(call.conversation);
    const next = READING_ORDER.find((name) => waiting?.sections[name]);
    if (!waiting || !next) return 'nothing more to show';

    const { sections, where } = waiting;
    const others = { ...sections, [next]: '' };
    return showOutput(call, (plain) => {
      const { line, unseen } = layOut({
        sections: { ...NO_SECTIONS, [next]: sections[next] },
        otherLines: countSectionLines(others),
        whereToSeeMore: () => where,
        noteWhenWhole: null,
        lastNotes: [],
        maxBytes: call.maxBytes,
        plain,
      });
      const rest = { ...others, [next]: unseen[next] };
      return { line, left: countSectionLines(rest) > 0 ? { sections: rest, where } : undefined };
    });
  },
};
