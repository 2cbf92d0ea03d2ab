// Turns drafts into the routes that are shown: parted, led on to the outlines, rounded, and with places for labels.

import { flattened } from '../curved/bezier.js';
import { isBlocked } from '../curved/curves.js';
import { onOutlines } from '../curved/polylines.js';
import type { Layer } from '../orthogonal/layer.js';
import { findStuck, nudge } from '../orthogonal/nudge.js';
import { isRightAngled } from '../orthogonal/paths.js';
import type { Line } from '../orthogonal/room.js';
import { GAP, isSolid, type Board } from '../plan/board.js';
import type { Changes } from '../plan/changes.js';
import { Course, rounded, type Shape } from '../plan/course.js';
import { LabelPlacer } from '../plan/labels.js';
import { axisOf, copyOf, grown, overlaps, rectAround, rectBetween, samePath } from '../plan/rects.js';
import type { Pair, Path } from '../plan/rects.js';
import type { Wish } from '../plan/types.js';
import { Wires } from '../plan/wires.js';
import type { Draft } from './drafts.js';

/** In CSS pixels: that of a corner, and those that the corners of a curved link try in turn. */
const [RADIUS, WIDE_RADII] = [7, [30, 15]];
/** While nodes move, no more routes than this give way to those that have changed. */
const MAX_NEIGHBORS = 30;
/** Routes that are stuck on each other take other ways this many times, unless the picture is a tangle with more of them. */
const [REPAIRS, MAX_STUCK] = [2, 40];

/** What is known of one link. */
export interface Entry {
  wish: Wish;
  draft: Draft;
  /** The draft that the route that is shown was made from. */
  finished?: Draft;
  /** The polyline of the route that is shown, as far as the boxes of its ends. */
  shown?: Path;
  label?: Pair;
  /** None where the layout's own route is shown. */
  course?: Course;
}

export function roundedShape(corners: Path, { ends }: Wish, unit: number, radius = RADIUS): Shape {
  return { points: rounded(corners, radius * unit, [ends[0].run, ends[1].run]), corners, isExposed: true };
}

/** Right angles as a curve, with the widest corners that cut no node. */
function curveAlong(board: Board, corners: Path, wish: Wish): Shape {
  const pointsOf = (radius?: number): Path => roundedShape(corners, wish, board.unit, radius).points;
  const isClear = (radius: number): boolean =>
    !isBlocked(board, flattened(pointsOf(radius), board.unit / 2), 0, () => true);
  return { points: pointsOf(WIDE_RADII.find(isClear)), isExposed: true };
}

function shapeOf({ wish, draft: { kind, shape }, shown }: Entry, board: Board): Shape {
  const { unit } = board;
  if (kind === 'squared') {
    const corners = onOutlines(shown!, wish);
    return wish.routing === 'curved' ? curveAlong(board, corners, wish) : roundedShape(corners, wish, unit);
  }
  const rounds = kind === 'bends' && wish.routing === 'orthogonal' && isRightAngled(shape!.corners!);
  return rounds ? roundedShape(shape!.corners!, wish, unit) : shape!;
}

/** The routes that run beside a path, and so may have to give way to it. */
function beside({ wires }: Layer, byLink: Entry[], path: Path, reach: number): Entry[] {
  return path.slice(1).flatMap((point, i) => {
    const across = 1 - axisOf(path[i], point);
    const found = wires.near(grown(rectBetween(path[i], point), reach));
    return found.filter(({ rect }) => rect[across] === rect[across + 2]).map(({ wish }) => byLink[wish.link]);
  });
}

