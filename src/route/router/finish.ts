// Turns drafts into the routes that are shown: parted, led on to the outlines, rounded, and with places for labels.

import { onOutlines } from '../curved/polylines.js';
import type { Layer } from '../orthogonal/layer.js';
import { nudge } from '../orthogonal/nudge.js';
import { isRightAngled } from '../orthogonal/paths.js';
import type { Line } from '../orthogonal/room.js';
import type { Change } from '../plan/changes.js';
import { Course, rounded, type Shape } from '../plan/course.js';
import { LabelPlacer } from '../plan/labels.js';
import { copyOf, overlaps, rectAround, samePath, type Pair, type Path } from '../plan/rects.js';
import type { Wish } from '../plan/types.js';
import { Wires } from '../plan/wires.js';
import type { Draft } from './drafts.js';

/** Of a corner, in CSS pixels. */
const RADIUS = 7;

/** What is known of one link. */
export interface Entry {
  wish: Wish;
  draft: Draft;
  /** The polyline of the route that is shown, as far as the boxes of its ends. */
  shown?: Path;
  label?: Pair;
  /** None where the layout's own route is shown. */
  course?: Course;
}

export function roundedShape(corners: Path, { ends }: Wish, unit: number): Shape {
  return { points: rounded(corners, RADIUS * unit, [ends[0].run, ends[1].run]), corners, isExposed: true };
}

function shapeOf({ wish, draft: { kind, shape }, shown }: Entry, unit: number): Shape {
  if (kind === 'squared') return roundedShape(onOutlines(shown!, wish), wish, unit);
  const rounds = kind === 'bends' && wish.routing === 'orthogonal' && isRightAngled(shape!.corners!);
  return rounds ? roundedShape(shape!.corners!, wish, unit) : shape!;
}

/** The routes that are as they were keep their objects, and their labels' places unless a change covers those. */
export function finish(layer: Layer, entries: Entry[], changes: Change[]): void {
  const { board } = layer;
  const lines = new Map<Entry, Line>();
  for (const entry of entries) {
    const { kind, path, isFixed } = entry.draft;
    const line = kind === 'squared' && layer.lineOf(entry.wish, copyOf(path), isFixed);
    if (line) lines.set(entry, line);
  }
  nudge(board, [...lines.values()]);
  const solid = changes.filter(({ kind }) => kind !== 'frame');
  const redone = entries.filter((entry) => {
    const { wish, label, draft, course, shown } = entry;
    const nudged = lines.get(entry)?.path;
    entry.shown = nudged && nudged.length > 1 ? nudged : draft.path;
    if (draft.kind === 'guide') return (entry.course = entry.label = undefined);
    const room = label && rectAround(label, ...wish.label!);
    return !course || !samePath(shown, entry.shown) || (room && solid.some(({ rect }) => overlaps(rect, room)));
  });
  for (const entry of redone) entry.label = undefined;
  const labelled = redone.filter(({ wish }) => wish.label);
  if (labelled.length) {
    const wires = new Wires(board);
    const placer = new LabelPlacer(board, wires);
    for (const { wish, shown, label } of entries) {
      wires.lay(wish, shown!);
      if (label) placer.take(label, wish.label!);
    }
    for (const entry of labelled) entry.label = placer.place(entry.wish, entry.shown!);
  }
  for (const entry of redone) entry.course = new Course(shapeOf(entry, board.unit), entry.label);
}
