import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';
import { ms, times } from '../statistics.js';

const NETWORKS = ['email.csv', 'lastfm.csv', 'ca-GrQc.csv', 'github.csv.gz'];
const TWO_FRAMES = 1000 / 30;

function readPairs(file) {
  const text = String(file.endsWith('.gz') ? gunzipSync(readFileSync(file)) : readFileSync(file));
  return [...text.matchAll(/^(\d+),(\d+)/gm)].map(([, source, target]) => [+source, +target]);
}

/** Ours is the time from setting the option to the recoloured picture. The peer's is its algorithm alone. */
export async function communities({ inPage, report, networks }) {
  const files = NETWORKS.map((name) => path.join(networks ?? '', name)).filter((file) => networks && existsSync(file));
  const inputs = [['planted(60,000)', 60_000], ...files.map((file) => [path.basename(file), readPairs(file)])];
  await inPage('auto.js', async (call) => {
    for (const [name, input] of inputs) {
      const { ours, peer, linkCount } = await call('communities', input);
      report({
        what: `${name}: modularity of @community, against graphology's Louvain`,
        ours: ours.modularity.toFixed(4),
        peer: peer.modularity.toFixed(4),
        result: times(ours.modularity / peer.modularity),
        goal: 'at least 0.99×',
        met: ours.modularity >= 0.99 * peer.modularity,
      });
      if (linkCount < 250_000) continue;
      report({
        what: `${name}, ${linkCount.toLocaleString('en')} links: time that @community adds`,
        ours: ms(ours.time),
        peer: ms(peer.time),
        result: `${times(peer.time / ours.time)} as fast`,
        goal: 'under 1 s',
        met: ours.time < 1000,
      });
    }
  });
}

export async function search({ inPage, report }) {
  await inPage('auto.js', async (call) => {
    const { answer, slowest, painted, plain } = await call('search', 200_000);
    report({
      what: '200,000 nodes: a key in the search box to its ranked list, against an unranked filter',
      ours: `${ms(answer)}, at most ${ms(slowest)}`,
      peer: ms(plain),
      result: `${times(plain / answer)} as fast`,
      goal: 'two frames',
      met: answer < TWO_FRAMES,
    });
    report({ what: '200,000 nodes: that key to the end of the next frame', ours: ms(painted) });
  });
}
