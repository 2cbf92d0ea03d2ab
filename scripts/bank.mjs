// A made-up bank for the gallery's investigation. Each account's answer is a file, so any server can give it.

import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { seededRandom } from '../demo/generators.js';

const PLACES = 'Harbor Atlas Reef Summit Delta Orchard Granite Willow Beacon Cedar Meadow Ember'.split(' ');
const TRADES = 'Imports Holdings Consulting Freight Foods Textiles'.split(' ');
const DAY_MS = 86_400_000;

function makeBank() {
  const random = seededRandom(27);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const account = (name, kind) => ({ id: name.toLowerCase().replaceAll(' ', '-'), name, kind });
  const firms = Array.from({ length: 24 }, (_, i) =>
    account(
      `${PLACES[i % 12]} ${TRADES[(i + Math.floor(i / 12)) % 6]}`,
      i % 6 === 1 || i === 2 ? 'Offshore' : 'Company',
    ),
  );
  const people = Array.from({ length: 90 }, (_, i) => account(`Account ${101 + i}`, 'Private'));
  const links = [];
  const pay = (from, to, count, amount, [first, last] = [0, 364]) => {
    for (let i = 0; i < count; i++) {
      const date = new Date(Date.UTC(2025, 0) + DAY_MS * (first + random() * (last - first)))
        .toISOString()
        .slice(0, 10);
      links.push({
        id: links.length,
        source: from.id,
        target: to.id,
        date,
        amount: Math.round(amount * (0.5 + random())),
      });
    }
  };
  for (const person of people) pay(pick(firms), person, 1 + Math.floor(4 * random()), 1500);
  for (const firm of firms)
    pay(firm, pick(firms.filter((other) => other !== firm)), 1 + Math.floor(5 * random()), 4000);
  // In summer, money goes round through two offshore firms and three private accounts.
  const [harbor, atlas, reef] = firms;
  pay(harbor, atlas, 14, 9000, [150, 200]);
  pay(atlas, reef, 12, 9000, [165, 215]);
  for (const person of people.slice(0, 3)) {
    pay(reef, person, 6, 6000, [180, 230]);
    pay(person, harbor, 5, 6000, [195, 245]);
  }
  return { nodes: [...firms, ...people], links };
}

/** Writes `ID.json` for each account: its neighbours, and all transfers among it and those. */
export function writeBank(folder) {
  const { nodes, links } = makeBank();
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
