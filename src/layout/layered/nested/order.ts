// Step 3: orders the ranks of each system so that few links cross. Effort is counted in steps and not in time, so the
// result is the same on every machine.

import { seededRandom, shuffled } from '../../../graph/random.js';
import { within, type Progress } from '../../../steps.js';
import { countLeftward, keysFor } from '../ranked/flat-order.js';
import { addLanes } from './lanes/arrange.js';
import type { Plan } from './plan.js';
import { searchLayers, shiftRanks, type Search } from './ranks.js';
import { Reinserter } from './reinsertion.js';
import { mirror, sweep } from './sweeps.js';
import type { Sheet } from './types.js';
import { Wiring, type Snapshot } from './wiring.js';

const MAX_STARTS = 12;
const MAX_SWEEPS = 8;
/** The share of the budget for fresh starts. The rest goes to shaking the best of them. */
const STARTS_SHARE = 0.6;
/** Sweeps, or passes of reinsertion, end after this many in a row without a gain. */
const PATIENCE = 2;
/** Shaking ends after this many tries without a gain, for each unit. */
const SHAKES_PER_UNIT = 1;
const WORK_PER_YIELD = 300_000;
/** Reinsertion keeps every crossing in memory, and beyond this many it would reach only a few nodes. */
const MAX_REINSERTED_CROSSINGS = 2_000_000;
/** The previous order is given up when it has more than this factor, plus this many crossings, over a fresh one. */
const [KEEP_FACTOR, KEEP_MARGIN] = [1.5, 6];
/** What it costs to cross the border of a lane, in crossings. No link should do that to avoid other links. */
const WALL_WEIGHT = 4096;
/** How much more the order of two lanes counts than that of two nodes. */
const LANE_VOTES = 4;

type KeptAt = Search['keptAt'];

class Optimizer {
  readonly #units: number[];
  readonly #reinserter: Reinserter;
  #pause = WORK_PER_YIELD;

  constructor(
    private readonly wiring: Wiring,
    present: Int32Array,
    private readonly budget: number,
    private readonly random: () => number,
  ) {
    this.#units = wiring.sheets.flatMap(({ units }) => units);
    this.#reinserter = new Reinserter(wiring, present, random);
  }

  *run(): Progress {
    yield* this.#order();
    if (this.wiring.sheets.some(({ flat }) => flat?.length)) yield* this.#directFlatLinks();
  }

