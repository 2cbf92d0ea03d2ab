import { sfdp as runSfdp } from '../pages/layout-sfdp.mjs';
import { count, median, ms, times } from '../statistics.js';

const percent = (share) => `${(100 * share).toFixed(2)}%`;
const faster = (ours, peer, goal) => ({
  ours: ms(ours),
  value: ours,
  result: times(peer / ours),
  ...(goal && { goal: times(goal), met: peer / ours >= goal }),
});

/** Graphviz's layout of the chosen graph. Null where it is not installed. */
async function sfdp(call, runs = 1) {
  const topology = await call('topology');
  const results = Array.from({ length: runs }, () => runSfdp(topology));
  return results[0] && { ms: median(results.map((run) => run.ms)), stress: await call('stressOf', results[0].points) };
}

function reportStress(report, name, ours, peerName, peer, allowance) {
  report({
    what: `stress, ${name}`,
    ours: ours.toFixed(4),
    value: ours,
    peer: `${peerName} ${peer.toFixed(3)}`,
    result: (ours - peer).toFixed(3),
    ...(allowance && { goal: `≤ +${allowance}`, met: ours <= peer + allowance }),
  });
}

/** The first run is in a fresh page, as a user's is; the later ones find the code compiled. */
async function settleThrice(call) {
  const runs = [await call('settle'), await call('settle'), await call('settle')];
  return { first: runs[0].ms, ms: median(runs.map((run) => run.ms)), stress: runs[0].stress };
}

export async function tick({ inPage, report }) {
  const ours = [];
  for (const [size, rounds, goal] of [
    [10_000, 9, 20],
    [100_000, 3, 50],
  ]) {
    await inPage('layout.js', async (call) => {
      await call('choose', ['tree', size]);
      const result = await call('ticks', rounds);
      const ngraph = await call('ngraphStep', rounds);
      const what = `tick, tree of ${count(size)} (median of ${rounds})`;
      ours.push(result.ours);
      report({ what, peer: `d3-force ${ms(result.d3)}`, ...faster(result.ours, result.d3, goal) });
      report({ what, peer: `ngraph.forcelayout ${ms(ngraph)}`, ...faster(result.ours, ngraph) });
      report({
        what: `error of the repulsion, tree of ${count(size)}`,
        ours: percent(result.error),
        peer: `d3-force ${percent(result.d3Error)}`,
        goal: 'no greater',
        met: result.error <= result.d3Error,
      });
    });
  }
  const growth = ours[1] / ours[0];
  report({ what: 'tick, from 10,000 to 100,000 nodes', ours: times(growth), goal: '≤ 15×', met: growth <= 15 });
}

export async function mplate({ inPage, report }) {
  await inPage('layout.js', async (call) => {
    await call('choose', ['mplate']);
    const ours = await settleThrice(call);
    const d3 = await call('settleD3');
    const graphviz = await sfdp(call, 3);
    const what = 'from data to settled, mplate (median of 3)';
    report({ what, peer: `d3-force, 300 ticks ${ms(d3.ms)} (1 run)`, ...faster(ours.ms, d3.ms, 20) });
    report({
      what: 'from data to settled, mplate, in a fresh page (1 run)',
      peer: `d3-force, 300 ticks ${ms(d3.ms)} (1 run)`,
      ...faster(ours.first, d3.ms, 20),
    });
    if (graphviz) report({ what, peer: `sfdp ${ms(graphviz.ms)} (median of 3)`, ...faster(ours.ms, graphviz.ms, 2) });
    const peer = 300 * (await call('peerFrame', 8));
    report({ what, peer: `force-graph, ${ms(peer)}, extrapolated from 8 of 300 frames`, ...faster(ours.ms, peer) });
    reportStress(report, 'mplate', ours.stress, 'd3-force', d3.stress, 0.01);
    if (graphviz) reportStress(report, 'mplate', ours.stress, 'sfdp', graphviz.stress, 0.015);
  });
}

export async function tree({ inPage, report }) {
  await inPage('layout.js', async (call) => {
    await call('choose', ['tree', 10_000]);
    const ours = await settleThrice(call);
    const d3 = await call('settleD3');
    const what = 'from data to settled, tree of 10,000 (median of 3)';
    report({ what, peer: `d3-force, 300 ticks ${ms(d3.ms)} (1 run)`, ...faster(ours.ms, d3.ms, 10) });
    reportStress(report, 'tree of 10,000', ours.stress, 'd3-force', d3.stress, 0.01);
  });
}

export async function mesh({ inPage, report }) {
  await inPage('layout.js', async (call) => {
    await call('choose', ['grid', 60]);
    const ours = await settleThrice(call);
    const graphviz = await sfdp(call, 3);
    if (!graphviz) return;
    const [what, peer] = ['from data to settled, 60×60 grid', `sfdp ${ms(graphviz.ms)} (median of 3)`];
    report({ what: `${what} (median of 3)`, peer, ...faster(ours.ms, graphviz.ms, 2) });
    report({ what: `${what}, in a fresh page (1 run)`, peer, ...faster(ours.first, graphviz.ms, 2) });
  });
}

export async function large({ inPage, report }) {
  await inPage('layout.js', async (call) => {
    await call('choose', ['tree', 100_000]);
    report({ what: 'from data to settled, tree of 100,000 (1 run)', ours: ms((await call('settle', false)).ms) });
  });
}

const STRESS_CASES = [
  { name: 'miserables', graph: ['miserables'], d3: true },
  { name: 'blocks', graph: ['blocks'], d3: true },
  { name: '30×30 grid', graph: ['grid', 30], mesh: true, d3: true },
  { name: '70×70 grid', graph: ['grid', 70], mesh: true },
  { name: 'triangular mesh', graph: ['triangles', 40], mesh: true, d3: true },
  { name: 'cylinder', graph: ['cylinder', 40, 60], mesh: true },
  { name: 'grid with holes', graph: ['holes', 60], mesh: true },
  { name: '200×10 strip', graph: ['grid', 200, 10], mesh: true },
];

/** Ours is the worse of two orders of the nodes; the peers get the data's own order. */
export async function stress({ inPage, report }) {
  await inPage('layout.js', async (call) => {
    for (const { name, graph, mesh, d3 } of STRESS_CASES) {
      let ours = 0;
      for (const shuffled of [true, false]) {
        await call('choose', graph, shuffled);
        ours = Math.max(ours, (await call('settle')).stress);
      }
      if (d3) reportStress(report, name, ours, 'd3-force', (await call('settleD3')).stress, 0.01);
      const graphviz = await sfdp(call);
      if (graphviz) reportStress(report, name, ours, 'sfdp', graphviz.stress, mesh && 0.015);
    }
  });
}
