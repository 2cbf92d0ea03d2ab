// Step 1: cuts each link into legs, one for each level that it must pass, and the levels into sheets.

import { within, type Progress } from '../../../steps.js';
import { isHorizontal, signOf, sizeInFlow } from '../direction.js';
import { findBackward, firstMentions, type Hints } from './cycles.js';
import { rankLevel } from './rules.js';
import { BORDER, type Lane, type Leg, type Level, type NestedDiagram, type Sheet, type Wire } from './types.js';

/** A link on the level that holds both its ends, which lie in the units `from` and `to` there. */
interface Lifted {
  link: number;
  from: number;
  to: number;
}

/** The groups that are lanes. */
interface Opening {
  groups: Set<number>;
  /** Whether a path leads from a unit out of the group that holds it. Only then does it take part in the lane's ranks. */
  isLinkedOut(unit: number): boolean;
}

const emptySheet = (level: Level): Sheet => ({ level, units: [], legs: [], lanes: [], layers: [] });

export class Plan {
  readonly unitCount: number;
  /** By group plus 1. */
  readonly levels: Level[] = [];
  /** The walls of the lanes come first. */
  readonly wires: Wire[] = [];
  /** The outer ones first. */
  readonly lanes: Lane[] = [];
  /** By link, whether it runs against the direction of its level. */
  readonly isBackward: Uint8Array;
  // By unit.
  readonly sheetOf: Sheet[];
  readonly rank: Int32Array;
  /** Its legs on its own level. */
  readonly legsAt: Leg[][];
  /** The units whose ranks depend on its own without a leg, if there are any. */
  readonly tiesAt: number[][] = [];
  /** The innermost lane around it on its own level. */
  readonly laneOf: (Lane | undefined)[];
  readonly #level: Level[];
  readonly #depth: Int32Array;
  /** The tips of the lanes are the last units. */
  readonly #firstTip: number;

