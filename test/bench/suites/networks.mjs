// Quality and time of the layouts on networks with hubs and communities, beside other libraries.
// A peer is stopped after PEER_SECONDS (3 by default), and its row says so. Set it to 600 to see them all finish.

import { networksIn, readNetwork } from '../network-files.mjs';
import { sfdp } from '../pages/layout-sfdp.mjs';
import { count, mean, median, ms, times } from '../statistics.js';

const PEER_LIMIT_MS = 1000 * Number(process.env.PEER_SECONDS ?? 3);
/** The goals against graphology's ForceAtlas2 need its whole run, so it gets longer on labelled networks up to this size. */
const FULL_RUN = { nodes: 10_000, limitMs: Math.max(PEER_LIMIT_MS, 60_000) };
/** How many times as fast as that `clusters` must be, by network. */
const SPEED_GOALS = { lastfm: 15 };
/** With more links for each second of the limit, a peer would not get beyond its first few iterations. */
const MAX_PEER_LINKS = (50_000 * PEER_LIMIT_MS) / 1000;
const SINGLE_RUN_LINKS = 50_000;

const PEERS = [
  ['graphology', 'ForceAtlas2 (graphology)', 500],
  ['antv', 'ForceAtlas2 (@antv/layout-wasm, one thread)', 500],
  ['ngraph', 'ngraph.forcelayout', 500],
  ['d3', 'd3-force', 300],
];

/** t-FDP's neighbourhood preservation, from Zhong et al., "Force-Directed Graph Layouts Revisited" (2023). */
const PUBLISHED = { visbrazil: 0.545, netscience: 0.752, block_2000: 0.156, 'ca-GrQc': 0.495, '3elt': 0.795 };

const score = (value) => value.toFixed(3);
const runsOf = ({ runs = 1 }) => (runs === 1 ? '1 run' : `median of ${runs}`);
const qualityOf = ({ neighbors, purity }) =>
  `neighbours ${score(neighbors)}${purity === undefined ? '' : `, purity ${score(purity)}`}`;
const summaryOf = (run) => `${qualityOf(run)}, in ${ms(run.ms)} (${runsOf(run)})`;

/** The two layouts take turns. Each is seeded, so its quality is the same in every run. */
async function measureOurs(call, runs) {
  const samples = { clusters: [], force: [] };
  for (let run = 0; run < runs; run++) {
    for (const layout in samples) samples[layout].push(await call('settle', layout, run === 0));
  }
  return Object.values(samples).map((all) => ({ ...all[0], ms: median(all.map((run) => run.ms)), runs }));
}

async function comparePeers(call, row, ours, { nodeCount }, speedGoal) {
  for (const [key, name, wanted] of PEERS) {
    const isJudged = key === 'graphology' && ours.purity !== undefined && nodeCount <= FULL_RUN.nodes;
    const peer = await call('runPeer', key, wanted, isJudged ? FULL_RUN.limitMs : PEER_LIMIT_MS);
    const ratio = (peer.ms * wanted) / peer.iterations / ours.ms;
    const isWhole = peer.iterations === wanted;
    row({
      peer: `${name}, ${isWhole ? '' : `stopped at ${peer.iterations} of `}${wanted} iterations: ${summaryOf(peer)}`,
      result: isWhole ? `${times(ratio)} as fast` : `about ${times(ratio)} as fast, extrapolated`,
      ...(isJudged && {
        goal: `higher purity${speedGoal ? `, and ${times(speedGoal)}` : ''}`,
        met: ours.purity > peer.purity && ratio >= (speedGoal ?? 0),
      }),
    });
  }
  const graphviz = sfdp(await call('topology'), PEER_LIMIT_MS);
  if (!graphviz) return;
  const result = `${times(graphviz.ms / ours.ms)} as fast`;
  if (!graphviz.points) return row({ peer: `sfdp: stopped after ${ms(graphviz.ms)}`, result: `over ${result}` });
  row({ peer: `sfdp: ${summaryOf({ ...graphviz, ...(await call('qualityOf', graphviz.points)) })}`, result });
}

/** Our times run from data to settled and painted; the peers draw nothing. Resolves with the figures of `clusters`. */
function compare({ inPage, report }, name, network) {
  return inPage('networks.js', async (call) => {
    const size = await call('choose', network);
    const [ours, force] = await measureOurs(call, size.linkCount > SINGLE_RUN_LINKS ? 1 : 3);
    const row = (cells) => report({ what: name, ours: 'clusters', ...cells });
    row({
      what: `${name}: ${count(size.nodeCount)} nodes, ${count(size.linkCount)} links`,
      ours: `clusters: ${summaryOf(ours)}; ${(100 * ours.overlaps).toFixed(1)}% of nodes overlap`,
      peer: `our default layout: ${summaryOf(force)}; ${(100 * force.overlaps).toFixed(1)}% overlap`,
      result: `${times(ours.ms / force.ms)} the time`,
      goal: 'at most 2×',
      met: ours.ms <= 2 * force.ms,
    });
    if (size.linkCount <= MAX_PEER_LINKS) await comparePeers(call, row, ours, size, SPEED_GOALS[name]);
    else row({ peer: `others not run: too large for their limit of ${ms(PEER_LIMIT_MS)}` });
    return ours;
  });
}

export async function planted(context) {
  for (const size of [20_000, 200_000]) {
    const name = `planted(${count(size)})`;
    const { purity } = await compare(context, name, size);
    context.report({ what: `${name}: purity`, ours: score(purity), goal: '≥ 0.98', met: purity >= 0.98 });
  }
}

/** Each in a fresh page, with no peer: none lays out these sizes in minutes. */
export async function large({ inPage, report }) {
  for (const size of [80_000, 200_000]) {
    const run = await inPage('networks.js', (call) =>
      call('choose', size).then(() => call('settle', 'clusters', true)),
    );
    report({ what: `planted(${count(size)}) in clusters, data to settled`, ours: summaryOf(run), value: run.ms });
  }
}

export async function real(context) {
  const { networks: folder, report } = context;
  if (!folder) return;
  const results = {};
  for (const name of networksIn(folder)) results[name] = await compare(context, name, readNetwork(folder, name));
  if (!Object.keys(PUBLISHED).every((name) => name in results)) return;
  const ours = mean(Object.keys(PUBLISHED).map((name) => results[name].neighbors));
  const published = mean(Object.values(PUBLISHED));
  report({
    what: 'neighbourhood preservation, mean of the five graphs of the t-FDP paper',
    ours: score(ours),
    peer: `t-FDP, as published: ${score(published)}`,
    result: `${Math.round((100 * ours) / published)}%`,
    goal: '≥ 90%',
    met: ours >= 0.9 * published,
  });
}
