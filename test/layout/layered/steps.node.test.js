import { expect } from 'chai';
import fc from 'fast-check';
import { runAtOnce } from '../../../src/steps.ts';
import { acyclicEdges } from '../../../src/layout/layered/steps/acyclic.ts';
import { brandesKoepf } from '../../../src/layout/layered/steps/brandes-koepf.ts';
import drawDiagram from '../../../src/layout/layered/steps/draw.ts';
import { buildGrid } from '../../../src/layout/layered/steps/grid.ts';
import { LayerGraph } from '../../../src/layout/layered/steps/layer-graph.ts';
import { shapeLoops } from '../../../src/layout/layered/steps/loops.ts';
import { networkSimplex } from '../../../src/layout/layered/steps/network-simplex.ts';
import { orderRanks } from '../../../src/layout/layered/steps/order.ts';
import { assignRanks } from '../../../src/layout/layered/steps/ranks.ts';
import { Reinserter } from '../../../src/layout/layered/steps/reinsertion.ts';
import { Sweeper } from '../../../src/layout/layered/steps/sweeps.ts';
import { findStraightRuns } from '../../../src/layout/layered/steps/straight-runs.ts';
import { Spline } from '../../../src/route/spline.ts';
import { boundsOf, boxAround, crossings, enters, overlap } from './measures.js';

const check = (arbitrary, numRuns, test) =>
  fc.assert(fc.property(arbitrary, test), { seed: 1, numRuns, includeErrorInReport: true });
const upTo = (max) => fc.integer({ min: 0, max });
const between = (min, max) => fc.integer({ min, max });

function diagramOf(nodes, links) {
  return {
    nodeCount: nodes.length,
    source: Uint32Array.from(links, ([source]) => source % nodes.length),
    target: Uint32Array.from(links, ([, target]) => target % nodes.length),
    nodes: nodes.map(({ across = 20, down = 10, isBox = true, previousX }) => ({
      ...{ left: across, right: across, top: down, bottom: down, halfWidth: across, halfHeight: down, isBox },
      ...{ previousX: previousX ?? NaN, previousShift: 0 },
    })),
    labels: links.map(([, , label]) => label ?? undefined),
    ...{ labelSide: 1, aspect: 1.6, seed: 1 },
  };
}

function draw(diagram) {
  const drawing = runAtOnce(drawDiagram(diagram));
  const boxes = diagram.nodes.map((node, i) => boxAround(drawing.x[i], drawing.y[i], node.halfWidth, node.halfHeight));
  const routes = drawing.routes.map((points, i) => {
    const flat = new Spline(points, []).flatten(0.3);
    const pairs = Array.from({ length: flat.length / 2 }, (_, n) => [flat[2 * n], flat[2 * n + 1]]);
    return { ends: [diagram.source[i], diagram.target[i]], points: pairs };
  });
  return { ...drawing, boxes, routes };
}

const sizes = { across: between(3, 60), down: between(3, 30), isBox: fc.boolean() };
const label = fc.option(fc.record({ width: between(8, 70), height: between(8, 40) }), { freq: 2 });
const anyDiagram = fc
  .tuple(
    fc.array(fc.record({ ...sizes, previousX: fc.option(upTo(300), { freq: 2 }) }), {
      minLength: 1,
      maxLength: 18,
      size: 'max',
    }),
    fc.array(fc.tuple(upTo(99), upTo(99), label), { maxLength: 28, size: 'max' }),
    fc.boolean(),
  )
  .map(([nodes, links, isPlain]) =>
    diagramOf(isPlain ? nodes.map(({ across, down }) => ({ across, down })) : nodes, links),
  );

