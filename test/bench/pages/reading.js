import { csvParse, dsvFormat } from 'd3-dsv';
import '../../../src/index.ts';
import { parseGraph } from '../../../src/formats/index.ts';
import { WRITERS } from '../../formats/writers.js';
import { longestTask } from './long-tasks.js';

let bytes;

/** A graph with a node for every five links, and no loops. */
export function write(format, linkCount) {
  const nodeCount = linkCount / 5;
  const ids = Array.from({ length: nodeCount }, (_, i) => `n${i}`);
  const links = Array.from({ length: linkCount }, (_, i) => [
    i % nodeCount,
    (i + 1 + ((i * 7919) % (nodeCount - 1))) % nodeCount,
    1 + (i % 40) / 4,
  ]);
  bytes = new TextEncoder().encode(WRITERS[format]({ ids, links }));
}

/** The time, the longest wait of a timer meanwhile, and the heap at its highest and once only the graph is left. */
export async function read() {
  const heap = () => performance.memory.usedJSHeapSize;
  window.gc();
  const [before, start] = [heap(), performance.now()];
  let [peak, pause, last] = [0, 0, start];
  const watch = () => {
    peak = Math.max(peak, heap() - before);
    pause = Math.max(pause, performance.now() - last);
    last = performance.now();
  };
  const timer = setInterval(watch);
  const graph = await parseGraph(bytes);
  watch();
  clearInterval(timer);
  // The engine holds on to the last text that a pattern matched, which may be the whole file.
  /./.test('.');
  window.gc();
  return { time: last - start, pause, peak, kept: heap() - before, linkCount: graph.links.length };
}

/** The same records as `read` makes: a link for each row, with a weight and the width for that, and a named node for each id. */
export function readWithD3(format) {
  window.gc();
  const start = performance.now();
  const text = new TextDecoder().decode(bytes);
  const nodes = new Map();
  const linkOf = (source, target, weight) => {
    if (!nodes.has(source)) nodes.set(source, { id: source, name: source });
    if (!nodes.has(target)) nodes.set(target, { id: target, name: target });
    return { source, target, weight: +weight };
  };
  const links =
    format === 'csv'
      ? csvParse(text, (row) => linkOf(row.source, row.target, row.weight))
      : dsvFormat(' ').parseRows(text, (row, i) => (i ? linkOf(row[0], row[1], row[2]) : null));
  const [least, most] = [Math.min, Math.max].map((pick) =>
    links.reduce((best, { weight }) => pick(best, weight), links[0].weight),
  );
  for (const link of links) {
    const width = 1 + Math.round((16 * (link.weight - least)) / (most - least)) / 4;
    if (width > 1) link.width = width;
  }
  const graph = { nodes: [...nodes.values()], links };
  return { time: performance.now() - start, linkCount: graph.links.length };
}

/** The longest task from `load()` until the graph has been laid out and painted. */
export async function show() {
  const element = document.body.appendChild(document.createElement('force-graph'));
  await element.whenSettled();
  const file = new Blob([bytes]);
  window.gc();
  await new Promise((resolve) => setTimeout(resolve));
  return longestTask(() => element.load(file).then(() => element.whenSettled()));
}
