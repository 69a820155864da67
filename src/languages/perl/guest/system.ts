import type { Host } from '../../../sandbox/guest/types.ts';
import type { Database } from '../../../system/databases.ts';
import type { Descriptors, OpenFile } from '../../../system/fs/descriptors.ts';
import type { FileSystem } from '../../../system/fs/file-system.ts';
import type { Kernel } from '../../../system/kernel.ts';
import type { Sv } from './c/exports.ts';
import { Internals } from './c/index.ts';
import type { Machine } from './c/machine.ts';
import { Api } from './c/xs/api.ts';
import { Signals } from './signals.ts';

/** What the driver reports, and how the program ended. */
export interface Report {
  value: string | null;
  resultJson: string | null;
  died: boolean;
  /** The text of each error that nothing caught. */
  errors: string | null;
}

/** Everything that belongs to one snippet: its interpreter and its kernel. The next one gets a new System. */
export class System extends Internals {
  readonly kernel: Kernel;
  readonly host: Host;
  readonly files: FileSystem;
  readonly descriptors: Descriptors;
  readonly signals: Signals;
  readonly api: Api;
  readonly report: Report = { value: null, resultJson: null, died: false, errors: null };
  /** How far `getpwent` and its like have come. */
  readonly entriesRead: Partial<Record<Database, number>> = {};
  /** What the driver is to run. */
  snippet = { code: '', options: [] as string[], features: [] as readonly string[] };
  startedAt = Date.now();

  constructor(machine: Machine, kernel: Kernel) {
    super(machine);
    this.kernel = kernel;
    this.host = kernel.host;
    this.files = kernel.files;
    this.descriptors = kernel.descriptors;
    this.signals = new Signals(this, this.host);
    this.api = new Api(machine, this);
    kernel.signals = this.signals;
  }

  /** What a handle has open. Fails with EBADF. */
  openFile(handle: Sv): OpenFile {
    return this.descriptors.get(this.handles.descriptor(handle));
  }
}
