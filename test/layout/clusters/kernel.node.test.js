import { expect } from 'chai';
import fc from 'fast-check';
import { planted } from '../../../demo/generators.js';
import { runAtOnce } from '../../../src/steps.ts';
import { findComponents } from '../../../src/graph/components.ts';
import { jsPairKernel } from '../../../src/layout/clusters/pair-forces-js.ts';
import { createWasmPairKernel } from '../../../src/layout/clusters/pair-forces-wasm.ts';
import { start } from '../../../src/layout/clusters/start.ts';
import { overlapShare, purity } from '../measures.js';

const contact = { softGap: 0.45, soft: 1, hardGap: 0.08, hard: 8 };
const repulsionFor = (size) => ({ near: 0.1, far: 1.5 / size });

const topologyOf = (nodeCount, ends) => ({
  nodeCount,
  source: Uint32Array.from(ends, ([a]) => a % nodeCount),
  target: Uint32Array.from(ends, ([, b]) => b % nodeCount),
});

/** The force on each of `bodies`, summed pair by pair. Body `i` is in component `i % parts`. */
function exactForces(bodies, parts) {
  return bodies.map(([x, y, mass, radius], i) => {
    const { near, far } = repulsionFor(bodies.filter((_, j) => j % parts === i % parts).length);
    const force = [0, 0];
    bodies.forEach(([otherX, otherY, otherMass, otherRadius], j) => {
      if (i === j) return;
      const distance = Math.hypot(x - otherX, y - otherY);
      const [t, gap] = [1 / (1 + distance ** 2), distance - radius - otherRadius];
      const repulsion = j % parts === i % parts ? mass * otherMass * t * (near * t + far) : 0;
      const springs =
        contact.soft * Math.max(0, contact.softGap - gap) + contact.hard * Math.max(0, contact.hardGap - gap);
      force[0] += (x - otherX) * (repulsion + springs / distance);
      force[1] += (y - otherY) * (repulsion + springs / distance);
    });
    return force;
  });
}

for (const kernel of [createWasmPairKernel(), jsPairKernel]) {
  describe(`the ${kernel.kind} pair forces`, () => {
    const tenths = (min, max) => fc.integer({ min, max }).map((value) => value / 10);
    const cloud = fc.uniqueArray(fc.tuple(tenths(-90, 90), tenths(-90, 90), tenths(5, 30), tenths(0, 8)), {
      selector: ([x, y]) => `${x},${y}`,
      minLength: 1,
      maxLength: 250,
      size: 'max',
    });

    for (const [theta, allowed] of [
      [0, 1e-4],
      [1.1, 0.03],
    ]) {
      it(`are within ${allowed} of the exact sum at theta ${theta}, for any bodies and components`, () => {
        const holds = fc.property(cloud, fc.integer({ min: 1, max: 4 }), (bodies, parts) => {
          const chains = bodies.slice(parts).map((_, i) => [i, i + parts]);
          const components = findComponents(topologyOf(bodies.length, chains));
          const sums = kernel.sum({
            bodies: new Float32Array(bodies.flat()),
            components,
            repulsionFor,
            contact,
            theta,
          });
          const exact = exactForces(bodies, parts);
          const errors = exact.flatMap(([x, y], i) => [sums[4 * i] - x, sums[4 * i + 1] - y]);
          expect(Math.hypot(...errors)).to.be.at.most(allowed * Math.hypot(...exact.flat()));
        });
        fc.assert(holds, { seed: 1, numRuns: 30 });
      });
    }
  });
}

describe('the start of clusters', () => {
  function layOut(topology, options) {
    const column = () => new Float64Array(topology.nodeCount).fill(NaN);
    const [radius, given] = [new Float32Array(topology.nodeCount).fill(4), { x: column(), y: column() }];
    const { x, y } = runAtOnce(
      start({ topology, radius, given, unit: 30, center: { x: 0, y: 0 }, seed: 1, ...options }),
    );
    return Array.from(x, (value, i) => [value, y[i]]);
  }

  it('gives any graph, with any weights, positions that are near and hardly overlap', () => {
    const links = fc.array(fc.tuple(fc.nat(1000), fc.nat(1000), fc.constantFrom(-1, 0, 1e-30, 1, 7, 1e30)), {
      maxLength: 400,
      size: 'max',
    });
    const holds = fc.property(fc.integer({ min: 2, max: 250 }), links, fc.boolean(), (count, ends, weighted) => {
      const weights = weighted ? Float32Array.from(ends, (link) => link[2]) : undefined;
      const points = layOut(topologyOf(count, ends), { weights });
      expect(points.every((point) => Math.hypot(...point) < 1500)).to.equal(true);
      expect(overlapShare(points)).to.be.below(0.02);
    });
    fc.assert(holds, { seed: 1, numRuns: 40 });
  });

  it('separates communities by itself', () => {
    const data = planted(4000);
    const ends = data.links.map(({ source, target }) => [source, target]);
    expect(purity(data, layOut(topologyOf(4000, ends)))).to.be.above(0.97);
  });
});