  constructor(
    readonly diagram: NestedDiagram,
    opening?: Opening,
  ) {
    const { nodeCount, nodes, groups } = diagram;
    this.#firstTip = nodeCount + groups.length;
    const count = (this.unitCount = this.#firstTip + 2 * (opening?.groups.size ?? 0));
    this.isBackward = new Uint8Array(diagram.source.length);
    this.laneOf = new Array(count).fill(undefined);
    this.#level = new Array(count).fill(undefined);
    this.sheetOf = new Array(count).fill(undefined);
    this.rank = new Int32Array(count);
    this.legsAt = Array.from({ length: count }, () => []);
    this.#depth = new Int32Array(count);
    for (let group = -1; group < groups.length; group++) this.#addLevel(group);
    const lanes = new Map<number, Lane>();
    const locate = (unit: number, parent: number): void => {
      const lane = (this.laneOf[unit] = opening?.isLinkedOut(unit) ? lanes.get(parent) : undefined);
      const { group } = (this.#level[unit] = lane ? this.#level[lane.box] : this.levels[parent + 1]);
      this.#depth[unit] = group < 0 ? 0 : this.#depth[nodeCount + group] + 1;
    };
    groups.forEach(({ parent }, group) => {
      locate(nodeCount + group, parent);
      if (opening?.groups.has(group)) lanes.set(group, this.#addLane(nodeCount + group));
    });
    nodes.forEach(({ group }, node) => locate(node, group));
    const shown = [...nodes.keys()].filter((node) => !nodes[node].isAnchor);
    const filled = new Set(shown.map((node) => this.#level[node].group));
    for (const group of groups.keys()) filled.add(this.#level[nodeCount + group].group);
    const boxes = [...groups.keys()].filter((group) => !lanes.has(group) || filled.has(group));
    for (const unit of [...boxes.map((group) => nodeCount + group), ...shown]) this.#level[unit].units.push(unit);
  }

  isBox(item: number): boolean {
    return item >= this.diagram.nodeCount && item < this.#firstTip;
  }

  isLane(group: number): boolean {
    const box = this.diagram.nodeCount + group;
    return this.laneOf[box]?.box === box;
  }

  /** The lane of which an item is a tip or a wall. */
  borderOf(item: number): Lane | undefined {
    const [at, count] = [item - this.#firstTip, 2 * this.lanes.length];
    return at >= 0 && at < 2 * count ? this.lanes[(at % count) >> 1] : undefined;
  }

  /** The level on which a unit lies. */
  levelOf(unit: number): Level {
    return this.#level[unit];
  }

  /** The sheet that holds the ports of a box. */
  inside(box: number): Sheet {
    return this.levels[1 + box - this.diagram.nodeCount].ported;
  }

  /** The unit that a link's end stands for. */
  unitOf(node: number): number {
    const { nodeCount, nodes } = this.diagram;
    return nodes[node].isAnchor ? nodeCount + nodes[node].group : node;
  }

  /** The ranks of a leg's two ends. */
  span({ sheet, from, to }: Leg): [number, number] {
    return [from === BORDER ? 0 : this.rank[from], to === BORDER ? sheet.layers.length - 1 : this.rank[to]];
  }

  /** Whether a unit has links, and all of them end on the outline of its own group. */
  isLoose(unit: number): boolean {
    const legs = this.legsAt[unit];
    return (
      legs.length > 0 && legs.every((leg) => this.wires[leg.wire].main === leg && Math.min(leg.from, leg.to) === BORDER)
    );
  }

  /** Where a unit was on the axis across its level's flow, or else along it. NaN for a new one. */
  previousAt(unit: number, across: boolean): number {
    const { frame } = this.levelOf(unit);
    const value = this.diagram.previous[unit]?.[isHorizontal(frame) === across ? 'y' : 'x'] ?? NaN;
    return across ? value : signOf(frame) * value;
  }

  /** Makes the wires and the sheets. Returns false when that takes more than `maxLegs`. */
  *connect(maxLegs: number): Progress<boolean> {
    const lifted = this.#liftLinks();
    const ordinals = [false, true].map((byNodes) => firstMentions(this.diagram, byNodes));
    let legs = 0;
    // From the outside in, so that each level knows the links that enter it.
    for (const [i, level] of this.levels.entries()) {
      const turn = level.frame === level.direction ? 1 : -1;
      const inner = lifted[i].filter(({ from, to }) => from !== BORDER && to !== BORDER);
      const entries = level.ported.legs.map(({ from, to }) => (turn > 0 ? to : from)).filter((end) => end !== BORDER);
      const boxCount = level.units.filter((unit) => this.isBox(unit)).length;
      // An author lists the stages of a diagram in their order. Among many plain nodes, the links say more.
      const isAuthored = !!this.diagram.isDiagram && boxCount > 1 && 2 * boxCount >= level.units.length;
      const hints: Hints = {
        hasBoxes: boxCount > 0,
        hasLabels: inner.some(({ link }) => this.diagram.labels[link]),
        isAuthored,
        previous: (unit) => turn * this.previousAt(unit, false),
        ordinal: (unit) => ordinals[+isAuthored][unit],
      };
      const share = i / this.levels.length;
      const ruled = yield* within(rankLevel(this.diagram, level.units, inner, entries, hints), share, share);
      const spans = inner.map(({ from, to }) => ruled && ruled.ranks.get(to)! - ruled.ranks.get(from)!);
      const isBackward = ruled ? spans.map((span) => span! < 0) : findBackward(level.units, inner, entries, hints);
      const backward = new Set(inner.filter((_, at) => isBackward[at]));
      const flat = new Set(inner.filter((_, at) => spans[at] === 0));
      for (const [unit, rank] of ruled?.ranks ?? []) this.rank[unit] = turn * rank;
      const byEnds = new Map<number, Wire>();
      for (const one of lifted[i].filter((one) => !flat.has(one))) {
        this.isBackward[one.link] = +backward.has(one);
        legs += this.#addLink(level, one, backward.has(one) === turn > 0, byEnds).legs.length;
        if (legs > maxLegs) return false;
      }
      for (const [a, b] of [...(ruled?.ties ?? []), ...[...flat].map(({ from, to }) => [from, to])]) {
        (this.tiesAt[a] ??= []).push(b);
        (this.tiesAt[b] ??= []).push(a);
      }
      this.#splitSheets(level);
      if (ruled) for (const unit of level.units) this.sheetOf[unit].flat ??= [];
      for (const one of flat) {
        const label = this.diagram.labels[one.link];
        this.sheetOf[one.from].flat!.push({
          ...one,
          label: label && sizeInFlow(label.width, label.height, level.frame),
        });
      }
      yield share;
    }
    for (const lane of this.lanes) this.sheetOf[lane.tips[0]].lanes.push(lane);
    return true;
  }

  #addLevel(group: number): void {
    const own = this.diagram.groups[group];
    const outer = own && this.levels[own.parent + 1];
    const direction = own?.direction ?? outer?.direction ?? this.diagram.direction;
    const isTurned = !!outer && isHorizontal(outer.frame) !== isHorizontal(direction);
    const frame = !outer || isTurned ? direction : outer.frame;
    const isMirrored = !!outer?.isMirrored !== (isTurned && signOf(outer.frame) === signOf(frame));
    const level = { group, units: [], direction, frame, isMirrored, free: [], loops: [] } as unknown as Level;
    level.ported = emptySheet(level);
    this.levels.push(level);
  }

  #addLane(box: number): Lane {
    const { unitCount, wires } = this;
    const [parent, level, first] = [this.laneOf[box], this.#level[box], wires.length];
    const [tail, head] = [this.#firstTip + first, this.#firstTip + first + 1];
    const depth = parent ? parent.depth + 1 : 0;
    const walls: Lane['walls'] = [unitCount + first, unitCount + first + 1];
    const lane: Lane = { box, parent, depth, walls, children: [], tips: [tail, head] };
    for (const wire of [first, first + 1]) {
      const main = { wire, sheet: level.ported, from: tail, to: head };
      wires.push({ links: [], tail, head, legs: [main], main });
      this.legsAt[tail].push(main);
    }
    this.#level[tail] = this.#level[head] = level;
    parent?.children.push(lane);
    this.lanes.push(lane);
    return (this.laneOf[box] = lane);
  }

  #boxAround(unit: number): number {
    return this.diagram.nodeCount + this.levelOf(unit).group;
  }

  /** By level. Loops go to their levels at once. */
  #liftLinks(): Lifted[][] {
    const { source, target } = this.diagram;
    const depth = this.#depth;
    const lifted = this.levels.map((): Lifted[] => []);
    source.forEach((node, link) => {
      let [from, to] = [this.unitOf(node), this.unitOf(target[link])];
      if (from === to) return void this.levelOf(from).loops.push(link);
      while (this.levelOf(from) !== this.levelOf(to)) {
        const [aroundFrom, aroundTo] = [this.#boxAround(from), this.#boxAround(to)];
        if (depth[from] > depth[to] && aroundFrom === to) to = BORDER;
        else if (depth[to] > depth[from] && aroundTo === from) from = BORDER;
        else if (depth[from] > depth[to]) from = aroundFrom;
        else to = aroundTo;
        if (from === BORDER || to === BORDER) break;
      }
      lifted[this.levelOf(Math.max(from, to)).group + 1].push({ link, from, to });
    });
    return lifted;
  }

  #addLink(level: Level, { link, from, to }: Lifted, isReversed: boolean, byEnds: Map<number, Wire>): Wire {
    let [tail, head] = [this.unitOf(this.diagram.source[link]), this.unitOf(this.diagram.target[link])];
    if (isReversed) [tail, head, from, to] = [head, tail, to, from];
    const key = tail * this.unitCount + head;
    if (!byEnds.has(key)) {
      const wire = this.wires.length;
      const legsAround = (end: number, outermost: number, isLeaving: boolean): Leg[] => {
        const legs: Leg[] = [];
        for (let unit = end; outermost !== BORDER && unit !== outermost; unit = this.#boxAround(unit)) {
          const sheet = this.levelOf(unit).ported;
          legs.push({ wire, sheet, from: isLeaving ? unit : BORDER, to: isLeaving ? BORDER : unit });
        }
        return legs;
      };
      const main = { wire, sheet: level.ported, from, to };
      const legs = [...legsAround(tail, from, true), main, ...legsAround(head, to, false).reverse()];
      for (const leg of legs) {
        leg.sheet.legs.push(leg);
        for (const unit of [leg.from, leg.to]) this.legsAt[unit]?.push(leg);
      }
      this.wires.push({ links: [], tail, head, legs, main });
      byEnds.set(key, this.wires[wire]);
    }
    const wire = byEnds.get(key)!;
    wire.links.push(link);
    return wire;
  }

  /** Until now, all legs of the level were on its ported sheet. */
  #splitSheets(level: Level): void {
    const { sheetOf, legsAt } = this;
    const { ported } = level;
    const legs = ported.legs.splice(0);
    // All that is in one outermost lane shares a sheet.
    const sharing = new Map<Lane, number[]>();
    const outermost = (unit: number): Lane | undefined => {
      let lane = this.laneOf[unit];
      while (lane?.parent) lane = lane.parent;
      return lane;
    };
    for (const unit of level.units) {
      const lane = outermost(unit);
      if (lane && !sharing.get(lane)?.push(unit)) sharing.set(lane, [unit]);
    }
    const spread = (sheet: Sheet, first: number): void => {
      const queue = [first];
      for (const unit of queue) {
        if (unit === BORDER || sheetOf[unit]) continue;
        sheetOf[unit] = sheet;
        for (const { from, to } of legsAt[unit]) queue.push(from + to - unit);
        for (const other of this.tiesAt[unit] ?? []) queue.push(other);
        for (let lane = this.laneOf[unit]; lane && !sheetOf[lane.tips[0]]; lane = lane.parent) {
          sheetOf[lane.tips[0]] = sheet;
          for (const other of sharing.get(lane) ?? []) queue.push(other);
        }
      }
    };
    for (const { from, to } of legs) if (from === BORDER || to === BORDER) spread(ported, Math.max(from, to));
    for (const unit of level.units) {
      if (!sheetOf[unit]) {
        level.free.push(emptySheet(level));
        spread(level.free.at(-1)!, unit);
      }
      sheetOf[unit].units.push(unit);
    }
    for (const leg of legs) (leg.sheet = sheetOf[Math.max(leg.from, leg.to)]).legs.push(leg);
  }
}
