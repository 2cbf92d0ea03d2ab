import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { root } from '../../scripts/entries.mjs';

/** Returns what the command prints, and throws with all of it when the command fails. */
export function run(cwd, command, ...parameters) {
  try {
    return execFileSync(command, parameters, { cwd, encoding: 'utf8', stdio: 'pipe', maxBuffer: Infinity });
  } catch (error) {
    throw new Error(`${command} ${parameters.join(' ')}\n${error.stdout}${error.stderr}`, { cause: error });
  }
}

/** Returns the path of the package's tarball. `npm run test:package` packs once for all its files, and names it. */
export function pack(folder) {
  if (process.env.FORCE_GRAPH_TARBALL) return process.env.FORCE_GRAPH_TARBALL;
  const output = run(root, 'npm', 'pack', '--silent', '--pack-destination', folder);
  return path.join(folder, output.trim().split('\n').at(-1));
}
