// Gives each ring a radius and each node an angle. It is a tidy tree whose lengths across the flow are angles.

import { TURN } from '../../graph/math.js';
import { atan2, cos, hypot, sin } from '../../graph/portable-math.js';
import type { Progress } from '../../steps.js';
import { arrange, searchKeys } from '../layered/steps/initial-order.js';
import { LayerGraph } from '../layered/steps/layer-graph.js';
import { tidyTree } from '../layered/steps/tidy-tree.js';
import { evenAngles } from './order.js';
import { OUTLINE_ROOM, partGroups } from './sectors.js';
import { wrapped, type Ring, type Wheel } from './types.js';

/** The least space between two rings. It grows with the root of the longest way that a link runs around in it. */
const [RING_GAP, SLANT_GAP] = [26, 2.6];
/** Links outside the tree run beside each other, so their way counts more. */
const CROSS_WEIGHT = 3;
/** Between two neighbours on a ring: dots with their labels, and what stays upright. */
const [DOT_GAP, BOX_GAP] = [2.5, 10];
/** What cousins keep apart besides, which sets families off. */
const FAMILY_GAP = 6;
/** Spare room widens a branch up to this angle, and by up to this factor. The rest goes between the branches. */
const [WIDEST_BRANCH, DOT_STRETCH, BOX_STRETCH] = [TURN / 3, 3, 1.25];
/** Room depends on the angles, and they on it. A few rounds bring the two together. */
const ROUNDS = 4;

class Placer {
  rings: Ring[] = [];
  angle: Float64Array;
  readonly #graph: LayerGraph;
  readonly #hasBoxes: boolean;

