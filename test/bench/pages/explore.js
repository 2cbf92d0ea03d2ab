import { grid } from '../../../demo/generators.js';
import '../../../src/index.ts';
import { median } from '../statistics.js';

let graph;

export async function mount(side) {
  const data = grid(side);
  for (const node of data.nodes) Object.assign(node, { x: (node.id % side) * 30, y: Math.floor(node.id / side) * 30 });
  graph = Object.assign(document.createElement('force-graph'), { data, cooldownTicks: 0, width: 1280, height: 800 });
  await document.body.appendChild(graph).whenSettled();
}

/** The median time from `act` to the end of the frame that shows it. */
async function timeFrames(act) {
  const times = [];
  for (let i = 0; i < 15; i++) {
    const start = performance.now();
    act(i);
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    times.push(performance.now() - start);
  }
  return median(times);
}

export async function pan({ minimap = false, selectAll = false }) {
  Object.assign(graph, { minimap, selection: selectAll ? graph.nodes : [] });
  await graph.whenSettled();
  const { x } = graph.centerAt();
  return timeFrames((i) => graph.centerAt(x + (i % 2) * 100));
}

export async function arrowKey() {
  const canvas = graph.shadowRoot.querySelector('canvas');
  const time = await timeFrames(() => canvas.dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowRight' })));
  if (!graph.shadowRoot.querySelector('.caption').textContent) throw new Error('The keys reached no node.');
  return time;
}

export function saveAndRestore() {
  const start = performance.now();
  graph.setLayout(JSON.stringify(graph.getLayout()));
  return performance.now() - start;
}
