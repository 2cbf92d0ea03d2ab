import { expect } from '@open-wc/testing';
import { randomTree, seededRandom } from '../../demo/generators.js';
import { create, frames, onPage, pickAt, positions } from '../support/graph.js';
import { keyboard, mouse } from '../support/input.js';

/** Each option's values; any may also be unset. */
const CHOICES = {
  nodeRelSize: [2, 6],
  nodeVal: [3, (node) => 1 + (node.index % 4)],
  nodeAutoColorBy: ['group'],
  nodeText: ['id'],
  nodeShape: ['square', 'star'],
  nodeGroup: ['group'],
  collapsedGroups: [[1], [2, 3]],
  linkWidth: [3],
  linkCurvature: [0.3],
  linkDirectionalParticles: [(link) => link.index < 5],
  directed: [true],
  dagMode: ['td', 'radialout'],
  bounds: [
    [
      [-3000, -3000],
      [3000, 3000],
    ],
  ],
  collide: [true],
  chargeStrength: [-10, -80],
  highlight: ['neighbors'],
  selectable: [true],
  pinOnDrag: [true],
  minimap: [true],
  legend: [true],
  controls: [true],
  backgroundColor: ['#111'],
};

function actionsOn(graph, size, random) {
  const below = (limit) => Math.floor(random() * limit);
  const oneOf = (items) => items[below(items.length)];
  const anywhere = () => ({ x: 20 + below(360), y: 20 + below(260) });
  const onNode = () => {
    const { x, y } = onPage(graph, oneOf(graph.nodes));
    return { x: Math.min(Math.max(x, 0), 790), y: Math.min(Math.max(y, 0), 590) };
  };
  const setOption = () => {
    const name = oneOf(Object.keys(CHOICES));
    graph[name] = oneOf([undefined, ...CHOICES[name]]);
  };
  let added = 0;
  return [
    setOption,
    setOption,
    setOption,
    () => (graph.data = randomTree(size - below(size / 4), below(3))),
    () => {
      const id = `added ${added++}`;
      graph.patch({ add: { nodes: [{ id }], links: [{ source: id, target: oneOf(graph.nodes).id }] } });
    },
    () => graph.patch({ remove: { nodes: [oneOf(graph.nodes).id] } }),
    () => graph.patch({ update: { nodes: [{ id: oneOf(graph.nodes).id, color: 'crimson' }] } }),
    () => graph.d3Force('mine', oneOf([null, () => {}])).d3ReheatSimulation(),
    () => graph.focusNode(oneOf(graph.nodes).id, 100),
    () => graph.zoomToFit(oneOf([0, 100])),
    () => graph.setLayout(JSON.stringify(graph.getLayout())),
    () => mouse.click(onNode()),
    () => mouse.drag(onNode(), anywhere(), 2),
    () => keyboard.holding('Shift', () => mouse.drag(anywhere(), anywhere(), 2)),
    () => mouse.wheel(anywhere(), below(600) - 300),
    () => keyboard.press(oneOf(['ArrowRight', 'Enter', 'Space', 'Escape', '0'])),
    () => Object.assign(graph.style, { width: `${oneOf([0, 400, 633])}px`, height: `${300 + below(200)}px` }),
    async () => {
      graph.remove();
      await frames(below(2));
      document.body.prepend(graph);
    },
    async () => {
      graph.pauseAnimation();
      await frames();
      graph.resumeAnimation();
    },
  ];
}

/** A pick at a node's centre gives that node, or one that is drawn over it. */
function expectRightPicks(graph) {
  for (const node of graph.nodes.slice(0, 40)) {
    const picked = pickAt(graph, node)?.node;
    expect(picked, `the pick at node ${node.id}`).to.exist;
    const { x, y } = graph.getGraphBbox((other) => other === picked);
    expect([node.x >= x[0] && node.x <= x[1], node.y >= y[0] && node.y <= y[1]]).to.eql([true, true]);
  }
}

/** Any exception, `graph-error` or `graph-warning` on the way fails the test. */
export async function actAtRandom({ size, actions, seed, rounds = 1, afterRound }) {
  const random = seededRandom(seed);
  const graph = create({ data: randomTree(size) });
  const choices = actionsOn(graph, size, random);
  for (let round = 0; round < rounds; round++) {
    for (let i = 0; i < actions; i++) {
      await choices[Math.floor(random() * choices.length)]();
      await frames(Math.floor(random() * 3));
      expect(positions(graph).flat().every(Number.isFinite), `finite positions after action ${i}`).to.be.true;
    }
    graph.style.width = '400px';
    await Object.assign(graph, { collapsedGroups: undefined }).whenSettled();
    expectRightPicks(graph);

    // Every round ends in the same state, so that memory can be compared.
    for (const name of Object.keys(CHOICES)) graph[name] = undefined;
    await Object.assign(graph, { data: randomTree(size) }).whenSettled();
    expectRightPicks(graph);
    await afterRound?.();
  }
}
