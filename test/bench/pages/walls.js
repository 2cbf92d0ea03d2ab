import { forceManyBody, forceSimulation } from 'd3-force';
import peerSurface from 'd3-force-surface';
import { seededRandom } from '../../../demo/generators.js';
import { forceSurface } from '../../../src/layout/forces/index.ts';
import { median } from '../statistics.js';

const RADIUS = 500;

function outline(size) {
  const corner = (i) => {
    const angle = (2 * Math.PI * i) / size;
    const radius = RADIUS * (1 + 0.1 * Math.sin(7 * angle));
    return { x: radius * Math.cos(angle), y: radius * Math.sin(angle) };
  };
  return Array.from({ length: size }, (_, i) => ({ from: corner(i), to: corner(i + 1) }));
}

/** The milliseconds of a tick of 1,000 nodes: a gas with no other force, or `pressed` to the outline by repulsion. */
export function tick({ peer, segments, pressed, rounds = 9, ticks = 20, warmup = 200 }) {
  const random = seededRandom();
  const within = (size) => size * (random() - 0.5);
  const nodes = Array.from({ length: 1000 }, () => ({
    x: within(600),
    y: within(600),
    vx: within(10),
    vy: within(10),
  }));
  const simulation = forceSimulation(nodes)
    .stop()
    .alphaDecay(0)
    .velocityDecay(pressed ? 0.4 : 0);
  if (pressed) simulation.force('charge', forceManyBody().strength(-3));
  simulation.force('walls', (peer ? peerSurface : forceSurface)().surfaces(outline(segments)).radius(4)).tick(warmup);
  return median(
    Array.from({ length: rounds }, () => {
      const start = performance.now();
      simulation.tick(ticks);
      return (performance.now() - start) / ticks;
    }),
  );
}
