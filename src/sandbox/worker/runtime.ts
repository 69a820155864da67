import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type IsolatedVm from 'isolated-vm';
import type { LanguageHost, Setup } from '../../languages/types.ts';
import { DIST, settings } from './setup.ts';
import { systemServices } from './system-services.ts';

/** What a worker has loaded of a language, which all that language's isolates share. */
export class Runtime {
  readonly host: LanguageHost;
  readonly services: object;
  readonly #source: string;
  #cachedData: IsolatedVm.ExternalCopy<ArrayBuffer> | undefined;

  constructor(name: string, setup: Setup) {
    // The bundler takes in every file that this path can name.
    this.host = require(`../../languages/${name}/host.ts`).host;
    this.services = this.host.services({ built: join(DIST, name), setup, systemServices });
    this.#source = readFileSync(join(DIST, name, 'guest.js'), 'utf8');
  }

  compile(isolate: IsolatedVm.Isolate): IsolatedVm.Script {
    const cachedData = this.#cachedData;
    const script = isolate.compileScriptSync(this.#source, {
      cachedData,
      produceCachedData: settings.warmUp && !cachedData,
    });
    this.#cachedData ??= (script as IsolatedVm.CachedDataResult).cachedData;
    return script;
  }
}
