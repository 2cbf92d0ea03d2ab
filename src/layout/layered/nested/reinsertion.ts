// Crossing reduction by reinsertion, across levels: takes out a unit with all of its wires, and puts it back at the rank
// and place from which they cross the fewest others, in whichever boxes they run.

import { BLOCKED } from '../steps/channel.js';
import { lanesOfGaps } from './lanes/layers.js';
import { BORDER, type Leg, type Sheet } from './types.js';
import { LENGTH_COST, type Shore, type Strip, type Wiring } from './wiring.js';

/** How many ranks a unit may move at once. */
const RANK_REACH = 2;
/** One move cannot be cut into slices, and keeps its searches in memory. A unit that would take more steps stays. */
const MAX_MOVE_WORK = 20_000_000;

/** A layer in which a wire has an item. */
interface Station {
  sheet: Sheet;
  rank: number;
}

/** A wire's way through one strip. Its ends are the units there, or `BORDER` where it is an item of the layer itself. */
interface Hop {
  sheet: Sheet;
  strip: Strip;
  fromRank: number;
  fromUnit: number;
  toRank: number;
  toUnit: number;
  /** By slot gap on the side from which it comes, the cost of reaching it. None where it starts at a node. */
  before?: number[];
  /** The same on the other side. */
  after?: number[];
}

/** The search for one wire's course, from its far end towards the unit. */
interface Search {
  leg: Leg;
  downward: boolean;
  hops: Hop[];
}

function compareLists(a: number[], b: number[]): number {
  for (let i = 0; i < a.length && i < b.length; i++) if (a[i] !== b[i]) return a[i] - b[i];
  return 0;
}

export class Reinserter {
  constructor(
    private readonly wiring: Wiring,
    /** As the wiring's weights, but 0 for the wires that are taken out. */
    private readonly present: Int32Array,
    private readonly random: () => number,
  ) {}

  /** Returns by how much the cost fell. A unit that `stays` only has its wires rerouted. */
  reinsert(unit: number, stays: boolean): number {
    const { wiring, present } = this;
    const legs = wiring.plan.legsAt[unit];
    for (const { wire } of legs) present[wire] = 0;
    const gain = this.#move(unit, stays);
    for (const { wire } of legs) present[wire] = wiring.weight[wire];
    return gain;
  }