  constructor(private readonly wheel: Wheel) {
    const edges = wheel.children.flatMap((own, tail) => own.map((head) => ({ tail, head, links: [] })));
    this.#graph = new LayerGraph({ rank: wheel.depth, edges });
    arrange(
      this.#graph,
      searchKeys(this.#graph, true, () => {}),
    );
    this.angle = evenAngles(wheel);
    this.#hasBoxes = wheel.bodies.some(({ halfWidth, radius, outward }) => !outward && radius > halfWidth);
  }

  /** Makes each ring as small as the one inside it and its own nodes allow. */
  sizeRings(): void {
    const { bodies, depth, parent, links, rankGap } = this.wheel;
    const { angle } = this;
    const { layers } = this.#graph;
    const [runs, labels] = [layers.map(() => 0), layers.map(() => 0)];
    for (const { inner, outer, label } of links) {
      const [ring, run] = [depth[outer], angle[outer] - angle[inner]];
      if (inner)
        runs[ring] = Math.max(runs[ring], Math.abs(parent[outer] === inner ? run : CROSS_WEIGHT * wrapped(run)));
      if (label) labels[ring] = Math.max(labels[ring], hypot(label.width, label.height) + RING_GAP / 2);
    }
    let end = 0;
    const rings = (this.rings = layers.map((layer, i): Ring => {
      let [inward, outward, around] = [0, 0, 0];
      for (const node of layer) {
        inward = Math.max(inward, bodies[node].radius);
        outward = Math.max(outward, bodies[node].radius, bodies[node].outward);
        around += 2 * this.#halfBreadth(node);
      }
      const gap = Math.max(labels[i], rankGap ?? Math.max(RING_GAP, SLANT_GAP * Math.sqrt(runs[i] * end)));
      const radius = i && Math.max(end + gap + inward, around / TURN + inward);
      end = radius + outward;
      return { radius, from: radius - inward, to: end };
    }));
    // A crowded ring is large, and those inside it share the room.
    for (let i = rings.length - 2; i > 0; i--) {
      const [before, own, next] = [rings[i - 1], rings[i], rings[i + 1]];
      const spare = next.from - own.to - Math.max(own.from - before.to, labels[i + 1], rankGap ?? RING_GAP);
      this.#move(own, Math.max(0, (spare * i) / (i + 1)));
    }
  }

  /** Sets the angles, and widens the rings if the tree does not fit around them. */
  placeNodes(): void {
    const graph = this.#graph;
    const { layers } = graph;
    const spacing = new Float64Array(graph.count);
    for (const layer of layers.slice(1))
      layer.forEach((node, i) => (spacing[node] = this.#apart(layer.at(i - 1)!, node, true)));
    const x = tidyTree({ graph, spacing }, true);
    const { children, parent, depth, groups } = this.wheel;
    const reachOf = (node: number): number =>
      this.#apart(node, node) / 2 + OUTLINE_ROOM / this.rings[depth[node]].radius;
    const ofGroups = groups && partGroups(this.wheel, x, reachOf);
    const total = layers.reduce(
      (most, layer) => Math.max(most, x[layer.at(-1)!] - x[layer[0]] + spacing[layer[0]]),
      ofGroups ?? 1e-9,
    );
    if (total > TURN) this.#scale(total / TURN);

    const branch = new Int32Array(graph.count);
    children[0].forEach((node, i) => (branch[node] = i));
    const spans = children[0].map((node) => [x[node], x[node]]);
    for (let node = children[0].length + 1; node < graph.count; node++) {
      const span = spans[(branch[node] = branch[parent[node]])];
      [span[0], span[1]] = [Math.min(span[0], x[node]), Math.max(span[1], x[node])];
    }
    const widest = spans.reduce((most, [from, to]) => Math.max(most, to - from), 0);
    const stretch = Math.min(
      TURN / total,
      Math.max(1, WIDEST_BRANCH / widest),
      this.#hasBoxes ? BOX_STRETCH : DOT_STRETCH,
    );
    const between = (TURN - stretch * total) / spans.length;
    // The first branch starts at the top. Among dots it starts at the bottom, where the centre has its label.
    const middle = spans.length === 1 ? 0 : ((this.#hasBoxes ? 1 : -1) * TURN) / 4;
    this.angle = x.map((at, node) => middle + stretch * at + between * (branch[node] - (spans.length - 1) / 2));
  }

  /** Widens the rings until each node has a wedge of its own. */
  makeRoom(): void {
    const { angle } = this;
    for (let round = 0; round < 20; round++) {
      let lack = 1;
      for (const layer of this.#graph.layers.filter(({ length }) => length > 1)) {
        layer.forEach((node, i) => {
          const before = layer.at(i - 1)!;
          lack = Math.max(lack, this.#apart(before, node) / (angle[node] - angle[before] + (i ? 0 : TURN)));
        });
      }
      if (lack < 1 + 1e-9) return;
      this.#scale(1.002 * lack);
    }
  }

  #move(ring: Ring, by: number): void {
    for (const key of ['radius', 'from', 'to'] as const) ring[key] += by;
  }

  #scale(factor: number): void {
    for (const ring of this.rings) this.#move(ring, (factor - 1) * ring.radius);
  }

  /** How far a node reaches along its ring, with its half of the gap. `quarters` of a turn later, that is across it. */
  #extent(node: number, quarters = 0): number {
    const { halfWidth, halfHeight, radius } = this.wheel.bodies[node];
    const angle = this.angle[node] + (quarters * TURN) / 4;
    return Math.min(radius, halfWidth * Math.abs(sin(angle)) + halfHeight * Math.abs(cos(angle)));
  }

  #halfBreadth(node: number): number {
    const { bodies, nodeGap = this.#hasBoxes ? BOX_GAP : DOT_GAP } = this.wheel;
    return Math.max(this.#extent(node), bodies[node].sideways) + nodeGap / 2 + 0.01;
  }

  /** The least angle between two neighbours on a ring. */
  #apart(a: number, b: number, setsFamiliesOff = false): number {
    const { depth, parent } = this.wheel;
    const { radius } = this.rings[depth[a]];
    const [first, second] = [a, b].map((node) => atan2(this.#halfBreadth(node), radius - this.#extent(node, 1)));
    return first + second + (setsFamiliesOff && parent[a] !== parent[b] ? FAMILY_GAP / radius : 0);
  }
}

export function* placeOnRings(wheel: Wheel): Progress<{ rings: Ring[]; angle: Float64Array }> {
  const placer = new Placer(wheel);
  placer.sizeRings();
  for (let round = 0; round < ROUNDS && wheel.bodies.length > 1; round++) {
    if (round) placer.sizeRings();
    placer.placeNodes();
    yield round / ROUNDS;
  }
  placer.makeRoom();
  return placer;
}
