import Graphology from 'graphology';
import louvain from 'graphology-communities-louvain';
import { planted, seededRandom } from '../../../demo/generators.js';
import '../../../src/index.ts';
import { median } from '../statistics.js';

const nextFrame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));

/** Mounts a graph whose nodes are already placed, so that the layout takes no time. */
async function mount(data, options) {
  const random = seededRandom();
  for (const node of data.nodes) Object.assign(node, { x: 9000 * random(), y: 9000 * random() });
  const graph = Object.assign(document.createElement('force-graph'), { data, cooldownTicks: 0, linkVisibility: false });
  await document.body.appendChild(Object.assign(graph, { width: 1280, height: 800 }, options)).whenSettled();
  return graph;
}

function modularity(links, communityOf) {
  const volumes = new Map();
  let inside = 0;
  for (const { source, target } of links) {
    const ends = [communityOf(source), communityOf(target)];
    if (ends[0] === ends[1]) inside++;
    for (const end of ends) volumes.set(end, (volumes.get(end) ?? 0) + 1);
  }
  return [...volumes.values()].reduce((sum, ends) => sum - (ends / 2 / links.length) ** 2, inside / links.length);
}

/** Takes the size of a planted network, or links as pairs of ids. */
export async function communities(input) {
  const links = input.map?.(([source, target]) => ({ source, target }));
  const data = links ? { nodes: [...new Set(input.flat())].map((id) => ({ id })), links } : planted(input);
  const graph = await mount(data);
  let start = performance.now();
  await Object.assign(graph, { nodeAutoColorBy: '@community' }).whenSettled();
  const ours = { time: performance.now() - start };
  ours.modularity = modularity(data.links, (id) => graph.getNode(id)['@community']);
  graph.remove();

  const other = new Graphology({ type: 'undirected' });
  for (const { source, target } of data.links) other.mergeEdge(source, target);
  start = performance.now();
  const found = louvain(other, { rng: seededRandom() });
  const peer = { time: performance.now() - start, modularity: modularity(data.links, (id) => found[id]) };
  return { ours, peer, linkCount: data.links.length };
}

/** Types names letter by letter. The plain search lower-cases and scans the same fields for each key. */
export async function search(size) {
  const random = seededRandom(2);
  const syllables = 'ka lo mé ri su ta ne vö an el is or'.split(' ');
  const word = (length) => Array.from({ length }, () => syllables[Math.floor(random() * syllables.length)]).join('');
  const nodes = Array.from({ length: size }, (_, id) => ({ id, name: `${word(2)} ${word(4)}`, city: word(3) }));
  const links = nodes.slice(1).map(({ id }) => ({ source: id, target: Math.floor(random() * id) }));
  const graph = await mount({ nodes, links }, { search: true });
  const input = graph.shadowRoot.querySelector('input');
  const times = { answer: [], painted: [], plain: [] };
  input.focus();
  await new Promise((resolve) => setTimeout(resolve, 1500));
  for (const { name } of nodes.slice(0, 4)) {
    for (let length = 1; length <= name.length; length++) {
      const text = (input.value = name.slice(0, length));
      await nextFrame();
      let start = performance.now();
      input.dispatchEvent(new Event('input'));
      times.answer.push(performance.now() - start);
      if (!graph.shadowRoot.querySelector('[role=option]')) throw new Error(`"${text}" was not found.`);
      await nextFrame();
      times.painted.push(performance.now() - start);
      start = performance.now();
      nodes.filter((node) => `${node.id} ${node.name} ${node.city}`.toLowerCase().includes(text));
      times.plain.push(performance.now() - start);
    }
  }
  const medians = Object.entries(times).map(([name, values]) => [name, median(values)]);
  return { ...Object.fromEntries(medians), slowest: Math.max(...times.answer) };
}
