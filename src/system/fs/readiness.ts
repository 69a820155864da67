import type { Kernel } from '../kernel.ts';
import type { Readiness } from './nodes.ts';

export interface Interest {
  descriptor: number;
  event: Readiness;
}

/** `select` and `poll`. Nothing else runs meanwhile, so what is not ready now will not be when the time is up. */
export function waitUntilReady<Asked extends Interest>(kernel: Kernel, asked: Asked[], timeoutMs: number): Asked[] {
  const ready = asked.filter(({ descriptor, event }) => kernel.descriptors.get(descriptor).node.isReady(event));
  if (ready.length === 0 && timeoutMs > 0) kernel.signals.sleep(timeoutMs);
  return ready;
}
