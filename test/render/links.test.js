import { expect } from '@open-wc/testing';
import { mountStill, pickAt, pixelAt } from '../support/graph.js';

const RED = [255, 0, 0, 255];
const BLUE = [0, 0, 255, 255];
const EMPTY = [0, 0, 0, 0];

/** Links from `a`, on the left, to `b`. */
const pair = (...links) => ({
  nodes: [
    { id: 'a', x: -100, y: 0, val: 4 },
    { id: 'b', x: 100, y: 0, val: 25 },
  ],
  links: (links.length ? links : [{}]).map((link) => ({ source: 'a', target: 'b', ...link })),
});
const range = (from, to) => Array.from({ length: to - from }, (_, i) => from + i);
const isInked = (graph, x, y) => pixelAt(graph, { x, y })[3] > 127;
/** The summed coverage of a column of pixels, in pixels. */
const thickness = (graph, x) =>
  range(-20, 20).reduce((sum, y) => sum + pixelAt(graph, { x, y: (y + 0.5) / graph.zoom() })[3] / 255, 0);

/** The links whose own colour shows at a point where they are also picked. */
function shownAndPicked(graph, points) {
  const found = new Set();
  for (const point of points) {
    const link = pickAt(graph, point)?.link;
    if (link && String(pixelAt(graph, point)) === String([...link.color, 255])) found.add(link.index);
  }
  return [...found].sort();
}

const THREE_COLORS = [RED, [0, 255, 0], BLUE].map((color) => ({ color: color.slice(0, 3) }));

describe('links', () => {
  it('take their colour from a field, a function or a category, and lie under the nodes', async () => {
    const graph = await mountStill({ data: pair({ color: 'red' }), linkWidth: 4, nodeColor: 'blue' });
    expect([0, 90].map((x) => pixelAt(graph, { x, y: 0 }))).to.eql([RED, BLUE]);
    graph.linkColor = ({ target }) => (target.id === 'b' ? 0x00ff00 : 'red');
    await graph.whenSettled();
    expect(pixelAt(graph, { x: 0, y: 0 })).to.eql([0, 255, 0, 255]);
    await Object.assign(graph, { linkColor: null, linkAutoColorBy: 'kind', data: pair({ kind: 'x' }) }).whenSettled();
    expect(pixelAt(graph, { x: 0, y: 0 })).to.eql([0x4c, 0x7f, 0xe6, 255]);
  });

  it('keep their width in CSS pixels at any zoom, and follow a `width` field until the option is set', async () => {
    const graph = await mountStill({ data: pair({ color: 'red', width: 6 }) });
    expect(thickness(graph, 0)).to.be.closeTo(6, 0.1);
    await graph.zoom(5).whenSettled();
    expect(thickness(graph, 0)).to.be.closeTo(6, 0.1);
    await Object.assign(graph, { linkWidth: 2 }).whenSettled();
    expect(thickness(graph, 0)).to.be.closeTo(2, 0.1);
  });

  it('are neither drawn nor hit while hidden, and nor are their arrows', async () => {
    const graph = await mountStill({ data: pair(), directed: true, linkVisibility: false });
    expect([thickness(graph, 0), thickness(graph, 77), pickAt(graph, { x: 0, y: 0 })]).to.eql([0, 0, null]);
  });

  it('have dashes in graph units, and are hit in the gaps too', async () => {
    const graph = await mountStill({ data: pair({ color: 'red' }), linkWidth: 2 }, { 'link-line-dash': '10 15' });
    for (const zoom of [1, 3]) {
      await graph.zoom(zoom).whenSettled();
      expect([1, 9, 11, 24, 26].map((x) => isInked(graph, x, 0))).to.eql([true, true, false, false, true]);
    }
    expect(pickAt(graph, { x: 17, y: 0 }).link).to.exist;
  });

  it('bend by their curvature, to either side', async () => {
    const graph = await mountStill({ data: pair({ color: 'red' }), linkWidth: 3 });
    for (const linkCurvature of [0.5, -1]) {
      await Object.assign(graph, { linkCurvature }).whenSettled();
      const apex = { x: 0, y: -100 * linkCurvature };
      expect([pixelAt(graph, apex), pickAt(graph, apex).link]).to.eql([RED, graph.links[0]]);
      expect([pixelAt(graph, { x: 0, y: 0 }), pickAt(graph, { x: 0, y: 0 })]).to.eql([EMPTY, null]);
    }
  });

  it('loop up and to the right of their node, and turn by their rotation', async () => {
    const graph = await mountStill({ data: pair({ target: 'a', color: 'red' }), linkWidth: 3, linkCurvature: 1 });
    const corners = [-1, 1].flatMap((y) => [-1, 1].map((x) => ({ x: -100 + 26.25 * x, y: 26.25 * y })));
    const found = () => corners.map((point) => isInked(graph, point.x, point.y) && !!pickAt(graph, point)?.link);
    expect(found()).to.eql([false, true, false, false]);
    await Object.assign(graph, { linkSelfCurveRotation: 90 }).whenSettled();
    expect(found()).to.eql([false, false, false, true]);
  });

  it('fan out between the same two nodes, so that each is seen and picked', async () => {
    const [first, second, third] = THREE_COLORS;
    const graph = await mountStill({ data: pair(first, second, { ...third, source: 'b', target: 'a' }), linkWidth: 3 });
    const across = range(-60, 60).map((y) => ({ x: 0, y }));
    expect(shownAndPicked(graph, across)).to.eql([0, 1, 2]);
    await Object.assign(graph, { linkCurvature: 0 }).whenSettled();
    expect(thickness(graph, 0)).to.be.within(3, 4);
    expect(across.filter(({ y }) => Math.abs(y) > 3 && isInked(graph, 0, y))).to.be.empty;
  });

  it('fan out as loops around a large node', async () => {
    const graph = await mountStill({ data: pair(...THREE_COLORS.map((link) => ({ ...link, source: 'b' }))) });
    await Object.assign(graph, { linkWidth: 3 }).whenSettled();
    const around = range(0, 180).map((i) => ({ x: 100 + 30 * Math.cos(i / 28), y: 30 * Math.sin(i / 28) }));
    expect(shownAndPicked(graph, around)).to.eql([0, 1, 2]);
  });
});

