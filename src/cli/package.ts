// What the command takes from the package around it.

import { readFileSync } from 'node:fs';

export interface Attribute {
  name: string;
  /** The name of the option. */
  fieldName: string;
  description: string;
  type: { text: string };
}

/** The command is dist/cli.js. */
const ROOT = new URL('../', import.meta.url);

export function packageFile(name: string): string {
  return readFileSync(new URL(name, ROOT), 'utf8');
}

export const ATTRIBUTES: Attribute[] = JSON.parse(packageFile('custom-elements.json')).modules[0].declarations[0]
  .attributes;
