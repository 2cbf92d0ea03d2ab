// The order of a system: a sheet with all the sheets that it reaches through ports. It counts the crossings, and can
// undo changes.

import { Channel } from '../steps/channel.js';
import { pathsApart } from './lanes/layers.js';
import type { Plan } from './plan.js';
import type { Sheet } from './types.js';

/** What it costs to make a link one rank longer, in crossings. */
export const LENGTH_COST = 1 / 8;

/** A layer as seen from one side. A box takes a slot for each port there and one for each corner; other items take one. */
export interface Shore {
  /** By item, its first slot, and at the end the number of slots. */
  first: number[];
  /** By wire of the strip, its slot. */
  slots: number[];
}

/** The space between two adjacent ranks of a sheet. */
export interface Strip {
  /** Sorted by their slots above, and then by those below. */
  wires: number[];
  upper: Shore;
  lower: Shore;
  crossings?: number;
  /** As `crossings`, but a wall counts as one link. */
  tangle?: number;
  channel?: Channel;
}

export interface Snapshot {
  layers: number[][][];
  ranks: number[][];
}

export class Wiring {
  /** The steps taken so far. */
  work = 0;
  readonly #strips = new Map<Sheet, (Strip | undefined)[]>();
  /** The cost of each sheet that has not changed since it was counted. */
  readonly #costs = new Map<Sheet, number>();
  /** By sheet with lanes, how often its links must cross a wall. */
  readonly #exits = new Map<Sheet, number>();
  #counted = 0;
  readonly #changed: Set<Sheet>;
  /** While a trial runs, how to undo each change. */
  #journal: (() => void)[] = [];
  #trials = 0;

  constructor(
    readonly plan: Plan,
    /** The outermost first. */
    readonly sheets: Sheet[],
    /** By wire, its number of links, or what it costs to cross a wall. */
    readonly weight: Int32Array,
    /** Scratch space: by item, −1. */
    private readonly slotOf: Int32Array,
  ) {
    for (const sheet of sheets) this.#strips.set(sheet, []);
    this.#changed = new Set(sheets);
    for (const sheet of sheets.filter(({ lanes }) => lanes.length)) {
      const exits = sheet.legs.reduce((sum, leg) => sum + weight[leg.wire] * pathsApart(plan, leg).flat().length, 0);
      this.#exits.set(sheet, exits);
    }
  }

  /** The crossings, and the length of the links. */
  get cost(): number {
    for (const sheet of this.#changed) {
      let cost = this.crossingsIn(sheet);
      for (const leg of sheet.legs) {
        const [from, to] = this.plan.span(leg);
        cost += LENGTH_COST * this.weight[leg.wire] * (to - from);
      }
      this.work += sheet.legs.length;
      this.#counted += cost - (this.#costs.get(sheet) ?? 0);
      this.#costs.set(sheet, cost);
    }
    this.#changed.clear();
    return this.#counted;
  }

  crossingsIn(sheet: Sheet): number {
    let total = 0;
    for (let above = 0; above < sheet.layers.length - 1; above++) total += this.crossingsAt(sheet, above);
    return total;
  }

  /** The crossings of links with each other, and those with walls that are not around one of their ends. */
  tangleOf(sheet: Sheet): number {
    if (!sheet.lanes.length) return this.crossingsIn(sheet);
    let total = -this.#exits.get(sheet)!;
    for (let above = 0; above < sheet.layers.length - 1; above++) total += this.tangleAt(sheet, above);
    return total;
  }

