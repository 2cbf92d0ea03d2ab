// Keeps each unit of a layer between the walls of its own lane.

import { isHorizontal } from '../../direction.js';
import type { Plan } from '../plan.js';
import type { Lane, Leg } from '../types.js';

/** The lanes that a leg must leave, and those that it must enter, each from the inside out. */
export function pathsApart({ laneOf }: Plan, { from, to }: Leg): [Lane[], Lane[]] {
  const paths: [Lane[], Lane[]] = [[], []];
  for (const ends = [laneOf[from], laneOf[to]]; ends[0] !== ends[1];) {
    const end = +((ends[1]?.depth ?? -1) > (ends[0]?.depth ?? -1));
    paths[end].push(ends[end]!);
    ends[end] = ends[end]!.parent;
  }
  return paths;
}

/** By gap of a layer, the innermost lane in which it lies. */
export function lanesOfGaps(plan: Plan, layer: number[]): (Lane | undefined)[] {
  const lanes: (Lane | undefined)[] = [undefined];
  for (const item of layer) {
    const [lane, open] = [item >= plan.unitCount && plan.borderOf(item), lanes.at(-1)];
    lanes.push(!lane ? open : lane === open ? lane.parent : lane);
  }
  return lanes;
}

/** Gives the items without a key that of their neighbour, as far as the tips and walls then keep their order. */
export function fillKeys(plan: Plan, layer: number[], keys: number[]): void {
  const ceilings: number[] = new Array(layer.length);
  for (let i = layer.length - 1, ceiling = Infinity; i >= 0; i--) {
    if (plan.borderOf(layer[i]) && !Number.isNaN(keys[i])) ceiling = keys[i];
    ceilings[i] = ceiling;
  }
  let floor = -1;
  layer.forEach((item, i) => {
    if (Number.isNaN(keys[i])) keys[i] = keys[i - 1] ?? -1;
    if (plan.borderOf(item)) floor = keys[i] = Math.max(floor, Math.min(keys[i], ceilings[i]));
  });
}

/** Whether a unit and a group stood side by side in the previous picture, and not one after the other. */
function wereAbreast(plan: Plan, unit: number, box: number): boolean {
  const [own, { outline } = {}] = [plan.diagram.previous[unit], plan.diagram.previous[box]];
  if (!own) return false;
  const axis = isHorizontal(plan.levelOf(unit).frame) ? 'x' : 'y';
  const [from, to] = [own.outline?.[`${axis}0`] ?? own[axis], own.outline?.[`${axis}1`] ?? own[axis]];
  return !outline || (from <= outline[`${axis}1`] && outline[`${axis}0`] <= to);
}

/** Moves each unit to the nearest place in its lane. One with a `keptAt` also stays on its side of the lanes in there. */
export function confine(plan: Plan, layer: number[], keptAt?: (item: number) => number): number[] {
  const borders = layer.filter((item) => plan.borderOf(item));
  const gapsOf = new Map<Lane | undefined, number[]>();
  const lanes = lanesOfGaps(plan, borders);
  lanes.forEach((lane, gap) => gapsOf.get(lane)?.push(gap) ?? gapsOf.set(lane, [gap]));
  const gapFor = (unit: number, present: number): number => {
    const [lane, key] = [plan.laneOf[unit], keptAt?.(unit) ?? NaN];
    if (lanes[present] === lane && Number.isNaN(key)) return present;
    const gaps = gapsOf.get(lane)!;
    let [first, last] = [0, gaps.length - 1];
    for (let i = 0; i < last && !Number.isNaN(key); i++) {
      const { box } = plan.borderOf(borders[gaps[i]])!;
      const other = wereAbreast(plan, unit, box) ? keptAt!(box) : NaN;
      if (other < key) first = i + 1;
      else if (other > key) last = i;
    }
    return gaps.slice(first, last + 1).reduce((a, b) => (Math.abs(b - present) < Math.abs(a - present) ? b : a));
  };
  const contents = lanes.map((): number[] => []);
  let present = 0;
  for (const item of layer) {
    if (item === borders[present]) present++;
    else contents[item < plan.unitCount ? gapFor(item, present) : present].push(item);
  }
  const confined: number[] = [];
  contents.forEach((items, gap) => {
    for (const item of items) confined.push(item);
    if (gap < borders.length) confined.push(borders[gap]);
  });
  return confined;
}