describe('arrows', () => {
  const onlyArrows = { linkColor: 'transparent', nodeColor: 'transparent', linkDirectionalArrowColor: 'red' };
  /** Where, along the x axis, the arrow begins and ends. */
  function extent(graph) {
    const inked = range(-100, 100).filter((x) => pixelAt(graph, { x, y: 0 })[3] || pixelAt(graph, { x, y: 4 })[3]);
    return inked.length ? [inked[0], inked.at(-1) + 1] : null;
  }

  it('follow `directed` on the element, the data or the link', async () => {
    const graph = await mountStill({ data: pair(), ...onlyArrows });
    const steps = [
      [{}, null],
      [{ data: pair({ directed: true }) }, 80],
      [{ data: { ...pair(), directed: true } }, 80],
      [{ data: { ...pair({ directed: false }), directed: true } }, null],
      [{ data: { ...pair(), directed: true }, directed: false }, null],
      [{ data: pair(), directed: true }, 80],
    ];
    for (const [options, tip] of steps) {
      await Object.assign(graph, options).whenSettled();
      expect(extent(graph)?.[1] ?? null, JSON.stringify(options)).to.equal(tip);
    }
  });

  it('have their length, and sit between the two outlines', async () => {
    const graph = await mountStill({ data: pair(), ...onlyArrows, linkDirectionalArrowLength: 20 });
    for (const [linkDirectionalArrowRelPos, tail] of [
      [0, -92],
      [null, -16],
      [1, 60],
    ]) {
      await Object.assign(graph, { linkDirectionalArrowRelPos }).whenSettled();
      const [from, to] = extent(graph);
      expect(from).to.be.closeTo(tail, 2);
      expect(to).to.be.closeTo(tail + 20, 1);
    }
  });

  it('meet the outlines of nodes of any size, on lines, curves and loops', async () => {
    const graph = await mountStill({ data: pair(), ...onlyArrows, directed: true });
    await graph.zoom(5).centerAt(100, 0).whenSettled();
    for (const [source, linkCurvature] of [
      ['a', 0],
      ['a', 0.7],
      ['b', 1.5],
    ]) {
      for (const val of [1, 25]) {
        await Object.assign(graph, { data: pair({ source }), linkCurvature, nodeVal: val }).whenSettled();
        const { data } = graph.shadowRoot.querySelector('canvas').getContext('2d').getImageData(0, 0, 400, 300);
        let nearest = Infinity;
        for (let i = 0; i < 400 * 300; i++) {
          if (data[4 * i + 3] > 20) nearest = Math.min(nearest, Math.hypot((i % 400) - 199.5, (i / 400 - 149.5) | 0));
        }
        expect(nearest / 5, `${source} ${linkCurvature} ${val}`).to.be.closeTo(4 * Math.sqrt(val), 0.35);
      }
    }
  });

  it("take their link's colour as it is drawn", async () => {
    const graph = await mountStill({ data: pair({ color: 'red' }), linkColor: () => 'blue' });
    await Object.assign(graph, { linkDirectionalArrowLength: 30 }).whenSettled();
    expect(pixelAt(graph, { x: -10, y: 3 })).to.eql(BLUE);
  });
});
