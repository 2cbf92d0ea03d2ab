import { planted, randomTree } from '../../../demo/generators.js';
import '../../../src/index.ts';
import { firstNodes, movement, picture } from '../../support/stability.js';
import { longestTask } from './long-tasks.js';

const GRAPHS = { tree: randomTree, planted: (size) => planted(size, 8) };

function create(options) {
  const element = document.body.appendChild(document.createElement('force-graph'));
  return Object.assign(element, options);
}

/** The median movement of the old nodes after each change, as a share of the graph's radius before it. */
export async function movements(kind, size, layout) {
  const data = GRAPHS[kind](4 * size);
  // Nothing is painted, which leaves the time to the layout.
  const element = create({ layout, data: firstNodes(data, size), hidden: true });
  const set = (options) => Object.assign(element, options).whenSettled();
  await element.whenSettled();
  const [before, saved] = [picture(element.nodes), element.getLayout()];
  await set({ nodeFilter: ({ id }) => id % 3 });
  await set({ nodeFilter: undefined });
  const result = { filter: movement(before, element.nodes) };
  for (const [name, count] of Object.entries({ one: size + 1, tenth: 1.1 * size, fourfold: 4 * size })) {
    await set({ data: firstNodes(data, Math.round(count)) });
    result[name] = movement(before, element.nodes);
    // A restored layout has no memory, so that the next nodes are new and do not return.
    element.data = firstNodes(data, size);
    element.setLayout(saved);
    await element.whenSettled();
  }
  element.remove();
  return result;
}

/** Loads planted(size) as a CSV file, or assigns it. Gives the time until it has settled, and the longest task. */
export async function load(size, asFile) {
  let data = planted(size);
  if (asFile)
    data = new Blob([`source,target\n${data.links.map(({ source, target }) => `${source},${target}`).join('\n')}`]);
  const element = create();
  await element.whenSettled();
  globalThis.gc();
  await new Promise((resolve) => setTimeout(resolve));
  const start = performance.now();
  let laidOut, settled;
  element.addEventListener('engine-stop', () => (laidOut = performance.now() - start));
  const longest = await longestTask(async () => {
    if (asFile) await element.load(data);
    else element.data = data;
    await element.whenSettled();
    settled = performance.now() - start;
  });
  return { settled, laidOut, longest };
}
