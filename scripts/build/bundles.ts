import { type BuildOptions, build, type Metafile } from 'esbuild';
import manifest from '#package.json' with { type: 'json' };

/** Run-time dependencies stay imports. Any other package is bundled, which keeps start-up short. */
const external = Object.keys(manifest.dependencies);

const MAIN_PROCESS: BuildOptions = {
  entryPoints: { cli: 'src/cli/main.ts', index: 'src/index.ts' },
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  external,
};

/** One CommonJS file, which Node loads without reading any other. */
const WORKER: BuildOptions = {
  entryPoints: ['src/sandbox/worker/main.ts'],
  outfile: 'dist/worker.cjs',
  format: 'cjs',
  platform: 'node',
  target: 'node24',
};

/** A guest is a script whose value is its `boot` function, and which leaves no global behind. */
function guest(runtime: string): BuildOptions {
  const contents = `
    import { booting } from './sandbox/guest/boot.ts';
    import { createGuest } from './languages/${runtime}/guest/index.ts';
    export const boot = booting(createGuest);`;
  return {
    stdin: { contents, resolveDir: 'src' },
    outfile: `dist/${runtime}/guest.js`,
    format: 'iife',
    globalName: 'guest',
    banner: { js: '(() => { "use strict";' },
    footer: { js: 'return guest.boot; })()' },
    platform: 'neutral',
    mainFields: ['module', 'main'],
    target: 'es2024',
  };
}

export function buildBundles(runtimes: readonly string[]): Promise<Metafile[]> {
  return Promise.all(
    [MAIN_PROCESS, WORKER, ...runtimes.map(guest)].map(async (options) => {
      const { metafile } = await build({ ...options, bundle: true, metafile: true });
      return metafile;
    }),
  );
}
