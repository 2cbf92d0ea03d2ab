import { expect } from 'chai';
import * as d3 from 'd3-force';
import fc from 'fast-check';
import { randomTree, seededRandom } from '../../demo/generators.js';
import { forceManyBody } from '../../src/layout/forces/index.ts';
import { jsKernel } from '../../src/layout/kernel/repulsion-js.ts';
import { createWasmKernel } from '../../src/layout/kernel/repulsion-wasm.ts';
import { kernelBase64 } from '../../src/layout/kernel/shared-kernel.ts';
import { repulsionError } from './measures.js';

function repel(kernel, points, settings) {
  const [x, y] = [0, 1].map((axis) => Float64Array.from(points, (point) => point[axis]));
  const bodies = { x, y, vx: new Float64Array(x.length), vy: new Float64Array(x.length) };
  const strength = new Float32Array(x.length).fill(-30);
  kernel.repel(bodies, { strength, theta: 0.9, distanceMin: 1, distanceMax: Infinity, ...settings }, 1);
  return points.map((_, i) => [bodies.vx[i], bodies.vy[i]]);
}

/** A kernel behind the methods of a d3 force. */
function asForce(kernel, theta = 0.9) {
  const settings = { theta };
  let nodes;
  const force = () => {
    const points = nodes.map(({ x, y }) => [x, y]);
    const strength = Float32Array.from(nodes, settings.strength);
    repel(kernel, points, { ...settings, strength }).forEach(([vx, vy], i) => Object.assign(nodes[i], { vx, vy }));
  };
  for (const name of ['strength', 'distanceMin', 'distanceMax']) {
    force[name] = (value) => ((settings[name] = value), force);
  }
  force.initialize = (given) => (nodes = given);
  return force;
}

const random = seededRandom();
const scatter = (place) => Array.from({ length: 3000 }, (_, i) => place(i));
const CLOUDS = {
  'an even cloud': scatter(() => [2000 * random(), 2000 * random()]),
  'clusters of many sizes': scatter((i) => [(i % 7) * 900 + 3 ** (i % 7) * random(), (i % 7) ** 3 * (9 + random())]),
  'a line': scatter((i) => [10 * i + random(), random()]),
  'a cloud far from the origin': scatter(() => [1e9 + 2000 * random(), -1e9 + 2000 * random()]),
};

for (const kernel of [createWasmKernel(kernelBase64), jsKernel]) {
  describe(`the ${kernel.kind} kernel`, () => {
    for (const [name, points] of Object.entries(CLOUDS)) {
      it(`is as near to the exact sum as d3-force, on ${name}`, () => {
        const settings = { strength: ({ index }) => -10 - (index % 40) };
        const allowed = repulsionError(d3.forceManyBody(), points, settings);
        expect(repulsionError(asForce(kernel), points, settings)).to.be.at.most(allowed);
      });
    }

    it('gives the exact sum at theta 0, for any points, charges and distance limits', () => {
      const coordinate = fc.integer({ min: -500, max: 500 });
      const bodies = fc.uniqueArray(fc.tuple(coordinate, coordinate, fc.integer({ min: -90, max: 90 })), {
        selector: ([x, y]) => `${x},${y}`,
        maxLength: 150,
        size: 'max',
      });
      const exact = fc.property(bodies, fc.nat(50), fc.nat(900), (points, distanceMin, reach) => {
        const settings = { strength: ({ index }) => points[index][2], distanceMin, distanceMax: reach + 0.5 };
        return repulsionError(asForce(kernel, 0), points, settings) < 1e-4;
      });
      fc.assert(exact, { seed: 1, numRuns: 60 });
    });

    it('stays finite for any points', () => {
      const coordinate = fc.oneof(fc.double({ min: -1e12, max: 1e12, noNaN: true }), fc.constantFrom(0, 1e-30, 1));
      const cloud = fc.array(fc.tuple(coordinate, coordinate), { maxLength: 120, size: 'max' });
      const finite = fc.property(cloud, (points) => repel(kernel, points).flat().every(Number.isFinite));
      fc.assert(finite, { seed: 1, numRuns: 100 });
    });

    it('pushes nodes on one spot each its own way', () => {
      for (const count of [2, 33, 500]) {
        const pushes = repel(kernel, [...Array(count).fill([5, 5]), [90, 0]]).slice(0, count);
        expect(new Set(pushes.map(String)).size).to.equal(count);
      }
    });
  });
}

describe('forceManyBody', () => {
  it('stands in for d3’s in a plain simulation', () => {
    const [ours, theirs] = [forceManyBody, d3.forceManyBody].map((create) => {
      const { nodes, links } = randomTree(60);
      const charge = create()
        .theta(0.01)
        .distanceMax(200)
        .strength(({ id }) => -20 - id);
      d3.forceSimulation(nodes).force('charge', charge).force('link', d3.forceLink(links)).stop().tick(10);
      return nodes;
    });
    ours.forEach(({ x, y }, i) => expect(Math.hypot(x - theirs[i].x, y - theirs[i].y)).to.be.below(0.01));
  });

  it('has d3’s defaults', () => {
    const read = (force) => [force.strength()(), force.theta(), force.distanceMin(), force.distanceMax()];
    expect(read(forceManyBody())).to.eql(read(d3.forceManyBody()));
  });
});
