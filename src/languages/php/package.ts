import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { RELEASE } from './release.ts';

const INSTALL = `install the package ${RELEASE.package}@${RELEASE.version} beside sandcamel`;

/** The package's folder, as Node finds it from here, or else a line that says what to do. */
export function findPackage(): { folder: string } | { advice: string } {
  let manifest: string;
  let version: unknown;
  try {
    manifest = createRequire(import.meta.url).resolve(`${RELEASE.package}/package.json`);
    ({ version } = JSON.parse(readFileSync(manifest, 'utf8')));
  } catch {
    return { advice: `${INSTALL} with npm, or build the image with WITH_PHP=true` };
  }
  return version === RELEASE.version
    ? { folder: dirname(manifest) }
    : { advice: `${INSTALL} with npm, in place of version ${version}, which sandcamel cannot run` };
}
