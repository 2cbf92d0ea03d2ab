import { expect } from '@open-wc/testing';
import { frames, mountStill, pixelAt, record, until } from '../support/graph.js';

const RED = [255, 0, 0, 255];
const BLUE = [0, 0, 255, 255];
const EMPTY = [0, 0, 0, 0];
const data = {
  nodes: [
    { id: 'a', x: -100, y: 0 },
    { id: 'b', x: 100, y: 0 },
  ],
  links: [{ source: 'a', target: 'b' }],
};
const allBlue = { data, nodeColor: 'blue', linkColor: 'blue', linkWidth: 6, nodeRelSize: 10 };

/** A tall red bar. */
function bar(ctx, x) {
  ctx.fillStyle = 'red';
  ctx.fillRect(x - 3, -30, 6, 60);
}

describe('painters', () => {
  for (const [kind, x, paint] of [
    ['node', 100, (node, ctx) => bar(ctx, node.x)],
    ['link', 0, ({ source, target }, ctx) => bar(ctx, (source.x + target.x) / 2)],
  ]) {
    it(`paint in place of, under or over a ${kind}, or not at all`, async () => {
      const graph = await mountStill({ ...allBlue, [`${kind}CanvasObject`]: paint });
      // Where both draw, where only the painter does, and where only the element does.
      const probes = [
        { x, y: 0 },
        { x, y: 20 },
        { x: x + 6, y: 0 },
      ];
      for (const [mode, expected] of [
        [undefined, [RED, RED, EMPTY]],
        ['before', [BLUE, RED, BLUE]],
        [() => 'after', [RED, RED, BLUE]],
        [() => undefined, [BLUE, EMPTY, BLUE]],
      ]) {
        await Object.assign(graph, { [`${kind}CanvasObjectMode`]: mode }).whenSettled();
        expect(
          probes.map((point) => pixelAt(graph, point)),
          String(mode),
        ).to.eql(expected);
      }
    });
  }

  it('get the live item and the zoom, and a context that no other painter has changed', async () => {
    const graph = await mountStill(allBlue);
    const calls = [];
    graph.zoom(1.5).nodeCanvasObject = (node, ctx, scale) => {
      calls.push([node, scale, ctx.getTransform().a, ctx.globalAlpha]);
      ctx.scale(2, 2);
      ctx.globalAlpha = 0.5;
    };
    await graph.whenSettled();
    expect(calls).to.eql(graph.nodes.map((node) => [node, 1.5, 1.5, 1]));
  });

  it('that throw give one error, and the rest is drawn', async () => {
    const graph = await mountStill(allBlue);
    const errors = record(graph, 'graph-error');
    graph.nodeCanvasObject = (node, ctx) => (node.id === 'a' ? node.missing.field : bar(ctx, node.x));
    await graph.whenSettled();
    await graph.centerAt(1, 0).whenSettled();
    expect(errors).to.have.length(1);
    expect(errors[0].message).to.include('nodeCanvasObject');
    expect(pixelAt(graph, { x: 100, y: 20 })).to.eql(RED);
  });
});

describe('frames', () => {
  it('have a hook under the graph and one over it, in graph coordinates', async () => {
    const graph = await mountStill(allBlue);
    const posts = record(graph, 'render-frame-post');
    graph.addEventListener('render-frame-pre', ({ detail }) => bar(detail.ctx, -100));
    graph.addEventListener('render-frame-post', ({ detail }) => bar(detail.ctx, 100));
    await graph.zoom(1.5).whenSettled();
    expect([-100, 100].flatMap((x) => [0, 20].map((y) => pixelAt(graph, { x, y })))).to.eql([BLUE, RED, RED, RED]);
    expect(posts.map(({ scale }) => scale)).to.eql([1.5]);
  });

  it('keep coming with autoPauseRedraw off, for painters but not for accessors', async () => {
    let [paints, reads] = [0, 0];
    const graph = await mountStill({ data, nodeCanvasObject: () => paints++, nodeVal: () => ++reads });
    const before = [paints, reads];
    await frames(4);
    expect([paints, reads]).to.eql(before);
    graph.autoPauseRedraw = false;
    await until(() => paints > before[0] + 8);
    expect(reads).to.equal(before[1]);
  });
});
