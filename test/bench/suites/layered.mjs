import { setTimeout } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import * as esbuild from 'esbuild';
import { common } from '../../../esbuild.mjs';
import { pipeline, stateMachine } from '../../layout/layered/generators.js';
import { dependencyGraphs, importGraph } from '../../layout/layered/project-graphs.mjs';
import { median, ms, times } from '../statistics.js';

const PEERS = ['dot', 'ELK', 'dagre', 'd3-dag'];
/** A peer that takes longer than this on the large diagram is stopped. */
const PEER_LIMIT_MS = 5000;

const prepared = (inPage, module, use) =>
  inPage(module, async (call) => {
    await call('prepare');
    return use(call);
  });

async function sumOver(graphs, count) {
  let sum = 0;
  for (const graph of graphs) sum += await count(graph);
  return sum;
}

export async function crossings({ inPage, report }) {
  const isTangled = ({ nodes, links }) => links.length > 1.15 * nodes.length;
  const sets = {
    'dependency graphs': Object.values(dependencyGraphs(20, 110)).filter(isTangled).slice(0, 10),
    'import graphs': ['graph', 'layout', 'render', 'interaction', 'compat'].map(importGraph),
    'generated pipelines': [30, 45, 60, 80].map((size) => pipeline(size, Math.round(1.6 * size), size)),
    'generated state machines': [20, 40, 60].map((size) => stateMachine(size, 1.6 * size, size)),
  };
  const counts = {};
  const measure = async (name, count) => {
    counts[name] = [];
    for (const graphs of Object.values(sets)) counts[name].push(await sumOver(graphs, count));
    counts[name].push(counts[name].reduce((a, b) => a + b));
  };
  await prepared(inPage, 'layered.js', (call) => measure('ours', (graph) => call('countCrossings', graph)));
  await prepared(inPage, 'layered-peers.js', async (call) => {
    for (const peer of PEERS) await measure(peer, (graph) => call('countCrossings', peer, graph));
  });
  [...Object.entries(sets), ['diagrams in all', Object.values(sets).flat()]].forEach(([name, graphs], i) => {
    report({
      what: `crossings in ${graphs.length} ${name}`,
      ours: counts.ours[i],
      value: counts.ours[i],
      peer: PEERS.map((peer) => `${peer}: ${counts[peer][i]}`).join(', '),
      result: `${times(counts.ours[i] / counts.dot[i])} dot's`,
      goal: 'at most 1.25×',
      met: counts.ours[i] <= 1.25 * counts.dot[i],
    });
  });
}

export async function small({ inPage, report, once }) {
  const graphs = [1, 2, 3, 4].map((seed) => pipeline(100, 170, seed));
  const timeAll = async (time) => {
    const all = [];
    for (const graph of graphs) all.push(await time(graph));
    return { first: all[0], later: median(all.slice(1)) };
  };
  const ours = await prepared(inPage, 'layered.js', (call) =>
    timeAll(async (graph) => (await call('time', graph)).total),
  );
  const peers = await once('peers', () =>
    prepared(inPage, 'layered-peers.js', async (call) => {
      const texts = [];
      for (const peer of PEERS)
        texts.push(`${peer}: ${ms((await timeAll((graph) => call('time', peer, graph))).later)}`);
      return texts;
    }),
  );
  report({
    what: 'diagram of 100 nodes and 170 links, from data to engine-stop',
    ours: `${ms(ours.later)} (the first on a page: ${ms(ours.first)})`,
    value: ours.first,
    peer: peers.join(', '),
    goal: 'under 100 ms',
    met: Math.max(ours.first, ours.later) < 100,
  });
}

export async function large({ inPage, report }) {
  const graph = pipeline(2000, 5000);
  const { total, longestFrame, reports } = await prepared(inPage, 'layered.js', (call) => call('time', graph));
  const peers = {};
  for (const peer of PEERS.slice(0, 3)) {
    peers[peer] = await prepared(inPage, 'layered-peers.js', (call) =>
      Promise.race([call('time', peer, graph).catch(() => NaN), setTimeout(PEER_LIMIT_MS, Infinity, { ref: false })]),
    );
  }
  const describe = (time) => (Number.isNaN(time) ? 'fails' : time < Infinity ? ms(time) : `over ${ms(PEER_LIMIT_MS)}`);
  const fastest = Math.min(PEER_LIMIT_MS, ...Object.values(peers).filter(Number.isFinite));
  report({
    what: 'diagram of 2,000 nodes and 5,000 links, from data to engine-stop',
    ours: `${ms(total)} (longest frame: ${ms(longestFrame)}; ${reports} progress events)`,
    peer: Object.entries(peers)
      .map(([peer, time]) => `${peer}: ${describe(time)}`)
      .join(', '),
    result: `${fastest === PEER_LIMIT_MS ? 'over ' : ''}${times(fastest / total)} as fast as the fastest`,
    goal: 'faster than all three',
    met: total < fastest,
  });
}

export async function size({ report }) {
  const gzipped = async (contents, external = []) => {
    const stdin = { contents, resolveDir: common.absWorkingDir };
    const { outputFiles } = await esbuild.build({
      ...common,
      stdin,
      external,
      format: 'esm',
      minify: true,
      write: false,
    });
    return gzipSync(outputFiles[0].contents).length / 1000;
  };
  const entry = `export { default as a } from './src/plugins/layered/plugin.ts'; export { default as b } from './src/core/layout-runner.ts';`;
  const onDemand = ['nested/index', 'ranked/index', 'stacked/index', 'pinned', 'rank-rules', 'frames'];
  const [ours, whole] = [
    await gzipped(
      entry,
      onDemand.map((name) => `./${name}.js`),
    ),
    await gzipped(entry),
  ];
  const peers = [
    await gzipped(`export { default } from 'dagre';`),
    await gzipped(`export { graph, sugiyama } from 'd3-dag';`),
  ];
  report({
    what: 'layered layout with its worker, routes and all that they import, gzipped',
    ours: `${ours.toFixed(1)} kB (with what groups, rank rules, pins and stacked leaves load: ${whole.toFixed(1)} kB)`,
    peer: `dagre: ${peers[0].toFixed(1)} kB, d3-dag: ${peers[1].toFixed(1)} kB`,
    goal: 'at most 40 kB for a plain graph',
    met: ours <= 40,
  });
}