  tangleAt(sheet: Sheet, above: number): number {
    if (!sheet.lanes.length) return this.crossingsAt(sheet, above);
    const strip = this.strip(sheet, above);
    return (strip.tangle ??= this.#count(strip, 2 * this.plan.lanes.length));
  }

  crossingsAt(sheet: Sheet, above: number): number {
    const strip = this.strip(sheet, above);
    return (strip.crossings ??= this.#count(strip));
  }

  /** The sheet on which the box of a sheet lies, unless this one is the outermost. */
  around(sheet: Sheet): Sheet | undefined {
    return sheet === this.sheets[0] ? undefined : this.plan.sheetOf[this.boxOf(sheet)];
  }

  boxOf(sheet: Sheet): number {
    return this.plan.diagram.nodeCount + sheet.level.group;
  }

  has(sheet: Sheet): boolean {
    return this.#strips.has(sheet);
  }

  /** Whether a unit is a box whose ports are part of this system. */
  isOpen(item: number): boolean {
    return this.plan.isBox(item) && this.has(this.plan.inside(item));
  }

  setLayer(sheet: Sheet, rank: number, layer: number[]): void {
    const old = sheet.layers[rank];
    if (old.length === layer.length && old.every((item, i) => item === layer[i])) return;
    sheet.layers[rank] = layer;
    if (this.#trials) this.#journal.push(() => (sheet.layers[rank] = old));
    this.#forget(sheet, rank - 1);
    this.#forget(sheet, rank);
    const outer = (rank === 0 || rank === sheet.layers.length - 1) && this.around(sheet);
    if (outer) this.#forget(outer, this.plan.rank[this.boxOf(sheet)] - +(rank === 0));
  }

  /** Its layers must be set too. */
  setRank(unit: number, rank: number): void {
    const old = this.plan.rank[unit];
    if (this.#trials && old !== rank) this.#journal.push(() => (this.plan.rank[unit] = old));
    this.plan.rank[unit] = rank;
  }

  /** Starts a trial. The function that it returns ends it, undoes it if the cost has risen, and gives the gain. */
  begin(): () => number {
    const [before, mark] = [this.cost, this.#journal.length];
    this.#trials++;
    return () => {
      const gain = before - this.cost;
      if (gain < 0) for (const undo of this.#journal.splice(mark).reverse()) undo();
      if (!--this.#trials) this.#journal = [];
      return Math.max(0, gain);
    };
  }

  save(): Snapshot {
    const { sheets, plan } = this;
    return {
      layers: sheets.map(({ layers }) => [...layers]),
      ranks: sheets.map(({ units }) => units.map((unit) => plan.rank[unit])),
    };
  }

  restore({ layers, ranks }: Snapshot): void {
    this.sheets.forEach((sheet, i) => {
      sheet.units.forEach((unit, at) => this.setRank(unit, ranks[i][at]));
      layers[i].forEach((layer, rank) => this.setLayer(sheet, rank, layer));
    });
  }

  strip(sheet: Sheet, above: number): Strip {
    return (this.#strips.get(sheet)![above] ??= this.#wire(sheet, above));
  }

  channel(strip: Strip): Channel {
    if (strip.channel) return strip.channel;
    const { wires, upper, lower } = strip;
    strip.channel = new Channel(wires, upper.slots, lower.slots, upper.first.at(-1)!, lower.first.at(-1)!);
    this.work += 2 * strip.channel.size;
    return strip.channel;
  }

  #forget(sheet: Sheet, above: number): void {
    if (above < 0) return;
    const strips = this.#strips.get(sheet)!;
    const old = strips[above];
    strips[above] = undefined;
    this.#changed.add(sheet);
    if (!this.#trials) return;
    this.#journal.push(() => {
      strips[above] = old;
      this.#changed.add(sheet);
    });
  }

  /** Visits the items of a layer, and in place of a box its ports on one side. Returns each item's first slot. */
  #visitSlots(layer: number[], side: 0 | -1, visit: (item: number, slot: number) => void): number[] {
    const { plan } = this;
    const first = [0];
    let slot = 0;
    for (const item of layer) {
      if (plan.isBox(item)) {
        if (this.isOpen(item)) for (const port of plan.inside(item).layers.at(side)!) visit(port, ++slot);
        slot++;
      } else visit(item, slot);
      first.push(++slot);
    }
    return first;
  }

  #wire({ layers }: Sheet, above: number): Strip {
    const { slotOf } = this;
    const { unitCount, legsAt, wires: all } = this.plan;
    const [wires, tops, bottoms, marked]: number[][] = [[], [], [], []];
    const lower = this.#visitSlots(layers[above + 1], 0, (item, slot) => {
      slotOf[item] = slot;
      marked.push(item);
    });
    const add = (wire: number, top: number): void => {
      // A port whose wire ends on the outline has nothing on this side.
      const bottom = Math.max(slotOf[unitCount + wire], slotOf[all[wire].head]);
      if (bottom < 0) return;
      let at = wires.length;
      for (; at > 0 && tops[at - 1] === top && bottoms[at - 1] > bottom; at--) {
        wires[at] = wires[at - 1];
        bottoms[at] = bottoms[at - 1];
      }
      wires[at] = wire;
      bottoms[at] = bottom;
      tops.push(top);
    };
    const upper = this.#visitSlots(layers[above], -1, (item, slot) => {
      if (item >= unitCount) add(item - unitCount, slot);
      else for (const { wire, from } of legsAt[item]) if (from === item) add(wire, slot);
    });
    for (const item of marked) slotOf[item] = -1;
    this.work += 30 + 6 * wires.length;
    return { wires, upper: { first: upper, slots: tops }, lower: { first: lower, slots: bottoms } };
  }

  /** With a Fenwick tree that counts from the right. The first `plainCount` wires count once. */
  #count({ wires, lower }: Strip, plainCount = 0): number {
    const { slots } = lower;
    if (slots.every((slot, i) => !i || slot >= slots[i - 1])) return 0;
    const size = lower.first.at(-1)!;
    const tree = new Array<number>(size + 1).fill(0);
    let total = 0;
    wires.forEach((wire, at) => {
      const weight = wire < plainCount ? 1 : this.weight[wire];
      for (let i = size - slots[at] - 1; i > 0; i -= i & -i) total += tree[i] * weight;
      for (let i = size - slots[at]; i <= size; i += i & -i) tree[i] += weight;
    });
    this.work += 4 * wires.length;
    return total;
  }
}
