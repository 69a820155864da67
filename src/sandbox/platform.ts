import { existsSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { runsOnWorkersNode } from './spawn.ts';

/** What isolated-vm's prebuilt binaries are linked against: GLIBC_2.34, and GLIBCXX_3.4.30 of libstdc++.so.6.0.30. */
const GLIBC_MINOR = 34;
const LIBSTDCXX_RELEASE = 30;
const ARCHITECTURES = ['x64', 'arm64'];
const SYSTEM_NAMES: Readonly<Record<string, string>> = { darwin: 'macOS', win32: 'Windows' };

export interface Host {
  platform: string;
  arch: string;
  /** Undefined with another C library. */
  glibc: string | undefined;
  /** The N of libstdc++.so.6.0.N, where Node has loaded one. */
  libstdcxx: number | undefined;
  /** Whether isolated-vm was compiled here, and so fits this host's libraries. */
  compiledHere: boolean;
  /** Whether workers run on this process's own Node, and so do not need the pinned one, which is for glibc. */
  ownNode: boolean;
}

interface Report {
  header?: { glibcVersionRuntime?: string };
  sharedObjects?: string[];
}

function diagnosticReport(): Report {
  const report = process.report as NodeJS.ProcessReport & { excludeNetwork?: boolean };
  const { excludeNetwork = false } = report;
  // Otherwise the report waits for the name of each open socket's peer.
  report.excludeNetwork = true;
  try {
    return report.getReport() as Report;
  } finally {
    report.excludeNetwork = excludeNetwork;
  }
}

function thisHost(): Host {
  const { header, sharedObjects = [] } = diagnosticReport();
  const library = sharedObjects.find((path) => path.includes('/libstdc++.so') && existsSync(path));
  const release = library && /\.so\.6\.0\.(\d+)$/.exec(realpathSync(library))?.[1];
  const isolatedVm = dirname(createRequire(import.meta.url).resolve('isolated-vm'));
  return {
    platform: process.platform,
    arch: process.arch,
    glibc: header?.glibcVersionRuntime,
    libstdcxx: release ? Number(release) : undefined,
    compiledHere: existsSync(join(isolatedVm, 'build', 'Release', 'isolated_vm.node')),
    ownNode: runsOnWorkersNode(),
  };
}

function shortfall({ platform, arch, glibc, libstdcxx, compiledHere, ownNode }: Host): string | null {
  if (platform !== 'linux') return `but this is ${SYSTEM_NAMES[platform] ?? platform}`;
  if (glibc === undefined) return ownNode ? null : 'but this host has another C library, such as the musl of Alpine';
  if (compiledHere) return null;
  if (!ARCHITECTURES.includes(arch)) return `on x64 or arm64, but this is ${arch}`;
  const [major = 0, minor = 0] = glibc.split('.').map(Number);
  if (major === 2 && minor < GLIBC_MINOR) return `but this host has glibc ${glibc}`;
  if (libstdcxx === undefined || libstdcxx >= LIBSTDCXX_RELEASE) return null;
  return 'and the libstdc++ of GCC 12 or later, but this host has an older one';
}

let known: Host | undefined;

/** Null where workers can run, and otherwise one line that names the need. */
export function unmetNeed(host?: Host): string | null {
  known ??= thisHost();
  const fault = shortfall(host ?? known);
  if (fault === null) return null;
  return `the sandbox needs Linux with glibc 2.${GLIBC_MINOR} or later, ${fault}: use Debian 12, Ubuntu 22.04 or the container`;
}
