import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { existsSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { WorkerSettings } from './limits.ts';
import { readGrants } from './permissions.ts';

/** isolated-vm ships binaries for this Node. */
const WORKER_NODE_MAJOR = '24';

const V8_THREAD_FLAGS = [
  // Each background thread keeps what it once allocated: the default four cost a worker 35 MB more.
  '--v8-pool-size=1',
  // That thread must not allocate in a heap. It may have to wait for a collection, and isolated-vm does not wake an idle
  // isolate to make one, so nothing else in the worker would be optimised meanwhile.
  '--no-concurrent-sparkplug',
  '--no-maglev-build-code-on-background',
  '--no-maglev-deopt-data-on-background',
  // Nor may a collection depend on it: an isolate that waits for its sweeper spins, and holds its lock.
  '--single-threaded-gc',
];

const require = createRequire(import.meta.url);

export function runsOnWorkersNode(): boolean {
  return process.versions.node.split('.')[0] === WORKER_NODE_MAJOR;
}

function workerNode(): string {
  if (runsOnWorkersNode()) return process.execPath;
  const path = join(dirname(require.resolve('node/package.json')), 'bin', 'node');
  if (existsSync(path)) return path;
  throw new Error(`workers need Node ${WORKER_NODE_MAJOR}: use it, or run "npm rebuild node" with scripts allowed`);
}

/** Starts a worker that has no environment, and may read nothing but its own code and its languages' folders. */
export function spawnWorker(settings: WorkerSettings): ChildProcessWithoutNullStreams {
  const script = fileURLToPath(import.meta.resolve('#dist/worker.cjs'));
  const isolatedVm = dirname(require.resolve('isolated-vm'));
  const addonLoader = dirname(createRequire(`${isolatedVm}/`).resolve('node-gyp-build'));
  const runtimes = structuredClone(settings.runtimes);
  for (const setup of Object.values(runtimes)) setup.folders = setup.folders.map((folder) => realpathSync(folder));
  const folders = Object.values(runtimes).flatMap((setup) => setup.folders);
  // The addon's loader looks for Alpine's file to choose between C libraries.
  const readable = [dirname(script), isolatedVm, addonLoader, '/etc/alpine-release', '/dev/urandom', ...folders];
  const flags = [
    '--no-node-snapshot',
    '--no-warnings',
    ...V8_THREAD_FLAGS,
    // The build has validated each module, so each function can wait until it is first used.
    '--wasm-lazy-validation',
    '--permission',
    '--allow-addons',
    ...readGrants(readable).map((path) => `--allow-fs-read=${path}`),
  ];
  const child = spawn(workerNode(), [...flags, script, isolatedVm, JSON.stringify({ ...settings, runtimes })], {
    env: {},
    cwd: dirname(script),
    // In a process group of its own, a worker does not get the terminal's Ctrl-C, and can finish its snippet.
    detached: true,
  });
  if (child.pid !== undefined) makeExpendable(child.pid);
  return child;
}

/** When memory runs out Linux should kill a worker, not the bot. And a snippet must not fill the disk with core dumps. */
function makeExpendable(pid: number): void {
  for (const [name, value] of Object.entries({ oom_score_adj: '1000', coredump_filter: '0' })) {
    try {
      writeFileSync(`/proc/${pid}/${name}`, value);
    } catch {
      // Not every system has it.
    }
  }
}

/** Zero where there is no /proc; the worker's own check is then the only one. */
export function residentBytes(pid: number): number {
  try {
    return 1024 * Number(/^VmRSS:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, 'latin1'))?.[1] ?? 0);
  } catch {
    return 0;
  }
}
