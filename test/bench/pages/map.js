// The map beside `clusters`, on one network.

import { planted } from '../../../demo/generators.js';
import '../../../src/index.ts';
import { contiguity, neighborhoodPreservation } from '../../layout/measures.js';

const LARGEST = 12;

let data;
let element;

/** Takes the size of a planted network, or the JSON of any other. */
export function choose(network) {
  data = typeof network === 'number' ? planted(network) : JSON.parse(network);
  return { nodeCount: data.nodes.length, linkCount: data.links.length };
}

/** From `data` to settled and painted. */
export async function settle(options) {
  element?.remove();
  element = document.body.appendChild(Object.assign(document.createElement('force-graph'), options));
  await element.whenSettled();
  const start = performance.now();
  element.data = data;
  await element.whenSettled();
  return performance.now() - start;
}

export async function quality() {
  const points = element.nodes.map(({ x, y }) => [x, y]);
  await Object.assign(element, { nodeAutoColorBy: '@community' }).whenSettled();
  const communities = element.nodes.map((node) => node['@community']);
  return { neighbors: neighborhoodPreservation(data, points), contiguity: contiguity(communities, points) };
}

/** How many of the largest regions the view names, and of the 20 nodes with most links. */
export async function named() {
  const svg = new DOMParser().parseFromString(await element.toSVG({ area: 'view' }), 'image/svg+xml');
  const lines = [...svg.querySelectorAll('text')].map(({ textContent }) => textContent);
  const regions = element.getGroups().filter(({ parent }) => parent === null);
  const largest = regions.sort((a, b) => b.nodes.length - a.nodes.length).slice(0, LARGEST);
  const words = new Set(lines.flatMap((line) => line.split(/[\s,()]+/)));
  const leaders = element.nodes.toSorted((a, b) => b['@degree'] - a['@degree']).slice(0, 20);
  return {
    regions: largest.filter(({ label }) => ` ${lines.join(' ')} `.includes(` ${label} `)).length,
    of: largest.length,
    leaders: leaders.filter(({ id }) => words.has(String(id))).length,
  };
}