/** The lines to nudge: all, or else those with a new draft, those near them or near a change, and what hems these in. */
function linesOf(layer: Layer, entries: Entry[], changes: Changes, isWhole: boolean): Map<Entry, Line> {
  const lines = new Map<Entry, Line>();
  const add = (entry: Entry, path: Path, isFixed?: boolean): void => {
    const line = entry.draft.kind === 'squared' && !lines.has(entry) && layer.lineOf(entry.wish, copyOf(path), isFixed);
    if (line) lines.set(entry, line);
  };
  for (const entry of entries)
    if (isWhole || entry.finished !== entry.draft) add(entry, entry.draft.path, entry.draft.isFixed);
  if (isWhole) return lines;
  const gap = GAP * layer.board.unit;
  const byLink: Entry[] = [];
  for (const entry of entries) byLink[entry.wish.link] = entry;
  const around = (reach: number): Entry[] =>
    [...lines.values()].flatMap(({ path }) => beside(layer, byLink, path, reach));
  const isNearChange = ({ shown }: Entry): boolean => !!shown && changes.near(shown).some(isSolid);
  const neighbors = new Set(around(1.5 * gap));
  const isCrowded = neighbors.size > lines.size + MAX_NEIGHBORS;
  for (const entry of [...(isCrowded ? [] : neighbors), ...entries.filter(isNearChange)]) {
    if (lines.has(entry) || entry.draft.kind !== 'squared') continue;
    // An obstacle may have come upon a route without touching its draft.
    add(entry, layer.board.isFree(entry.shown!, entry.wish) ? entry.shown! : entry.draft.path, entry.draft.isFixed);
  }
  for (const entry of isCrowded ? neighbors : around(3 * gap)) add(entry, entry.shown!, true);
  return lines;
}

/** Nudges the lines. Where a few have no room to part, they take another way. */
function parted(layer: Layer, entries: Entry[], changes: Changes, isWhole: boolean): Map<Entry, Line> {
  for (let round = 0; ; round++) {
    const lines = linesOf(layer, entries, changes, isWhole);
    nudge(layer.board, [...lines.values()]);
    const stuck = isWhole && round < REPAIRS ? findStuck(layer.board, [...lines.values()]) : new Set();
    let isRepaired = false;
    for (const [entry, line] of stuck.size > MAX_STUCK ? [] : lines) {
      if (!stuck.has(line) || entry.draft.isShy) continue;
      layer.wires.lift(entry.wish);
      const path = layer.find(entry.wish, entry.draft.path, 'sharing') ?? entry.draft.path;
      isRepaired ||= path !== entry.draft.path;
      entry.draft = { kind: 'squared', path, isShy: true };
      layer.wires.lay(entry.wish, path);
    }
    if (!isRepaired) return lines;
  }
}

/** The routes that are as they were keep their objects, and their labels' places unless a change covers those. */
export function finish(layer: Layer, entries: Entry[], changes: Changes, isWhole: boolean): void {
  const { board } = layer;
  const lines = parted(layer, entries, changes, isWhole);
  const solid = changes.all.filter(({ kind }) => kind !== 'frame');
  const redone = entries.filter((entry) => {
    const { wish, label, draft, course, shown } = entry;
    const nudged = lines.get(entry)?.path;
    entry.shown = nudged && nudged.length > 1 ? nudged : entry.finished === draft ? shown : draft.path;
    entry.finished = draft;
    if (draft.kind === 'guide') return (entry.course = entry.label = undefined);
    const room = label && rectAround(label, ...wish.label!);
    return !course || !samePath(shown, entry.shown) || (room && solid.some(({ rect }) => overlaps(rect, room)));
  });
  for (const entry of redone) entry.label = undefined;
  const labelled = redone.filter(({ wish }) => wish.label);
  if (labelled.length) {
    const wires = new Wires(board);
    const placer = new LabelPlacer(board, wires);
    for (const { wish, draft, shown, label: own } of entries) {
      const label = draft.kind === 'guide' && wish.label ? wish.guide!.label : own;
      wires.lay(wish, shown!);
      if (label) placer.take(label, wish.label!);
    }
    for (const entry of labelled) entry.label = placer.place(entry.wish, entry.shown!);
  }
  for (const entry of redone) entry.course = new Course(shapeOf(entry, board), entry.label);
}
