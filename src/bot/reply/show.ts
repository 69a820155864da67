import type { Call, Worded } from '../commands/command.ts';
import type { Memory, Unseen } from '../memory.ts';
import { visible } from './visible.ts';

/** A line of output, and what then waits for `!more`. */
interface Shown {
  line: string;
  left: Unseen | undefined;
}

/** A reply may wait long to be sent, so this holds only its line. The output stays in the memory, which has a bound. */
function plainForm(line: string, { unseen, unseenIfPlain }: Memory, conversation: string): () => string {
  return () => {
    const latest = unseenIfPlain.get(conversation);
    if (latest?.after === line) unseen.set(conversation, latest);
    return line;
  };
}

/** Makes a line of output, and remembers what it left out. */
export function showOutput({ bot: { memory }, conversation, plain }: Call, layOut: (plain: boolean) => Shown): Worded {
  const { line: text, left } = layOut(plain);
  if (left) memory.unseen.set(conversation, left);
  else memory.unseen.delete(conversation);
  memory.unseenIfPlain.delete(conversation);
  if (visible(text, true) === text) return { text };

  const pictured = layOut(true);
  if (pictured.left) memory.unseenIfPlain.set(conversation, { ...pictured.left, after: pictured.line });
  return { text, asPlain: plainForm(pictured.line, memory, conversation) };
}
