// Seeded random sequences of calls, on the library or through the component's props and ref.

import { forceCollide, forceManyBody, forceX } from 'd3-force';
import { createElement as h, createRef } from 'react';
import { createRenderer } from './react.js';
import { tree } from './recorder.js';

const STEPS = 30;

function createSteps(t, state, random) {
  const pick = (...values) => values[Math.floor(random() * values.length)];
  const number = (min, max) => Math.round(min + random() * (max - min));
  const duration = () => pick(0, undefined, 40, 90);
  const { set, graph } = state;
  const anyNode = () => pick(...state.data.nodes);
  const show = (data) => set('graphData', (state.data = data));
  const idOf = (end) => end.id ?? end;
  return {
    newData: () => show(tree(number(1, 25))),
    sameData: () => show({ ...state.data }),
    grow() {
      const { nodes, links } = state.data;
      const id = 100 + state.added++;
      show({ nodes: [...nodes, { id }], links: [...links, { source: anyNode().id, target: id }] });
    },
    shrink() {
      const { nodes, links } = state.data;
      const { id } = anyNode();
      const stays = ({ source, target }) => idOf(source) !== id && idOf(target) !== id;
      if (nodes.length > 1) show({ nodes: nodes.filter((node) => node.id !== id), links: links.filter(stays) });
    },
    pin: () => Object.assign(anyNode(), pick({ fx: number(-50, 50) }, { fy: 5 }, { fx: undefined, fy: null })),
    reheat: () => graph().d3ReheatSimulation(),
    force: () =>
      graph().d3Force(
        ...pick(['x', forceX(20)], ['x', null], ['collide', forceCollide(9)], ['charge', forceManyBody()]),
      ),
    charge: () => graph().d3Force('charge').strength(number(-90, -10)),
    distance: () => graph().d3Force('link').distance(number(10, 60)),
    center: () => graph().d3Force('center').x(number(-20, 20)),
    warmupTicks: () => set('warmupTicks', pick(0, 3, 20)),
    cooldownTicks: () => set('cooldownTicks', pick(0, 2, 7, Infinity, undefined)),
    cooldownTime: () => set('cooldownTime', pick(75, 15_000)),
    d3AlphaMin: () => set('d3AlphaMin', pick(0, 0.5, 0.9)),
    decay: () => set(pick('d3AlphaDecay', 'd3VelocityDecay'), pick(0.1, 0.3, undefined)),
    dagMode: () => set('dagMode', pick('td', 'rl', null)),
    dagLevelDistance: () => set('dagLevelDistance', pick(20, null)),
    autoColor: () => set('nodeAutoColorBy', pick('group', null)),
    size: () => set(pick('width', 'height'), pick(200, 300, 360)),
    nodeVal: () =>
      set(
        'nodeVal',
        pick(3, 'group', ({ id }) => 1 + (id % 4), null),
      ),
    curvature: () =>
      set(
        'linkCurvature',
        pick(0, 0.25, ({ index }) => (index % 2) / 2),
      ),
    limit: () => set(...pick(['minZoom', pick(0.01, 1)], ['maxZoom', pick(3, 1000)])),
    zoom: () => graph().zoom(number(5, 40) / 10, duration()),
    centerAt: () => graph().centerAt(pick(number(-30, 30), undefined), number(-30, 30), duration()),
    // Before its first update, the peer would fit nodes that have no position.
    zoomToFit: () =>
      state.data.nodes.every((node) => 'x' in node) && graph().zoomToFit(duration(), pick(undefined, 30)),
    async pause() {
      await t.frames(1);
      graph().pauseAnimation();
      await t.frames(2);
      graph().resumeAnimation();
    },
  };
}

async function run(t, seed, set, graph) {
  const random = () => (seed = (seed * 48271) % 0x7fffffff) / 0x7fffffff;
  const state = { set, graph, data: tree(10), added: 0 };
  const steps = Object.entries(createSteps(t, state, random));
  set('graphData', state.data);
  await t.frames(2);
  for (const name of ['onZoom', 'onZoomEnd', 'onEngineTick', 'onEngineStop']) set(name, t.spy(name));
  for (let i = 0; i < STEPS; i++) {
    const [name, step] = steps[Math.floor(random() * steps.length)];
    t.note(`step ${i}: ${name}`);
    await step();
    if (random() < 0.3) continue;
    await t.frames(1 + Math.floor(random() * 4));
    t.noteData(state.data);
    t.noteView(graph());
    t.note('box', graph().getGraphBbox());
  }
  await t.frames(8, set('cooldownTicks', 0));
  await t.frames(1, graph().zoomToFit());
  t.notePicture();
}

export default {
  calls(t, seed) {
    const graph = t.create();
    return run(
      t,
      seed,
      (name, value) => graph[name](value),
      () => graph,
    );
  },

  props(t, seed) {
    const [render, ref] = [createRenderer(t), createRef()];
    let props = { ref, width: 400, height: 300 };
    const set = (name, value) => render(h(t.ForceGraph2D, (props = { ...props, [name]: value })));
    return run(t, seed, set, () => ref.current);
  },
};
