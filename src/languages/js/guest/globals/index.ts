import type { Host, Job } from '../../../../sandbox/guest/types.ts';
import { createConsole } from '../console/index.ts';
import type { EventLoop } from '../event-loop.ts';
import { defineBuiltIn, realm } from '../intrinsics.ts';
import type { Print } from '../output.ts';
import { atob, btoa } from './base64.ts';
import { addFunctions } from './built-in.ts';
import { DOMException } from './dom-exception.ts';
import { addLibraries, loadEncoding, loadLibrariesNamedIn } from './libraries.ts';
import { trackProxies } from './proxy.ts';
import { hideOurFrames } from './stacks.ts';
import { structuredClone } from './structured-clone.ts';
import { removeUnbounded } from './unbounded.ts';

/** Makes the global object that a snippet sees, ahead of time. */
export function installGlobals(host: Host, print: Print, loop: EventLoop): void {
  removeUnbounded();
  trackProxies();
  hideOurFrames();
  addLibraries();
  const console = createConsole(host, print);
  defineBuiltIn(realm, 'console', console);
  defineBuiltIn(realm, 'DOMException', DOMException);
  addFunctions(realm, { print: console.log, ...loop.globals, structuredClone, atob, btoa });
}

/** Adds the globals that depend on the snippet, just before it runs. */
export function installJobGlobals(host: Host, { code, stdin }: Job): void {
  loadLibrariesNamedIn(code);
  if (stdin.length > 0) defineBuiltIn(realm, 'stdin', new (loadEncoding().TextDecoder)().decode(stdin));
  const origin = host.now();
  const performance = { timeOrigin: Date.now() };
  addFunctions(performance, { now: () => host.now() - origin });
  defineBuiltIn(realm, 'performance', performance);
}
