import { tracegraph } from '@hownetworks/tracegraph';
import { randomTree, seededRandom } from '../../../demo/generators.js';
import '../../../src/index.ts';
import { traceLayout } from '../../../src/layout/trace/index.ts';
import { median } from '../statistics.js';

async function timed(work) {
  const start = performance.now();
  const result = await work();
  return { time: performance.now() - start, result };
}

/** The milliseconds for `count` traces of 12 hops, each through one of `breadth` nodes in its level. */
export async function layOut({ peer, count, breadth, rounds = 3 }) {
  const random = seededRandom();
  const hop = (_, level) => `${level}.${Math.floor(random() * breadth)}`;
  const traces = Array.from({ length: count }, () => ({ hops: Array.from({ length: 12 }, hop) }));
  const nodeId = (id) => id;
  const run = peer ? () => tracegraph().nodeId(nodeId)(traces) : () => traceLayout(traces, { nodeId });
  const times = [];
  for (let i = 0; i < rounds; i++) times.push((await timed(run)).time);
  return median(times);
}

/** Exports a random tree whose nodes each lie near their parent. */
export async function exportTree(size) {
  const random = seededRandom();
  const data = randomTree(size);
  Object.assign(data.nodes[0], { x: 0, y: 0 });
  for (const { source, target } of data.links) {
    const [parent, child] = [Math.min(source, target), Math.max(source, target)].map((id) => data.nodes[id]);
    Object.assign(child, { x: parent.x + 600 * (random() - 0.5), y: parent.y + 600 * (random() - 0.5) });
  }
  const graph = Object.assign(document.createElement('force-graph'), { data, cooldownTicks: 0, hidden: true });
  await document.body.appendChild(graph).whenSettled();
  const [svg, png] = [await timed(() => graph.toSVG()), await timed(() => graph.toBlob())];
  return { svg: { time: svg.time, bytes: svg.result.length }, png: { time: png.time, bytes: png.result.size } };
}
