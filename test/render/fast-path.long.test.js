import { expect } from '@open-wc/testing';
import { mountStill } from '../support/graph.js';
import { setPixelRatio } from '../support/input.js';
import { compare, expectTruePicture, scatter, shownPicture } from './pictures.js';

const hue = ({ share }) => `hsl(${Math.floor(share * 360)} 80% 50%)`;
const withLoops = ({ nodes, links }) => ({ nodes, links: links.map((link) => ({ ...link, source: link.target })) });

const LINKS_ONLY = { nodeRelSize: 0, linkColor: '#246' };
const CASES = {
  'the defaults': {},
  'thin links': { ...LINKS_ONLY, linkWidth: ({ share }) => 0.2 + share },
  'wide links': { ...LINKS_ONLY, linkWidth: ({ share }) => 4.5 + 4 * share },
  'links of many colours and widths': { nodeRelSize: 2, linkColor: hue, linkWidth: ({ share }) => 1 + 3 * share },
  'translucent links that cross': { ...LINKS_ONLY, linkColor: ({ share }) => [255 * share, 0, 99, 0.4], linkWidth: 9 },
  curves: { ...LINKS_ONLY, linkCurvature: ({ share }) => share - 0.5 },
  'wide curves': { ...LINKS_ONLY, linkCurvature: ({ share }) => share - 0.5, linkWidth: 5 },
  loops: { ...LINKS_ONLY, data: withLoops(scatter()), linkCurvature: 0.25, linkSelfCurveRotation: 70, linkWidth: 1.5 },
  dashes: { ...LINKS_ONLY, linkWidth: 2, linkLineDash: ({ share }) => (share < 0.5 ? [3, 2] : [4, 1, 2]) },
  'dashed curves': { ...LINKS_ONLY, linkWidth: 2, linkLineDash: [3, 2], linkCurvature: 0.3 },
  'node shapes': { nodeShape: ({ share }) => (share < 0.5 ? 'square' : 'triangle'), nodeColor: hue },
  arrows: { linkColor: 'transparent', nodeRelSize: 1, directed: true, linkDirectionalArrowColor: hue },
  'nodes of many sizes and colours': { linkVisibility: false, nodeVal: ({ share }) => 8 * share ** 4, nodeColor: hue },
  'translucent nodes': { nodeRelSize: 12, nodeColor: ({ share }) => [0, 255 * share, 200, 0.3] },
  'hidden items': { nodeVisibility: ({ share }) => share < 0.8, linkVisibility: ({ share }) => share < 0.7 },
  'particles between links and nodes': { linkDirectionalParticles: 2, linkDirectionalParticleSpeed: 0 },
  'a link painter': {
    linkWidth: 2,
    linkCanvasObjectMode: ({ share }) => ['before', 'replace', 'after'][Math.floor(share * 3)],
    linkCanvasObject({ source, target }, ctx) {
      ctx.fillStyle = 'gold';
      ctx.fillRect((source.x + target.x) / 2 - 2, (source.y + target.y) / 2 - 2, 4, 4);
    },
  },
};

describe('the fast path draws what the plain one does', () => {
  after(() => setPixelRatio(1));

  for (const ratio of [1, 2]) {
    for (const [name, options] of Object.entries(CASES)) {
      it(`${name}, at pixel ratio ${ratio}`, async () => {
        await setPixelRatio(ratio);
        const graph = await mountStill({ data: scatter(), ...options });
        expectTruePicture(graph, 'at zoom 1');
        await graph.zoom(9).centerAt(31, -17).whenSettled();
        expectTruePicture(graph, 'at zoom 9');
      });
    }
  }

  it('blurs dashes that are too fine to see into a fainter line', async () => {
    const graph = await mountStill({ data: scatter(), ...LINKS_ONLY, linkWidth: 2 });
    const ink = () => compare(shownPicture(graph), shownPicture(graph)).ink;
    const solid = ink();
    graph.linkLineDash = [0.03, 0.06];
    await graph.whenSettled();
    expect(ink() / solid).to.be.closeTo(1 / 3, 0.04);
  });
});
