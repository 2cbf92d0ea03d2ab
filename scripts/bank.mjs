// A made-up bank for the gallery's investigation. Each account's answer is a file, so any server can give it.

import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { transfers } from '../demo/generators.js';

/** Writes `ID.json` for each account: its neighbours, and all transfers among it and those. */
export function writeBank(folder) {
  const { nodes, links } = transfers();
  mkdirSync(folder, { recursive: true });
  for (const { id } of nodes) {
    const near = new Set(
      links.flatMap(({ source, target }) => ([source, target].includes(id) ? [source, target] : [])),
    );
    const answer = {
      nodes: nodes.filter((node) => near.has(node.id)),
      links: links.filter(({ source, target }) => near.has(source) && near.has(target)),
    };
    writeFileSync(path.join(folder, `${id}.json`), JSON.stringify(answer));
  }
}
