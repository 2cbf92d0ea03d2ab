// Drawing habits of force-graph that programs rely on. Each program runs on it and on compat.

import { expect } from '@open-wc/testing';
import Peer from 'force-graph';
import Compat from '../../src/compat/index.ts';
import { attach, until } from '../support/graph.js';

/** Runs `program` for three frames. Gives what it noted in the last, and the pixel at the first node. */
async function run(ForceGraph, program) {
  const container = attach(document.createElement('div'));
  const nodes = [0, 1, 2].map((id) => ({ id, x: 30 * id, y: 0, fx: 30 * id, fy: 0 }));
  const graph = new ForceGraph(container).width(300).height(200).enablePointerInteraction(false);
  const frames = [[]];
  graph.graphData({ nodes, links: [0, 1].map((source) => ({ source, target: source + 1 })) });
  graph.onRenderFramePost(() => nodes[0].index === 0 && frames.push([]));
  program(graph, (...values) => frames.at(-1).push(values));
  await until(() => frames.length > 3);
  const [x, y] = [150, 100].map((value) => value * devicePixelRatio);
  const pixel = [...container.querySelector('canvas').getContext('2d').getImageData(x, y, 1, 1).data];
  graph._destructor();
  return { notes: frames[2], pixel };
}

const PROGRAMS = {
  'state that an earlier painter or frame left': (graph, note) =>
    graph.nodeCanvasObject(({ id }, ctx) => {
      note(id, ctx.font, ctx.globalAlpha);
      if (id === 1) Object.assign(ctx, { font: '7px serif', globalAlpha: 0.5 });
    }),
  'state that the frame hook left': (graph, note) =>
    graph
      .onRenderFramePre((ctx) => (ctx.font = '9px serif'))
      .linkCanvasObject((_, ctx) => {
        note(ctx.font, ctx.lineWidth);
        ctx.lineWidth = 3;
      }),
  'a painter that fades the disc after it': (graph, note) =>
    graph.nodeCanvasObjectMode(() => 'before').nodeCanvasObject((_, ctx) => note((ctx.globalAlpha = 0.25))),
  'a painter that saves and never restores': (graph, note) =>
    graph.nodeCanvasObject((_, ctx) => {
      note(ctx.textAlign);
      ctx.save();
      ctx.textAlign = 'center';
    }),
  'a gradient as a colour': (graph, note) => {
    const gradient = document.createElement('canvas').getContext('2d').createLinearGradient(-4, 0, 4, 0);
    for (const stop of [0, 1]) gradient.addColorStop(stop, 'lime');
    graph.nodeColor(() => gradient).onRenderFramePre(() => note());
  },
  'visibility by index': (graph, note) =>
    graph.nodeVisibility((_, i, all) => i !== all.length - 2).nodeCanvasObject(({ id }) => note(id)),
};

describe('compat draws as force-graph does', () => {
  for (const [name, program] of Object.entries(PROGRAMS)) {
    it(`with ${name}`, async () => {
      const [expected, actual] = [await run(Peer, program), await run(Compat, program)];
      expect(expected.notes).not.to.be.empty;
      expect(actual.notes).to.eql(expected.notes);
      actual.pixel.forEach((value, i) => expect(value).to.be.closeTo(expected.pixel[i], 12));
    });
  }
});