  /** The ranks that a unit may take. */
  #range(unit: number, reach: number): [number, number] {
    const { plan } = this.wiring;
    let [first, last] = [Math.max(1, plan.rank[unit] - reach), plan.rank[unit] + reach];
    for (const leg of plan.legsAt[unit]) {
      const [from, to] = plan.span(leg);
      if (leg.to === unit) first = Math.max(first, from + 1);
      else last = Math.min(last, to - 1);
    }
    return [first, Math.min(last, plan.sheetOf[unit].layers.length - 2)];
  }

  /** The hops from a wire's far end to the rank `end` of the sheet of its leg `own`. */
  #hops(own: Leg, downward: boolean, end: number): Hop[] {
    const { wiring } = this;
    const { legs } = wiring.plan.wires[own.wire];
    const step = downward ? 1 : -1;
    const hops: Hop[] = [];
    for (let i = downward ? 0 : legs.length - 1; legs[i - step] !== own; i += step) {
      const { sheet, from, to } = legs[i];
      const span = wiring.plan.span(legs[i]);
      const [start, stop] = [span[+!downward], legs[i] === own ? end : span[+downward]];
      for (let at = start; at !== stop; at += step) {
        const strip = wiring.strip(sheet, downward ? at : at - 1);
        const fromUnit = at !== start ? BORDER : downward ? from : to;
        const toUnit = at + step !== stop || legs[i] === own ? BORDER : downward ? to : from;
        hops.push({ sheet, strip, fromRank: at, fromUnit, toRank: at + step, toUnit });
      }
    }
    wiring.work += 8 * hops.length;
    return hops;
  }

  /** The crossings of the wires that are taken out. Zero where it would cost too much to move them. */
  #crossingsOf(searches: Search[], rank: number): number {
    const { wiring } = this;
    const strips = new Set<Strip>();
    let work = 0;
    for (const { hops, leg, downward } of searches) {
      for (const { sheet, strip, fromRank, toRank } of hops) {
        if (sheet === leg.sheet && (downward ? toRank > rank : toRank < rank)) break;
        const crossings = wiring.tangleAt(sheet, Math.min(fromRank, toRank));
        if (crossings) strips.add(strip);
        work += 3 * strip.wires.length + Math.min(crossings, strip.wires.length * strip.wires.length);
      }
    }
    if (work > MAX_MOVE_WORK) return 0;
    let total = 0;
    for (const strip of strips) total += wiring.channel(strip).crossingsOfAbsent(wiring.weight, this.present);
    return total;
  }

  #move(unit: number, stays: boolean): number {
    const { wiring } = this;
    const { plan } = wiring;
    const { rank, legsAt, sheetOf, laneOf } = plan;
    const { layers, lanes } = sheetOf[unit];
    // Shorter links would undo the block in which loose members stand.
    const [first, last] = this.#range(unit, stays || plan.isLoose(unit) || plan.sheetOf[unit].flat ? 0 : RANK_REACH);
    const searches = legsAt[unit].map((leg): Search => {
      const downward = leg.to === unit;
      return { leg, downward, hops: this.#hops(leg, downward, downward ? last : first) };
    });
    const crossings = this.#crossingsOf(searches, rank[unit]);
    // By how much its links grow with each rank that it moves down.
    const pull = searches.reduce((sum, { leg, downward }) => sum + wiring.weight[leg.wire] * (downward ? 1 : -1), 0);
    if (!crossings && !(pull > 0 ? first < rank[unit] : pull < 0 && last > rank[unit])) return 0;
    for (const search of searches) this.#search(search);

    const hopTo = ({ hops, downward }: Search, at: number): number =>
      hops.length - 1 - (downward ? last - at : at - first);
    const place = layers[rank[unit]].indexOf(unit);
    const best = { cost: Infinity, rank: 0, gap: 0, ties: 0 };
    for (let at = first; at <= last; at++) {
      // The ranks of tips take no room in the picture, as long as they hold no unit.
      if (lanes.length && layers[at].some((item) => item < plan.unitCount && plan.borderOf(item))) continue;
      const around = lanes.length ? lanesOfGaps(plan, layers[at]) : [];
      const total = new Array<number>(layers[at].length + 1).fill(LENGTH_COST * pull * (at - rank[unit]));
      for (const search of searches) {
        const { strip, after } = search.hops[hopTo(search, at)];
        const gaps = (search.downward ? strip.lower : strip.upper).first;
        for (let gap = 0; gap < total.length; gap++) total[gap] += wiring.weight[search.leg.wire] * after![gaps[gap]];
      }
      total.forEach((cost, gap) => {
        if (cost > best.cost || (stays && gap !== place) || around[gap] !== laneOf[unit]) return;
        best.ties = cost < best.cost ? 1 : best.ties + 1;
        best.cost = cost;
        // A random choice among equally good places lets later moves leave a plateau.
        if (this.random() * best.ties < 1) [best.rank, best.gap] = [at, gap];
      });
    }
    if (best.cost > crossings) return 0;
    // The search does not see how the wires of a box cross each other to reach its ports.
    const end = plan.isBox(unit) ? wiring.begin() : undefined;
    const old = this.#stationsOf(searches, rank[unit]);
    for (const search of searches) search.hops.length = hopTo(search, best.rank) + 1;
    this.#insert(unit, best, searches, old);
    return end ? end() : crossings - best.cost;
  }

  /** By gap of the station at one end of a hop, the slot gap of the strip's shore there. */
  #gapsOf({ first }: Shore, sheet: Sheet, rank: number, unit: number): number[] {
    if (unit === BORDER) return first;
    const place = sheet.layers[rank].indexOf(unit);
    const gaps: number[] = [];
    for (let gap = first[place] + 1; gap < first[place + 1]; gap++) gaps.push(gap);
    return gaps;
  }

  #search({ hops, downward }: Search): void {
    const { wiring, present } = this;
    /** By gap of the last station. A wire may start anywhere on an outline. */
    let costs: number[] | undefined;
    for (const hop of hops) {
      const { sheet, strip, fromRank, fromUnit } = hop;
      const [near, far] = downward ? [strip.upper, strip.lower] : [strip.lower, strip.upper];
      const channel = wiring.channel(strip);
      if (fromUnit !== BORDER && !wiring.plan.isBox(fromUnit)) {
        hop.after = channel.costsFromItem(near.first[sheet.layers[fromRank].indexOf(fromUnit)], downward, present);
      } else {
        const before = (hop.before = new Array<number>(near.first.at(-1)! + 1).fill(BLOCKED));
        const gaps = this.#gapsOf(near, sheet, fromRank, fromUnit);
        for (let gap = 0; gap < gaps.length; gap++) before[gaps[gap]] = costs ? costs[gap] : 0;
        hop.after = channel.costsFromGaps(before, downward, present);
      }
      const { after } = hop;
      costs = this.#gapsOf(far, sheet, hop.toRank, hop.toUnit).map((gap) => after[gap]);
      wiring.work += channel.size;
    }
  }

  /** The station from which a hop comes, unless that is a node. */
  #origin({ sheet, fromRank, fromUnit }: Hop, downward: boolean): Station | undefined {
    const { plan } = this.wiring;
    if (fromUnit === BORDER) return { sheet, rank: fromRank };
    if (!plan.isBox(fromUnit)) return undefined;
    const inner = plan.inside(fromUnit);
    return { sheet: inner, rank: downward ? inner.layers.length - 1 : 0 };
  }

  /** The stations that the wires have while their unit is on `rank`. */
  #stationsOf(searches: Search[], rank: number): Station[] {
    const stations: Station[] = [];
    for (const { hops, leg, downward } of searches) {
      for (const hop of hops) {
        if (hop.sheet === leg.sheet && hop.fromRank === rank) break;
        const station = this.#origin(hop, downward);
        if (station) stations.push(station);
      }
    }
    return stations;
  }

  /** The stations of a wire's best course with its gaps there, and its slot gaps, both from the unit outward. */
  #trace({ hops, downward }: Search, unitGap: number): { stops: [Station, number][]; course: number[] } {
    const stops: [Station, number][] = [];
    const course: number[] = [];
    for (let i = hops.length - 1, gap = unitGap; i >= 0; i--) {
      const { sheet, strip, fromRank, fromUnit, toRank, toUnit, before } = hops[i];
      const [near, far] = downward ? [strip.upper, strip.lower] : [strip.lower, strip.upper];
      if (before) {
        const goal = this.#gapsOf(far, sheet, toRank, toUnit)[gap];
        const origin = this.wiring.channel(strip).bestOrigin(before, goal, downward, this.present);
        gap = this.#gapsOf(near, sheet, fromRank, fromUnit).indexOf(origin);
        stops.push([this.#origin(hops[i], downward)!, gap]);
        course.push(origin);
      } else course.push(near.first[sheet.layers[fromRank].indexOf(fromUnit)] + 0.5);
    }
    return { stops, course };
  }

  #insert(unit: number, goal: { rank: number; gap: number }, searches: Search[], old: Station[]): void {
    const { wiring, present } = this;
    const { plan } = wiring;
    const { unitCount } = plan;
    const portOf = ({ leg, downward }: Search): number =>
      plan.isBox(unit)
        ? plan
            .inside(unit)
            .layers.at(downward ? 0 : -1)!
            .indexOf(unitCount + leg.wire)
        : 0;
    // In this order, wires that share a gap do not cross each other.
    const traces = searches
      .map((search) => ({ search, port: portOf(search), ...this.#trace(search, goal.gap) }))
      .sort((a, b) => +a.search.downward - +b.search.downward || compareLists(a.course, b.course) || a.port - b.port);
    const edits = new Map<number[], Station & { added: [gap: number, item: number][] }>();
    const addedAt = ({ sheet, rank }: Station): [number, number][] => {
      const layer = sheet.layers[rank];
      if (!edits.has(layer)) edits.set(layer, { sheet, rank, added: [] });
      return edits.get(layer)!.added;
    };
    const sheet = plan.sheetOf[unit];
    for (const station of old) addedAt(station);
    addedAt({ sheet, rank: plan.rank[unit] });
    addedAt({ sheet, rank: goal.rank }).push([goal.gap, unit]);
    for (const { search, stops } of traces) {
      for (const [station, gap] of stops) addedAt(station).push([gap, unitCount + search.leg.wire]);
    }
    wiring.setRank(unit, goal.rank);
    for (const [before, { sheet, rank, added }] of edits) {
      const layer: number[] = [];
      added.sort((a, b) => a[0] - b[0]);
      for (let gap = 0, next = 0; gap <= before.length; gap++) {
        for (; next < added.length && added[next][0] === gap; next++) layer.push(added[next][1]);
        if (gap === before.length) break;
        if (before[gap] < unitCount ? before[gap] !== unit : present[before[gap] - unitCount]) layer.push(before[gap]);
      }
      wiring.work += 20 + 2 * layer.length;
      wiring.setLayer(sheet, rank, layer);
    }
  }
}
