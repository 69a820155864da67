import { Refusal } from './types.ts';

export const MAX_QUEUED = 256;
export const MAX_QUEUED_PER_OWNER = 32;

/** Requests without an owner count as one owner's, who has no limits of their own. */
type Owner = string | undefined;

interface Lane<T> {
  waiting: T[];
  running: number;
}

/** Waiting work, which its owners get done in turns. */
export class TurnQueue<T> {
  /** In the order of their turns. A lane is here only while it has work. */
  readonly #lanes = new Map<Owner, Lane<T>>();
  readonly #maxRunningPerOwner: number;
  #size = 0;

  constructor(maxRunningPerOwner: number) {
    this.#maxRunningPerOwner = maxRunningPerOwner;
  }

  get size(): number {
    return this.#size;
  }

  add(owner: Owner, item: T): void {
    const lane = this.#lanes.get(owner) ?? { waiting: [], running: 0 };
    if (this.#size >= MAX_QUEUED || (owner !== undefined && lane.waiting.length >= MAX_QUEUED_PER_OWNER)) {
      throw new Refusal('busy', 'too many snippets are waiting; try again in a moment');
    }
    lane.waiting.push(item);
    this.#lanes.set(owner, lane);
    this.#size++;
  }

  /** Whether the item was still waiting. */
  remove(owner: Owner, item: T): boolean {
    const lane = this.#lanes.get(owner);
    if (!lane?.waiting.includes(item)) return false;
    lane.waiting.splice(lane.waiting.indexOf(item), 1);
    this.#size--;
    if (lane.waiting.length + lane.running === 0) this.#lanes.delete(owner);
    return true;
  }

  /** The next item to run, of those that can. Call `finished` when it has. */
  take(canRun: (item: T) => boolean = () => true): T | undefined {
    for (const [owner, lane] of this.#lanes) {
      const index = this.#dueIn(owner, lane).findIndex(canRun);
      if (index < 0) continue;
      lane.running++;
      this.#size--;
      this.#sendToBack(owner, lane);
      return lane.waiting.splice(index, 1)[0];
    }
    return undefined;
  }

  /** The items that wait for nothing but a worker. */
  due(): T[] {
    return [...this.#lanes].flatMap(([owner, lane]) => this.#dueIn(owner, lane));
  }

  finished(owner: Owner): void {
    const lane = this.#lanes.get(owner);
    if (!lane) return;
    lane.running--;
    this.#sendToBack(owner, lane);
  }

  waiting(): T[] {
    return [...this.#lanes.values()].flatMap((lane) => lane.waiting);
  }

  /** One person's items keep their order. Those without an owner may be anyone's, so none waits for another. */
  #dueIn(owner: Owner, { waiting, running }: Lane<T>): T[] {
    if (owner === undefined) return waiting;
    return running < this.#maxRunningPerOwner ? waiting.slice(0, 1) : [];
  }

  #sendToBack(owner: Owner, lane: Lane<T>): void {
    this.#lanes.delete(owner);
    if (lane.waiting.length + lane.running > 0) this.#lanes.set(owner, lane);
  }
}
