// Right-angled and curved routes: their quality beside ELK, and their speed around given positions.

import { nestedModel, pipeline, stateMachine } from '../../layout/layered/generators.js';
import { DISPLAY_FRAME, dragFrom, framesOf, slowFrame } from '../gestures.mjs';
import { count, ms, times } from '../statistics.js';
import { readDiagrams, sumsOf } from '../diagrams.mjs';

const GRAPHS = { 'a pipeline': pipeline(300, 500), 'a state machine': stateMachine(300, 500) };

export async function quality({ inPage, report, nested }) {
  const flat = [pipeline(60, 100), pipeline(150, 240, 2), stateMachine(40, 70), stateMachine(120, 190, 2)];
  const sets = {
    'generated diagrams without groups': flat.map((graph) => ({ ...graph, groupParents: {} })),
    'generated diagrams with groups': [4, 8, 12, 20, 30].map((groups) => nestedModel(groups, groups)),
    ...(nested && { 'real diagrams': readDiagrams(nested) }),
  };
  for (const [name, graphs] of Object.entries(sets)) {
    const ours = await sumsOf(inPage, 'routes.js', graphs, 'orthogonal');
    const curved = await sumsOf(inPage, 'routes.js', graphs, 'curved');
    const elk = await sumsOf(inPage, 'layered-nested-peers.js', graphs, 'ELK');
    report({
      what: `bends of right-angled routes in ${graphs.length} ${name}`,
      ours: `${count(ours.bends)}, with ${ours.through} routes through a node`,
      peer: `ELK: ${count(elk.bends)}`,
      result: `${times(ours.bends / elk.bends)} ELK's`,
      goal: "at most ELK's, and none through a node",
      met: ours.bends <= elk.bends && !ours.through,
    });
    report({
      what: 'their crossings',
      ours: `${ours.crossings}; curved: ${curved.crossings}`,
      peer: `ELK: ${elk.crossings}`,
      result: `${times(ours.crossings / curved.crossings)} the curved routes'`,
      goal: 'at most 1.15×',
      met: ours.crossings <= 1.15 * curved.crossings,
    });
  }
}

export async function speed({ inPage, report }) {
  for (const [name, graph] of Object.entries(GRAPHS)) {
    // Each is timed in a page of its own, as its code first runs.
    const layout = await inPage('routes.js', (call) => call('layOut', graph));
    for (const routing of ['orthogonal', 'curved']) {
      const [routed, frames, blocked] = await inPage('routes.js', async (call, page) => {
        const routed = await call('route', routing, layout.pinned);
        const start = await call('aim');
        return [routed, await framesOf(call, () => dragFrom(start, page)), await call('blocked')];
      });
      report({
        what: `${routing} routes around 300 pinned nodes, for the 500 links of ${name}`,
        ours: `${ms(routed.ms)}, with ${routed.through} through a node`,
        peer: `the layered layout: ${ms(layout.ms)}`,
        result: `${times(routed.ms / layout.ms)} as long`,
        goal: 'at most 1×, and none through a node',
        met: routed.ms <= layout.ms && !routed.through,
      });
      report({
        what: 'a drag among them, 95% of frames',
        ours: `${ms(slowFrame(frames))}; then ${blocked} through a node`,
        goal: `at most ${DISPLAY_FRAME} ms`,
        met: Number(slowFrame(frames).toFixed(1)) <= DISPLAY_FRAME,
      });
    }
  }
}

export async function limits({ inPage, report }) {
  const onGrid = ({ nodes, links }) => ({
    nodes: nodes.map((node, i) => ({ ...node, fx: 130 * (i % 45), fy: 70 * Math.floor(i / 45) })),
    links,
  });
  const star = {
    ...stateMachine(1500, 0),
    links: Array.from({ length: 1499 }, (_, i) => ({ source: i + 1, target: 0 })),
  };
  for (const [name, graph, isRouted] of [
    ['2,000 nodes and 3,000 short links', stateMachine(2000, 3000), true],
    ['2,000 nodes and 3,000 links in a tangle', pipeline(2000, 3000)],
    ['a hub with 1,499 links', star],
    ['5,000 nodes and 8,000 links', stateMachine(5000, 8000)],
  ]) {
    const { ms: time, warnings } = await inPage('routes.js', (call) => call('route', 'orthogonal', onGrid(graph)));
    report({
      what: `right-angled routes for ${name}`,
      ours: `${ms(time)}; ${warnings.length ? 'straight, with a warning' : 'routed'}`,
      goal: `${isRouted ? 'routed' : 'refused'} within 2 s`,
      met: time < 2000 && !warnings.length === !!isRouted,
    });
  }
}
