// The layered layout of groups inside groups, beside ELK and dot.

import { nestedModel, shuffledGraph } from '../../layout/layered/generators.js';
import { readDiagrams, sumsOf } from '../diagrams.mjs';
import { count, ms, times } from '../statistics.js';

const PEERS = ['ELK', 'dot'];

export async function diagrams({ inPage, report, nested }) {
  const sets = { 'generated diagrams': [4, 6, 8, 12, 16, 20, 24, 30].map((groups) => nestedModel(groups, groups)) };
  if (nested) {
    sets['real diagrams'] = readDiagrams(nested);
    sets['real diagrams in a shuffled order'] = sets['real diagrams'].map((graph) => shuffledGraph(graph, 1));
  }
  for (const [name, graphs] of Object.entries(sets)) {
    const ours = await sumsOf(inPage, 'layered-nested.js', graphs);
    const peers = {};
    for (const peer of PEERS) peers[peer] = await sumsOf(inPage, 'layered-nested-peers.js', graphs, peer);
    const ofPeers = (describe) => PEERS.map((peer) => `${peer}: ${describe(peers[peer])}`).join(', ');
    report({
      what: `crossings in ${graphs.length} ${name} with nested groups`,
      ours: `${ours.crossings}, with ${ours.violations} faults in the nesting`,
      peer: ofPeers(({ crossings }) => crossings),
      result: `${times(ours.crossings / peers.ELK.crossings)} ELK's`,
      goal: "at most ELK's, and no fault",
      met: ours.crossings <= peers.ELK.crossings && !ours.violations,
    });
    report({
      what: 'the same, from data to engine-stop',
      ours: ms(ours.ms),
      peer: ofPeers((sums) => ms(sums.ms)),
      result: `${times(peers.ELK.ms / ours.ms)} as fast as ELK`,
      goal: 'faster than ELK',
      met: ours.ms < peers.ELK.ms,
    });
  }
}

export async function growth({ inPage, report }) {
  const [few, many] = [100, 1000].map((groups) => nestedModel(groups));
  const [short, long] = await inPage('layered-nested.js', async (call) => {
    await call('prepare');
    // The first run loads the worker's code.
    await call('time', nestedModel(100, 2));
    return [await call('time', few), await call('time', many)];
  });
  report({
    what: `diagrams of 100 and 1,000 nested groups, with ${count(few.nodes.length)} and ${count(many.nodes.length)} nodes`,
    ours: `${ms(short)} and ${ms(long)}`,
    result: `${times(long / short)} as long`,
    goal: 'at most 15×',
    met: long <= 15 * short,
  });
}
