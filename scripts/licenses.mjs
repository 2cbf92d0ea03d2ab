import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';

/** The licence of each package that a bundle holds code from, given esbuild's metafile. */
export function collectLicenses(root, metafile) {
  const inputs = Object.values(metafile.outputs).flatMap((output) => Object.keys(output.inputs));
  const folders = new Set(inputs.map((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0]).filter(Boolean));
  return [...folders]
    .sort()
    .map((relative) => {
      const folder = path.resolve(root, relative);
      const { name, version, license, author } = JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8'));
      const files = readdirSync(folder).filter((file) => /^licen[cs]e/i.test(file));
      const texts = files.map((file) => readFileSync(path.join(folder, file), 'utf8').trim());
      return `${name} ${version} (${license})\n\n${texts.join('\n\n') || `By ${author?.name ?? author}`}\n`;
    })
    .join(`\n${'-'.repeat(80)}\n\n`);
}
