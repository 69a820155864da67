// Builds dist/ when npm installs or packs a checkout. Plain JavaScript, since our own Node may not be there yet.
import { execFileSync, spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, realpathSync, rmSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';

const { npm_config_global, npm_config_global_prefix, npm_package_name, _PACOTE_NO_PREPARE_ } = process.env;

/** @param {string} folder @param {...string} args */
function npm(folder, ...args) {
  const env = { ...process.env, npm_config_global: 'false' };
  execFileSync('npm', args, { cwd: folder, env, stdio: 'inherit' });
}

/**
 * For `npm install --global GIT_URL`, npm runs a second `npm install` in a temporary clone, which wrongly inherits
 * `--global`. So the clone gets no dependencies, and a link to it replaces the half-filled folder of the real install.
 * This puts both right. npm then runs this script again, to build.
 * @param {string} destination
 */
function mendGlobalGitInstall(destination) {
  unlinkSync(destination);
  mkdirSync(destination);
  npm('.', 'ci', '--include=dev', '--ignore-scripts');
  npm('.', 'rebuild', 'node');

  for (const file of ['package.json', 'package-lock.json']) copyFileSync(file, join(destination, file));
  npm(destination, 'ci', '--omit=dev', '--include=optional', '--ignore-scripts');
  rmSync(join(destination, 'package-lock.json'));
}

/** The build runs on the pinned Node, which npm puts first in PATH. */
function requireBuildNode() {
  const { stdout } = spawnSync('node', ['--print', 'process.features.typescript'], { encoding: 'utf8' });
  if (/^(strip|transform)/.test(stdout ?? '')) return;
  console.error(
    'sandcamel: the pinned Node does not run here: use Linux with glibc 2.34 or later, not Alpine, or the container',
  );
  process.exit(1);
}

const installed = join(npm_config_global_prefix ?? '', 'lib', 'node_modules', npm_package_name);
const inGlobalGitClone = _PACOTE_NO_PREPARE_ !== undefined && npm_config_global === 'true';

if (inGlobalGitClone && existsSync(installed) && realpathSync(installed) === realpathSync('.')) {
  mendGlobalGitInstall(installed);
} else {
  requireBuildNode();
  npm('.', 'run', 'build');
}
