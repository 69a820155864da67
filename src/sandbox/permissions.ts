/**
 * The values of `--allow-fs-read` that let a worker read these paths and all below them.
 *
 * Node refuses a folder itself when its path is the start of another granted one, as with `mods` and `mods2`. So only
 * the shortest of such paths is granted, with a wildcard if it must cover a neighbour. That also opens other neighbours
 * to the worker's own code, but not to a snippet, for which `Folders` checks every path.
 */
export function readGrants(paths: readonly string[]): string[] {
  const unique = [...new Set(paths)];
  const shortest = unique.filter((path) => !unique.some((other) => other !== path && path.startsWith(other)));
  const isNeighbour = (other: string, path: string): boolean =>
    other.startsWith(path) && !`${other}/`.startsWith(`${path}/`);
  return shortest.map((path) => (unique.some((other) => isNeighbour(other, path)) ? `${path}*` : path));
}