  /** Turns the links within a rank to point right or down on the screen, and brings their ends together where that pays. */
  *#directFlatLinks(): Progress {
    const { wiring } = this;
    const { plan, sheets } = wiring;
    const flat = sheets.flatMap(({ flat = [], level }) =>
      flat.map((link) => (level.isMirrored ? { ...link, from: link.to, to: link.from } : link)),
    );
    const placesNow = (): Map<number, number> =>
      new Map(sheets.flatMap(({ layers }) => layers.flatMap((layer) => layer.map((item, i) => [item, i] as const))));
    let places = placesNow();
    const placeOf = (unit: number): number => places.get(unit)!;
    if (countLeftward(flat, placeOf) > 0) mirror(wiring, sheets[0]);
    places = placesNow();
    const isDirected = flat.every(({ from, to }) => placeOf(to) === placeOf(from) + 1);
    if (isDirected) return;
    const rows = [...new Set(flat.map(({ from }) => plan.sheetOf[from].layers[plan.rank[from]]))]
      .flat()
      .filter((item) => item < plan.unitCount);
    const others = rows.filter((unit) => !plan.borderOf(unit)).map((unit) => [unit, placeOf(unit)] as const);
    const choices = [keysFor(flat, placeOf), new Map([...others, ...keysFor(flat, placeOf, true)])];
    const start = wiring.save();
    let best = { cost: Infinity, order: start };
    for (const keys of choices) {
      wiring.work = this.#pause = 0;
      yield* within(
        this.#search(start, 0.3, (item) => keys.get(item) ?? NaN),
        1,
        1,
      );
      places = placesNow();
      const cost = flat.reduce((sum, { from, to }) => sum + Math.abs(placeOf(to) - placeOf(from) - 1), wiring.cost);
      if (cost < best.cost) best = { cost, order: wiring.save() };
    }
    wiring.restore(best.order);
  }

  *#order(): Progress {
    const { wiring } = this;
    const { plan, sheets } = wiring;
    const shortest = wiring.save();
    const keptAt = (item: number): number => {
      if (item < 0 || item >= plan.unitCount) return NaN;
      return (plan.levelOf(item).isMirrored ? -1 : 1) * plan.previousAt(item, true);
    };
    if (this.#units.filter((unit) => !Number.isNaN(keptAt(unit))).length < 2) {
      yield* this.#search(shortest, 1);
      if (this.#agreementWithData < 0) mirror(wiring, sheets[0]);
      return;
    }

    for (const sheet of sheets) shiftRanks(plan, sheet);
    yield* this.#search(wiring.save(), 0.5, keptAt);
    const [stable, crossings] = [wiring.save(), this.#crossings];
    if (crossings <= KEEP_MARGIN) return;
    yield* this.#search(shortest, 1);
    if (crossings <= KEEP_FACTOR * this.#crossings + KEEP_MARGIN) wiring.restore(stable);
  }

  get #spent(): number {
    return Math.min(1, this.wiring.work / this.budget);
  }

  get #crossings(): number {
    return this.wiring.sheets.reduce((sum, sheet) => sum + this.wiring.tangleOf(sheet), 0);
  }

  /** How many more neighbours, both nodes, boxes or lanes, stand on the screen in the order of the data than against it. */
  get #agreementWithData(): number {
    const { plan, sheets } = this.wiring;
    let sum = 0;
    for (const { layers, level } of sheets) {
      for (const layer of layers) {
        const lanes = layer.flatMap((item) => plan.borderOf(item) ?? []);
        lanes.forEach(({ box, parent }, i) => {
          if (!i || lanes[i - 1].box === box || lanes[i - 1].parent !== parent) return;
          sum += box > lanes[i - 1].box !== level.isMirrored ? LANE_VOTES : -LANE_VOTES;
        });
        const units = layer.filter((item) => item < plan.unitCount && !plan.borderOf(item));
        units.forEach((unit, i) => {
          if (!i || plan.isBox(unit) !== plan.isBox(units[i - 1])) return;
          sum += unit > units[i - 1] !== level.isMirrored ? 1 : -1;
        });
      }
    }
    return sum;
  }

  #shuffle = <Item>(list: Item[]): Item[] =>
    list.length < 2 ? list : Array.from(shuffled(list.length, this.random), (i) => list[i]);

  /** Leaves the best order that it finds for the ranks of `ranked`, until the share `until` of the budget is spent. */
  *#search(ranked: Snapshot, until: number, keptAt?: KeptAt): Progress {
    const { wiring } = this;
    const startsUntil = this.#spent + STARTS_SHARE * (until - this.#spent);
    let best: { cost: number; order: Snapshot; crossings: number } | undefined;
    for (let start = 0; !best || (best.crossings && start < MAX_STARTS && this.#spent < startsUntil); start++) {
      const downward = start % 2 === 0;
      wiring.restore(ranked);
      // The first two starts follow the order of the data, which often means something to its author.
      for (const sheet of wiring.sheets) this.#arrange(sheet, downward, start > 1, keptAt);
      if (wiring.sheets.some(({ lanes }) => lanes.length)) sweep(wiring, wiring.sheets[0], downward, keptAt);
      yield* this.#sweep(downward, keptAt);
      if (this.#crossings < MAX_REINSERTED_CROSSINGS) yield* this.#reinsert(this.#units, PATIENCE, until, keptAt);
      if (!best || wiring.cost < best.cost)
        best = { cost: wiring.cost, order: wiring.save(), crossings: this.#crossings };
    }
    wiring.restore(best.order);
    if (!keptAt && best.crossings < MAX_REINSERTED_CROSSINGS) yield* this.#shake(until);
  }

  #arrange(sheet: Sheet, downward: boolean, isRandom: boolean, keptAt?: KeptAt): void {
    const { wiring } = this;
    const reorder = isRandom ? this.#shuffle : <Item>(list: Item[]) => list;
    const search = { downward, reorder, keptAt };
    const layers = searchLayers(wiring.plan, sheet, search);
    if (sheet.lanes.length) addLanes(wiring, sheet, layers, search);
    layers.forEach((layer, rank) => {
      wiring.setLayer(sheet, rank, layer);
      wiring.work += 20 + 10 * layer.length;
    });
  }

  *#sweep(downward: boolean, keptAt?: KeptAt): Progress {
    const { wiring } = this;
    let best = { cost: wiring.cost, order: wiring.save() };
    for (let i = 0, idle = 0; i < MAX_SWEEPS && idle < PATIENCE + 1 && this.#crossings; i++) {
      if (i >= 4 && this.#spent === 1) break;
      sweep(wiring, wiring.sheets[0], i % 2 ? !downward : downward, keptAt);
      idle = wiring.cost < best.cost ? 0 : idle + 1;
      if (!idle) best = { cost: wiring.cost, order: wiring.save() };
      yield this.#spent;
    }
    wiring.restore(best.order);
  }

  *#reinsert(units: number[], patience: number, until: number, keptAt?: KeptAt): Progress {
    const { wiring } = this;
    for (let idle = 0; idle < patience; idle++) {
      for (const unit of this.#shuffle(units)) {
        if (this.#reinserter.reinsert(unit, !!keptAt && !Number.isNaN(keptAt(unit))) > 0) idle = -1;
        if (wiring.work < this.#pause) continue;
        this.#pause = wiring.work + WORK_PER_YIELD;
        if (this.#spent >= until) return;
        yield this.#spent;
      }
    }
  }

  /** Disturbs a sheet that has crossings, or a box on it, repairs what it can, and keeps the result unless it is worse. */
  *#shake(until: number): Progress {
    const { wiring, random } = this;
    const pick = <Item>(list: Item[]): Item => list[Math.floor(random() * list.length)];
    let tangled: Sheet[] = [];
    for (let idle = 0; idle < SHAKES_PER_UNIT * this.#units.length && this.#spent < until; idle++) {
      if (!tangled.length) tangled = this.#shuffle(wiring.sheets.filter((sheet) => wiring.tangleOf(sheet)));
      const center = tangled.pop();
      if (!center) return;
      const boxes = center.units.filter((unit) => wiring.isOpen(unit));
      const sheet = boxes.length && random() < 0.5 ? wiring.plan.inside(pick(boxes)) : center;
      const outer = wiring.around(sheet);
      const end = wiring.begin();
      if (outer && random() < 0.5) mirror(wiring, sheet);
      else {
        const downward = random() < 0.5;
        this.#arrange(sheet, downward, true);
        for (let i = 0; i < 2; i++) sweep(wiring, sheet, i % 2 ? !downward : downward);
      }
      yield* this.#reinsert(this.#unitsNear(sheet), 1, until);
      if (end() > 0) idle = -1;
    }
  }

  /** The units of a sheet, its box, and the ends of the wires that run on it. */
  #unitsNear(sheet: Sheet): number[] {
    const { wiring } = this;
    const { wires, legsAt, sheetOf } = wiring.plan;
    const near = new Set(sheet.units);
    for (const { wire } of sheet.legs) near.add(wires[wire].tail).add(wires[wire].head);
    if (wiring.around(sheet)) for (const { from, to } of legsAt[wiring.boxOf(sheet)]) near.add(from).add(to);
    return [...near].filter((unit) => unit >= 0 && wiring.has(sheetOf[unit]));
  }
}

/** Each system is a list of sheets, the outermost first. `budgetOf` gives the steps that one may take. */
export function* orderSystems(plan: Plan, systems: Sheet[][], budgetOf: (system: Sheet[]) => number): Progress {
  const weight = Int32Array.from(plan.wires, ({ links }) => links.length || WALL_WEIGHT);
  const present = weight.slice();
  const slotOf = new Int32Array(plan.unitCount + weight.length).fill(-1);
  const budgets = systems.map(budgetOf);
  const total = budgets.reduce((a, b) => a + b, 0);
  let done = 0;
  for (const [i, sheets] of systems.entries()) {
    const wiring = new Wiring(plan, sheets, weight, slotOf);
    const optimizer = new Optimizer(wiring, present, budgets[i], seededRandom(plan.diagram.seed));
    yield* within(optimizer.run(), done, (done += budgets[i] / total));
  }
}
