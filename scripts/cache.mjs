import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { root } from './entries.mjs';

const FOLDER = path.join(root, 'node_modules/.cache/force-graph');

export const hashOf = (value) => createHash('sha256').update(JSON.stringify(value)).digest('hex');

/** The text that `make` resolves to, kept on disk. `inputs` must hold everything that the text depends on. */
export async function cached(inputs, make) {
  const file = path.join(FOLDER, hashOf(inputs));
  if (existsSync(file)) return readFileSync(file, 'utf8');
  const text = await make();
  mkdirSync(FOLDER, { recursive: true });
  // Tests build in parallel, and must never read half a file.
  writeFileSync(`${file}.${process.pid}`, text);
  renameSync(`${file}.${process.pid}`, file);
  return text;
}
