// Lays out one component: its communities first, and then what is inside them, level by level.

import { sum, type Positions } from '../../layout/bodies.js';
import { transform } from '../../layout/start/arrange.js';
import type { Level } from '../../layout/start/coarsen.js';
import { minimizeStress } from '../../layout/start/stress.js';
import { buildHierarchy, type Tier } from './hierarchy.js';
import { Descent, T } from './model.js';

export interface Component {
  level: Level;
  radius: Float32Array;
  unit: number;
}

/** Puts each node in its parent's disc, on the side where its links leave. `size` is the disc's radius at mass 1. */
function spread(
  { level, parent }: Tier,
  coarse: Level,
  from: Positions,
  size: number,
  random: () => number,
): Positions {
  const { nodeCount, source, target, mass, weight } = level;
  const x = new Float64Array(nodeCount);
  const y = new Float64Array(nodeCount);
  for (let i = 0; i < source.length; i++) {
    const dx = from.x[parent[target[i]]] - from.x[parent[source[i]]];
    const dy = from.y[parent[target[i]]] - from.y[parent[source[i]]];
    const scale = weight[i] / (Math.sqrt(dx * dx + dy * dy) || 1);
    x[source[i]] += dx * scale;
    y[source[i]] += dy * scale;
    x[target[i]] -= dx * scale;
    y[target[i]] -= dy * scale;
  }
  for (let i = 0; i < nodeCount; i++) {
    const radius = size * Math.sqrt(Math.max(1, coarse.mass[parent[i]] - mass[i]) * random());
    const angle = x[i] || y[i] ? Math.atan2(y[i], x[i]) + random() - 0.5 : 2 * Math.PI * random();
    x[i] = from.x[parent[i]] + radius * Math.cos(angle);
    y[i] = from.y[parent[i]] + radius * Math.sin(angle);
  }
  return { x, y };
}

/** A coarse level as a graph in its own right: masses and each node's attraction average 1, and the unit grows. */
function rescale(level: Level, fineUnit: number): Component {
  const meanMass = sum(level.mass) / level.nodeCount;
  const meanWeight = (2 * sum(level.weight)) / level.nodeCount;
  const mass = level.mass.map((own) => own / meanMass);
  const weight = level.weight.map((own) => (T.cex * (meanWeight / meanMass) ** T.pw * own) / meanWeight);
  const radius = level.mass.map((own) => T.cr * fineUnit * Math.sqrt(own));
  return { level: { ...level, mass, weight }, radius, unit: fineUnit * Math.sqrt(meanMass) };
}

function move(position: Positions, velocity: Positions, step: Positions, limit: number): void {
  const { x, y } = position;
  const { mom, gain } = T;
  for (let i = 0; i < x.length; i++) {
    const dx = mom * velocity.x[i] + gain * step.x[i];
    const dy = mom * velocity.y[i] + gain * step.y[i];
    const allowed = Math.min(1, limit / Math.sqrt(dx * dx + dy * dy));
    x[i] += velocity.x[i] = dx * allowed;
    y[i] += velocity.y[i] = dy * allowed;
  }
}

/** Large levels can afford fewer passes, and tiny ones need few. */
function passesFor({ nodeCount }: Level): number {
  return Math.ceil(T.it * Math.min(20 + 5 * nodeCount, 300, 20000 / Math.sqrt(nodeCount)));
}

/** Gradient descent with momentum. Yields the share that is done. */
function* relax(
  { level, radius, unit }: Component,
  positions: Positions,
  isFinest: boolean,
  isTop: boolean,
): Generator<number, void> {
  const count = level.nodeCount;
  const descent = new Descent(
    level,
    { order: new Uint32Array(count).map((_, i) => i), start: [0, count] },
    radius,
    unit,
  );
  const velocity = { x: new Float64Array(count), y: new Float64Array(count) };
  const passes = isTop ? Math.min(T.top, 20 + 5 * count) : passesFor(level) * (isFinest ? 1 : T.cit);
  for (let pass = 0; pass < passes; pass++) {
    const share = pass / passes;
    const exaggeration = T.ex ** Math.max(0, 1 - share / T.exf);
    const contact = Math.max(0, 1 - (1 - share) / T.hf);
    descent.update(positions, {
      exaggeration,
      contact: isFinest ? contact : 0.2,
      linear: isTop ? T.clin * (1 - share) : 0,
      width: isFinest ? T.s : Math.max(T.mw, (T.s * T.unit) / unit),
    });
    move(positions, velocity, descent.step, unit * T.cap * Math.min(1, (1 - share) / T.hf) ** 2);
    yield share;
  }
}

/** Yields the share of the work that is done. */
export function* layOutComponent(component: Component, random: () => number): Generator<number, Positions> {
  const { level: graph, unit } = component;
  const building = buildHierarchy(graph, random);
  let built = building.next();
  for (; !built.done; built = building.next()) yield 0;
  const { tiers, top } = built.value;

  let positions = minimizeStress(top, random);
  transform(positions, T.dens * unit, 0);
  for (let level = top, done = 0; ;) {
    const share = level.nodeCount / graph.nodeCount;
    if (level.nodeCount > 1) {
      const isFinest = level === graph;
      const steps = relax(isFinest ? component : rescale(level, unit), positions, isFinest, level === top);
      for (const part of steps) yield done + part * (share - done);
    }
    const tier = tiers.pop();
    if (!tier) return positions;
    positions = spread(tier, level, positions, T.sp * unit, random);
    [level, done] = [tier.level, share];
  }
}