describe('the steps of the layered layout', () => {
  it('keep nodes, labels and links clear of each other, in any graph', () => {
    check(anyDiagram, 120, (diagram) => {
      const { x, y, boxes, routes, labels } = draw(diagram);
      const labelBoxes = diagram.labels.flatMap((size, i) =>
        size ? boxAround(...labels[i], size.width / 2, size.height / 2) : [],
      );
      const all = [...boxes, ...labelBoxes];
      expect(
        all.some((a, i) => all.some((b, j) => j < i && overlap(a, b))),
        'boxes overlap',
      ).to.equal(false);
      for (const { ends, points } of routes) {
        const missed = ends.map((node, end) => Math.hypot(points.at(-end)[0] - x[node], points.at(-end)[1] - y[node]));
        expect(Math.max(...missed)).to.be.below(1e-6);
        expect(
          boxes.some((box, i) => !ends.includes(i) && enters(points, box)),
          'a link hits a node',
        ).to.equal(false);
        const isLoop = ends[0] === ends[1];
        expect(!isLoop && labelBoxes.some((box) => enters(points, box)), 'a link hits a label').to.equal(false);
      }
    });
  });

  it('draw a tree without crossings, with each parent centred, whichever way its links point', () => {
    const tree = fc.array(fc.tuple(fc.record(sizes), upTo(999), label), { minLength: 2, maxLength: 50, size: 'max' });
    check(fc.tuple(tree, fc.boolean()), 40, ([records, inward]) => {
      const parents = records.map(([, choice], i) => (i ? choice % i : -1));
      const links = records
        .slice(1)
        .map(([, , size], i) => [...(inward ? [i + 1, parents[i + 1]] : [parents[i + 1], i + 1]), size]);
      const { x, routes, boxes } = draw(
        diagramOf(
          records.map(([node]) => node),
          links,
        ),
      );
      expect(crossings(routes)).to.equal(0);
      expect(boxes.some((a, i) => boxes.some((b, j) => j < i && overlap(a, b)))).to.equal(false);
      for (const parent of new Set(parents.slice(1))) {
        const children = [...x].filter((_, i) => parents[i] === parent);
        expect(children).to.eql(children.toSorted((a, b) => a - b));
        expect(x[parent]).to.be.closeTo((children[0] + children.at(-1)) / 2, 1e-6);
      }
    });
  });

  it('find the ranks that an exhaustive search finds', () => {
    const constraint = fc.tuple(upTo(4), upTo(4), upTo(1), upTo(4)).filter(([a, b]) => a !== b);
    check(fc.array(constraint, { maxLength: 9, size: 'max' }), 60, (tuples) => {
      const list = tuples.map(([a, b, length, weight]) => ({
        tail: Math.min(a, b),
        head: Math.max(a, b),
        length,
        weight,
      }));
      const costOf = (rank) =>
        list.reduce((sum, { tail, head, length, weight }) => {
          const span = rank[head] - rank[tail];
          return sum + (span < length ? Infinity : weight * span);
        }, 0);
      let least = Infinity;
      for (let code = 0; code < 5 ** 5; code++) least = Math.min(least, costOf(code.toString(5).padStart(5, '0')));
      expect(costOf(runAtOnce(networkSimplex(5, list)))).to.equal(least);
    });
  });

  it('keep every distance and every straight run with the method for large graphs', () => {
    check(anyDiagram, 60, (diagram) => {
      const edges = acyclicEdges(diagram);
      const { graph, ordering } = runAtOnce(
        orderRanks(diagram, { edges, rank: runAtOnce(assignRanks(diagram, edges)) }, 1),
      );
      const grid = buildGrid(diagram, graph, ordering, shapeLoops(diagram));
      const upper = findStraightRuns(grid.graph);
      const x = runAtOnce(brandesKoepf(grid, upper));
      const isApart = (layer) => layer.every((v, i) => !i || x[v] - x[layer[i - 1]] > grid.spacing[v] - 1e-6);
      expect(grid.graph.layers.every(isApart)).to.equal(true);
      expect(upper.every((other, v) => other < 0 || x[other] === x[v])).to.equal(true);
    });
  });

  it('untangle a shuffled grid', () => {
    const id = (row, column) => ((row * 6 + column) * 11) % 36;
    const links = [];
    for (let a = 0; a < 6; a++)
      for (let b = 1; b < 6; b++) links.push([id(a, b - 1), id(a, b)], [id(b - 1, a), id(b, a)]);
    links.sort((a, b) => a[1] - b[1]);
    expect(crossings(draw(diagramOf(Array(36).fill({}), links)).routes)).to.equal(0);
  });

  it('move a node to another rank where that removes a crossing', () => {
    // Two sources that share two sinks must cross on two ranks.
    // prettier-ignore
    const { routes } = draw(diagramOf(Array(6).fill({}), [[0, 2], [0, 3], [1, 2], [1, 3], [1, 4], [4, 5]]));
    expect(crossings(routes)).to.equal(0);
  });

  it('run a long link straight', () => {
    const chain = Array.from({ length: 7 }, (_, i) => [i, i + 1]);
    const { routes, y } = draw(diagramOf(Array(8).fill({}), [...chain, [0, 7]]));
    const middle = routes[7].points.filter(([, at]) => at >= y[1] && at <= y[6]);
    expect(new Set(middle.map(([x]) => x.toFixed(6))).size).to.equal(1);
  });

  it('give up after ranking where parallel links or many components pass too many ranks', () => {
    const chain = (length, from = 0) => Array.from({ length: length - 1 }, (_, i) => [from + i, from + i + 1]);
    const nodes = (length) => Array(length).fill({});
    const withBypass = (length, count, from) => [
      ...chain(length, from),
      ...Array(count).fill([from, from + length - 1]),
    ];
    for (const diagram of [
      diagramOf(nodes(1200), withBypass(1200, 1200, 0)),
      diagramOf(
        nodes(3000),
        [0, 1000, 2000].flatMap((from) => withBypass(1000, 500, from)),
      ),
    ]) {
      const steps = drawDiagram(diagram);
      let step;
      while (!(step = steps.next()).done) expect(step.value).to.be.at.most(0.1);
      expect(step.value).to.equal(null);
    }
  });

  it('give each further loop the same room as the last', () => {
    for (const label of [undefined, { width: 30, height: 14 }]) {
      const [few, more, many] = [100, 200, 2000].map(
        (count) => shapeLoops(diagramOf([{}], Array(count).fill([0, 0, label]))).reach[0],
      );
      for (const side of ['top', 'right']) {
        expect((many[side] - more[side]) / 18).to.be.closeTo(more[side] - few[side], 1e-6);
      }
    }
  });

  it('leave a hub in its place, whose move would take as many steps as there are pairs of its links', () => {
    const leaves = Array.from({ length: 4000 }, (_, i) => i + 2);
    const edges = [...leaves.map((head) => [0, head]), [1, 2]].map(([tail, head], i) => ({ tail, head, links: [i] }));
    const rank = [0, 0, ...leaves.map(() => 1)];
    const graph = { rank, edges };
    const reinserter = new Reinserter(graph, [[0, 1], leaves], () => 0);
    expect(reinserter.reinsert(0, false)).to.equal(0);
    expect(reinserter.work).to.be.below(1e6);
    expect(reinserter.reinsert(1, false)).to.equal(3999);
  });

  it('swap two hubs exactly where that removes crossings', () => {
    const fan = (tail, from) => Array.from({ length: 100 }, (_, i) => ({ tail, head: from + i, links: [0] }));
    const rank = [0, 0, ...Array(150).fill(1)];
    const graph = { rank, edges: [...fan(0, 52), ...fan(1, 2)] };
    const layered = new LayerGraph(graph);
    // The leaves keep their order, and a downward sweep sorts no first rank, so only a swap can help.
    const kept = Float64Array.from(rank, (at, vertex) => (at ? vertex : NaN));
    for (let sweep = 0; sweep < 2; sweep++) {
      new Sweeper(layered, kept).sweep(true, false);
      expect(layered.layers[0]).to.eql([1, 0]);
    }
  });

  it('wrap many components into rows', () => {
    const { x0, y0, x1, y1 } = boundsOf(draw(diagramOf(Array(400).fill({}), [])).boxes.map((box) => [box.x0, box.y0]));
    expect((x1 - x0) / (y1 - y0)).to.be.within(1, 2.5);
  });
});
