// A dozen typical pictures. After a change that is meant, run with UPDATE_SNAPSHOTS=1, and look at the files that differ.

import { expect } from 'chai';
import { readFileSync, writeFileSync } from 'node:fs';
import { grid, planted, randomTree } from '../../demo/generators.js';
import { settled } from './support.js';

const file = (name, text) => new File([text], name);
const pairs = (text) => text.split(' ').map(([source, target]) => ({ source, target }));
const people = () => {
  const { nodes, links } = planted(30, 3);
  return { nodes: nodes.map(({ id }, i) => ({ id, team: `Team ${(id % 3) + 1}`, age: 20 + i })), links };
};

const PICTURES = {
  plain: [{ data: randomTree(25) }],
  'labels-and-arrows': [
    { data: { links: pairs('ab ba bc cc cd da') }, nodeText: 'id', linkText: () => 'to', directed: true },
  ],
  'auto-network': [{ data: planted(60, 3), auto: true }],
  'auto-dark': [{ auto: true, backgroundColor: '#14161c' }, 'demo/data/pairings.csv'],
  flowchart: [
    { auto: true },
    file(
      'a.mmd',
      'flowchart TD\n a([Order]) --> b{In stock?}\n subgraph Store\n b -- yes --> c[Pack and label the parcel]\n end\n b -. no .-> d[Order from the maker] --> b\n c --> e((Ship))',
    ),
  ],
  scripts: [
    { auto: true },
    file(
      'a.dot',
      'digraph { rankdir=LR; "用户登录" -> "ダッシュボード" -> "완료 ✅"; "用户登录" -> "Привет" -> "مرحبا" }',
    ),
  ],
  groups: [{ data: people(), nodeGroup: 'team', collapsedGroups: ['Team 3'] }],
  'color-scale': [{ data: people(), nodeColorScale: 'age', nodeVal: '@degree', nodeSizeRange: [3, 9], legend: true }],
  'radial-levels': [{ data: randomTree(30), dagMode: 'radialin', highlighted: [0, 1] }],
  shapes: [
    {
      data: {
        nodes: ['circle', 'square', 'diamond', 'triangle', 'star', 'text'].map((id, i) => ({ id, fx: 30 * i, fy: 0 })),
      },
      nodeShape: 'id',
      nodeRelSize: 8,
      nodeBorderWidth: 1,
      nodeAutoColorBy: 'id',
      nodeImage: ({ id }) => id === 'square' && 'photo.png',
    },
  ],
  'bounds-and-annotations': [
    {
      data: grid(4),
      bounds: [
        [-70, -50],
        [70, 50],
      ],
      annotations: [
        { type: 'circle', node: 0, r: 12, stroke: 'crimson' },
        { type: 'text', text: 'A note\nin two lines', transform: 'translate(80 0) rotate(-20)' },
      ],
    },
  ],
  traces: [
    {
      traces: ['abd', 'acd', 'ace'].map((hops) => ({ hops: [...hops].map((id) => ({ id })) })),
      traceOptions: { nodeId: ({ id }) => id },
    },
  ],
};

describe('the SVG of', () => {
  for (const [name, values] of Object.entries(PICTURES)) {
    it(name, async () => {
      const svg = `${await (await settled(...values)).toSVG()}\n`;
      const snapshot = `test/headless/snapshots/${name}.svg`;
      if (process.env.UPDATE_SNAPSHOTS) writeFileSync(snapshot, svg);
      expect(svg).to.equal(readFileSync(snapshot, 'utf8'));
    });
  }
});
