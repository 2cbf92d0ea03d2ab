// Finds nearby positions in which the nesting is true. It works from the inside out: once the content of a group is in
// order, the group moves only as a whole, which cannot undo that.

import { GOLDEN_ANGLE } from '../../graph/math.js';
import { cos, sin } from '../../graph/portable-math.js';
import { findContacts, GAP, Grid, part, SLACK } from './contacts.js';
import { Fences } from './fences.js';
import { LOCKED, type Nest } from './nest.js';
import { gather, measureRoom } from './room.js';

export interface Effort {
  /** With these, strays are brought back first. Those of the groups are brought up to date. */
  rooms?: Float64Array;
  /** The passes that aim at the full gap. */
  passes: number;
  /** Whether to go on until nothing is too close. */
  exact: boolean;
  /** Runs for a group or the root, once those inside it have their shapes. */
  prepare?(container: number): void;
  /** By item, 1 for the containers whose content may move. By default, all. */
  only?: Uint8Array;
  /** With it, a far stray goes right into its group, and is named here. */
  onLeap?(node: number): void;
}

const TOUCH = 0.01;
/** After this many passes, pushing alone is not enough. */
const PATIENCE = 40;
/** A crowd then opens by this share in each pass. */
const OPENING = 0.004;
const MAX_PASSES = 2000;
const MAX_ROUNDS = 8;
/** The spots that an item tries behind fences, and in all. */
const [FENCED_SPOTS, MAX_SPOTS] = [1500, 20_000];

const canMove = ({ locks }: Nest, a: number, b: number): boolean => (locks[a] & locks[b]) !== LOCKED;

function enlarge(nest: Nest, container: number, share: number): void {
  const { x, y } = nest;
  nest.center(container);
  for (const item of nest.itemsIn(container)) {
    nest.move(item, share * (x[item] - x[container]), share * (y[item] - y[container]));
  }
}

/** Moves an item along a spiral to the first spot that `isFree`. It stays if there is none. */
function findSpot(nest: Nest, item: number, spots: number, isFree: () => boolean): boolean {
  const { x, y } = nest;
  const [homeX, homeY] = [x[item], y[item]];
  const step = (nest.radius[item] + GAP) / 8;
  for (let spot = 0; spot < spots; spot++) {
    // The spiral widens ever faster, to get past any obstacle.
    const distance = step * Math.sqrt(spot) * (1 + (spot / FENCED_SPOTS) ** 2);
    nest.move(item, distance * cos(spot * GOLDEN_ANGLE), distance * sin(spot * GOLDEN_ANGLE));
    if (isFree()) return true;
    [x[item], y[item]] = [homeX, homeY];
  }
  return false;
}

/** Among pins, an item may be wedged so that no push frees it. Each then takes the nearest free spot, the heaviest first. */
function evict(nest: Nest, container: number, fences: Fences): void {
  const { locks, mass } = nest;
  const items = nest.itemsIn(container);
  const grid = new Grid(nest, items);
  const isPinned = (item: number): number => +(locks[item] === LOCKED);
  for (const item of items.toSorted((a, b) => isPinned(b) - isPinned(a) || mass[b] - mass[a])) {
    const isClear = (): boolean => !grid.search(item, SLACK, 1, () => true);
    if (!isPinned(item) && !findSpot(nest, item, FENCED_SPOTS, () => fences.allows(container, item) && isClear())) {
      findSpot(nest, item, MAX_SPOTS, isClear);
    }
    grid.add(item);
  }
}

function separate(nest: Nest, container: number, fences: Fences, { passes, exact }: Effort): void {
  const items = nest.itemsIn(container);
  const hasPins = nest.locks[container] > 0;
  const pass = (slack: number): boolean => {
    let moved = false;
    if (hasPins) for (const item of items) moved = fences.confine(container, item) || moved;
    return findContacts(nest, items, slack, (a, b) => part(nest, a, b, slack / 2)) || moved;
  };
  if (!hasPins && !nest.holdsGroups(container)) return;
  if (hasPins) fences.retreat(container);
  for (let done = 0; done < passes; done++) if (!pass(TOUCH)) return;
  for (let done = 0; exact && pass(SLACK); done++) {
    if (done < PATIENCE) continue;
    if (hasPins || done > MAX_PASSES) return evict(nest, container, fences);
    enlarge(nest, container, OPENING);
  }
}

/** Moves the nest's items. Call `read` first. */
export function project(nest: Nest, effort: Effort): void {
  const { rooms, prepare, only } = effort;
  const fences = new Fences(nest);
  for (let round = 0, again = true; again && round < MAX_ROUNDS; round++) {
    again = false;
    for (let i = nest.containers.length - 1; i >= 0; i--) {
      const container = nest.containers[i];
      if (!round) prepare?.(container);
      if (!only || only[container]) {
        if (rooms && i && !round) gather(nest, container, rooms, effort.onLeap);
        separate(nest, container, fences, effort);
      }
      if (nest.locks[container] === LOCKED && nest.holdsGroups(container)) {
        const pinned = nest.itemsIn(container).filter((item) => nest.locks[item]);
        const fence = (a: number, b: number): boolean => !canMove(nest, a, b) && fences.add(a, b);
        again = findContacts(nest, pinned, effort.passes ? TOUCH : SLACK, fence) || again;
      }
      nest.measure(container);
      if (rooms) measureRoom(nest, container, rooms);
    }
    nest.place();
  }
}

/** Whether the nesting is true, as far as the pins allow. Call `read` first. */
export function isNested(nest: Nest): boolean {
  const fences = new Fences(nest);
  const isFault = (a: number, b: number): boolean => canMove(nest, a, b) || fences.canPart(a, b);
  return nest.containers.toReversed().every((container) => {
    nest.measure(container);
    return !nest.holdsGroups(container) || !findContacts(nest, nest.itemsIn(container), SLACK, isFault);
  });
}
