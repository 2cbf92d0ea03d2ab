import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';

const PACKAGE_FOLDER = /^.*node_modules[/\\](@[^/\\]+[/\\])?[^/\\]+/;

/** The licence of each package that one of these files belongs to. */
export function collectLicenses(files) {
  const folders = new Set(files.map((file) => PACKAGE_FOLDER.exec(file)?.[0]).filter(Boolean));
  return [...folders]
    .sort()
    .map((folder) => {
      const { name, version, license, author } = JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8'));
      const licenses = readdirSync(folder).filter((file) => /^licen[cs]e/i.test(file));
      const texts = licenses.map((file) => readFileSync(path.join(folder, file), 'utf8').trim());
      return `${name} ${version} (${license})\n\n${texts.join('\n\n') || `By ${author?.name ?? author}`}\n`;
    })
    .join(`\n${'-'.repeat(80)}\n\n`);
}
