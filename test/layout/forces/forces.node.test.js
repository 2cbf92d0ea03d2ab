import { expect } from 'chai';
import { forceCenter, forceManyBody, forceSimulation } from 'd3-force';
import peerLimit from 'd3-force-limit';
import peerSurface from 'd3-force-surface';
import fc from 'fast-check';
import { seededRandom } from '../../../demo/generators.js';
import { forceCluster, forceLimit, forceSurface } from '../../../src/layout/forces/index.ts';
import { boxOf, depthIn, starOf } from '../../support/geometry.js';

const simulate = (nodes, force, decay = 0) =>
  forceSimulation(nodes).stop().alphaDecay(0).velocityDecay(decay).force('tested', force);
const floor = () => ({ from: { x: -100, y: 0 }, to: { x: 100, y: 0 } });
const polygon = (...coordinates) => ({ type: 'Polygon', coordinates });
const number = (min, max) => fc.double({ min, max, noNaN: true });

function after(ticks, force, start, decay) {
  const node = { vx: 0, vy: 0, ...start };
  simulate([node], force, decay).tick(ticks);
  return node;
}

describe('forceSurface', () => {
  it('bounces as d3-force-surface does', () => {
    const cases = fc.tuple(number(0, 6), number(0, 2), fc.boolean(), fc.constantFrom(-1, 1), number(-1, 1));
    const property = fc.property(cases, ([angle, elasticity, oneWay, side, slant]) => {
      const turned = (x, y) => [x * Math.cos(angle) - y * Math.sin(angle), x * Math.sin(angle) + y * Math.cos(angle)];
      const [from, to] = [turned(-100, 0), turned(100, 0)].map(([x, y]) => ({ x, y }));
      const [[x, y], [vx, vy]] = [turned(0, 10.5 * side), turned(slant, -side)];
      const [ours, theirs] = [forceSurface, peerSurface].map((create) => {
        const force = create().surfaces([{ from, to }]).radius(3).elasticity(elasticity).oneWay(oneWay);
        return after(20, force, { x, y, vx, vy });
      });
      // From behind a one-way surface, the peer throws back a node that is halfway through.
      const expected = oneWay && side > 0 ? { vx, vy } : theirs;
      expect(Math.hypot(ours.vx - expected.vx, ours.vy - expected.vy)).to.be.below(1e-6);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it('lets no node out of any outline, at any speed, radius, elasticity and decay', () => {
    const outline = fc.array(fc.integer({ min: 30, max: 300 }), { minLength: 5, maxLength: 30 });
    const settings = fc.tuple(fc.constantFrom(0, 1, 8), number(0, 1.3), fc.constantFrom(0, 0.4, 0.9), fc.nat());
    const property = fc.property(outline, settings, (radii, [radius, elasticity, decay, seed]) => {
      const [ring, random] = [starOf(radii), seededRandom(seed)];
      // Half of them fly straight at a corner.
      const nodes = ring.flatMap(([x, y]) => [
        { x: 0, y: 0, vx: x * 10 ** (4 * random() - 2), vy: NaN, slope: y / x },
        { x: 0, y: 0, vx: 2000 * random() - 1000, vy: 2000 * random() - 1000 },
      ]);
      for (const node of nodes) if ('slope' in node) node.vy = node.vx * node.slope;
      const force = forceSurface().surfaces(polygon(ring)).radius(radius).elasticity(elasticity);
      const simulation = simulate(nodes, force, decay);
      for (let tick = 0; tick < 20; tick++) {
        simulation.tick();
        expect(Math.min(...nodes.map((node) => depthIn(ring, node)))).to.be.above(Math.max(0, radius - 1e-3));
      }
    });
    fc.assert(property, { seed: 1, numRuns: 120 });
  });

  it('holds nodes that forceCenter and a later force push through', () => {
    const nodes = Array.from({ length: 40 }, () => ({}));
    const force = forceSurface().surfaces(boxOf(-80, -80, 80, 80));
    const simulation = forceSimulation(nodes).stop().force('center', forceCenter(300, 0)).force('walls', force);
    simulation.force('charge', forceManyBody().strength(-200)).tick(300);
    force();
    expect(Math.max(...nodes.flatMap(({ x, y }) => [x, y].map(Math.abs)))).to.be.below(80);
  });

  it('keeps the speed of an elastic node, and lets a program put it elsewhere', () => {
    const node = { x: 0, y: 0, vx: 3, vy: 4 };
    const simulation = simulate([node], forceSurface().surfaces(boxOf(-50, -50, 50, 50))).tick(1000);
    expect(Math.hypot(node.vx, node.vy)).to.be.closeTo(5, 1e-9);
    node.x = 500;
    simulation.tick();
    expect(node.x).to.be.closeTo(500, 3.01);
  });

  it('reads each form of input, and tells onImpact which item was struck', () => {
    const line = boxOf(-9, 0, 9, 0);
    const geometry = { type: 'LineString', coordinates: line };
    const feature = {
      type: 'Feature',
      properties: {},
      geometry: { type: 'GeometryCollection', geometries: [geometry] },
    };
    const [far, hole] = [starOf([900, 900, 900]), [...line, [0, 9], line[0]]];
    const items = [
      floor(),
      { from: [-9, 0], to: [9, 0] },
      boxOf(-9, 0, 9, 50),
      [floor().from, floor().to],
      [...line, [20, 20]],
      geometry,
      feature,
      polygon(far, hole),
      { type: 'MultiLineString', coordinates: [far, line] },
      { type: 'MultiPolygon', coordinates: [[far], [hole]] },
    ];
    const collection = { type: 'FeatureCollection', features: [{ type: 'Feature', geometry: null }, feature] };
    for (const [surfaces, item] of [
      ...items.map((a) => [a, a]),
      ...items.map((a) => [[a], a]),
      [collection, feature],
    ]) {
      const struck = [];
      const force = forceSurface()
        .surfaces(surfaces)
        .onImpact((...values) => struck.push(values));
      const node = after(3, force, { x: 0, y: -30, vy: 20 });
      expect([node.vy, struck.length], JSON.stringify(item)).to.eql([-20, 1]);
      expect(struck[0][0]).to.equal(node);
      expect(struck[0][1]).to.equal(item);
    }
  });

  it('takes two pairs for a box, and two { x, y } for a line', () => {
    const start = { x: 8, y: -5, vy: 4 };
    expect(after(2, forceSurface().surfaces(boxOf(0, 0, 20, 20)), start).vy).to.equal(-4);
    const diagonal = [0, 20].map((value) => ({ x: value, y: value }));
    expect(after(4, forceSurface().surfaces(diagonal), start).vx).to.be.closeTo(4, 1e-9);
  });

  it('follows a record that moves, through accessors', () => {
    const paddle = { x: 500, type: 'paddle' };
    const force = forceSurface().surfaces([paddle]);
    force.from(({ x }) => ({ x: x - 5, y: 0 })).to(({ x }) => ({ x: x + 5, y: 0 }));
    const node = { x: 0, y: -30, vx: 0, vy: 5 };
    const simulation = simulate([node], force).tick(2);
    paddle.x = 0;
    simulation.tick(10);
    expect(node.vy).to.equal(-5);
  });

  it('names what is not valid', () => {
    const failure = (surfaces) => () => simulate([], forceSurface().surfaces(surfaces));
    expect(failure([floor(), { from: { x: 0, y: NaN }, to: [1, 1] }])).to.throw('surfaces[1].from must be two finite');
    expect(failure([{ from: [0, 0] }])).to.throw('surfaces[0].to must be a point');
    expect(failure(polygon(boxOf(0, 0, 1, 1)))).to.throw('surfaces.coordinates[0] needs 3 points');
    expect(failure({ type: 'Polygone', coordinates: [] })).to.throw('surfaces.type is "Polygone"');
    expect(failure([0, 0, 5, 5])).to.throw('surfaces must be a list of points');
    expect(failure({ x0: 0, y0: 0, x1: 5, y1: 5 })).to.throw('surfaces must be a box');
    expect(failure([floor(), null])).to.throw('surfaces[1] must be a box');
    expect(() => forceSurface().elasticity(-1)).to.throw('elasticity must be a number from 0');
    expect(() =>
      simulate(
        [{}],
        forceSurface().radius(({ r }) => r),
      ),
    ).to.throw('radius of nodes[0]');
  });
});

describe('forceLimit', () => {
  it('moves nodes as d3-force-limit does, cushion included', () => {
    const cases = fc.tuple(number(-80, 80), number(-9, 9), number(0, 5), fc.constantFrom(0, 20));
    const property = fc.property(cases, ([x, vy, radius, width]) => {
      const [ours, theirs] = [forceLimit, peerLimit].map((create) => {
        const force = create()
          .x0(-50)
          .x1(() => 50)
          .y1(15)
          .radius(radius)
          .cushionWidth(width)
          .cushionStrength(0.5);
        return after(30, force, { x, y: 0, vy }, 0.4);
      });
      // At the limit itself the two differ by one tick's cushion at most.
      expect(Math.hypot(ours.x - theirs.x, ours.y - theirs.y)).to.be.below(width ? 0.5 : 1e-9);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it('holds any node at any decay, and centres one that is too large', () => {
    const property = fc.property(number(-1e4, 1e4), number(-1e4, 1e4), number(0, 1), (x, vx, decay) => {
      const force = forceLimit().x0(0).x1(10).y0(0).y1(2).radius(2).cushionWidth(3).cushionStrength(50);
      const node = after(1, force, { x, vx, y: x, vy: vx }, decay);
      expect(node.x).to.be.within(2 - 1e-9, 8 + 1e-9);
      expect(node.y).to.equal(1);
    });
    fc.assert(property, { seed: 1 });
  });

  it('names a limit that is no number', () => {
    expect(() =>
      after(
        1,
        forceLimit().x1(({ right }) => right),
        { x: 0, y: 0 },
      ),
    ).to.throw('x1 of nodes[0]');
  });
});

describe('forceCluster', () => {
  it('sorts mixed nodes into groups that keep apart', () => {
    const nodes = Array.from({ length: 90 }, (_, i) => ({ team: i % 9 ? i % 4 : null }));
    forceSimulation(nodes).stop().force('charge', forceManyBody()).force('cluster', forceCluster('team')).tick(300);
    for (const team of [0, 1, 2, 3]) {
      const members = nodes.filter((node) => node.team === team);
      const [x, y] = ['x', 'y'].map((axis) => members.reduce((sum, node) => sum + node[axis], 0) / members.length);
      const distance = (node) => Math.hypot(node.x - x, node.y - y);
      const nearestStranger = Math.min(...nodes.filter((node) => node.team !== team).map(distance));
      expect(Math.max(...members.map(distance)) + 10).to.be.below(nearestStranger);
    }
  });

  it('does nothing at strength 0, and refuses a negative one', () => {
    const nodes = [0, 50, 20].map((x, i) => ({ x, y: 0, group: i >> 1 }));
    simulate(nodes, forceCluster().strength(0)).tick(5);
    expect(nodes.map(({ x }) => x)).to.eql([0, 50, 20]);
    expect(() => forceCluster().strength(-1)).to.throw('strength must be a number from 0, but is -1');
  });
});
