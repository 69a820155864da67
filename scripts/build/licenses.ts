import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Metafile } from 'esbuild';

const PACKAGE_FOLDER = /^.*node_modules\/(@[^/]+\/)?[^/]+/;

function packageNotice(folder: string): string {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice|copying)/i.test(file));
  if (files.length === 0 && !license) throw new Error(`${name} is bundled, but has no licence`);
  const texts = files.map((file) => readFileSync(join(folder, file), 'utf8'));
  return [`${name} ${version} (${license}), by ${author?.name ?? author ?? 'its authors'}`, ...texts].join('\n\n');
}

/** A `licenses` folder has a README.md that says what is redistributed, and the texts that it names. */
function folderNotices(folder: string): string[] {
  const texts = readdirSync(folder).filter((file) => file.endsWith('.txt'));
  return [
    readFileSync(join(folder, 'README.md'), 'utf8'),
    ...texts.map((file) => `${file}\n\n${readFileSync(join(folder, file), 'utf8')}`),
  ];
}

export interface Works {
  runtimes: readonly string[];
  /** Packages whose files the build read, so that no bundle lists them. */
  credited: Iterable<string>;
  bundles: readonly Metafile[];
}

export function writeLicenses({ runtimes, credited, bundles }: Works, destination: string): void {
  const bundled = bundles.flatMap(({ inputs }) =>
    Object.keys(inputs).flatMap((path) => PACKAGE_FOLDER.exec(path)?.[0] ?? []),
  );
  const packages = [...new Set([...bundled, ...[...credited].map((name) => `node_modules/${name}`)])].sort();
  const folders = ['licenses', ...runtimes.map((runtime) => `src/languages/${runtime}/licenses`)].filter(existsSync);
  const sections = [...folders.flatMap(folderNotices), ...packages.map(packageNotice)];
  writeFileSync(destination, sections.join(`\n${'='.repeat(80)}\n`));
}
