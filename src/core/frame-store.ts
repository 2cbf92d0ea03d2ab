// The frames of the groups that are shown: taken from a layout's result, animated, saved and restored.

import { Watch } from '../cache.js';
import { describe } from '../errors.js';
import { emptyBox, extendBox } from '../graph/geometry.js';
import type { SavedMargins } from '../graph/layout-format.js';
import { toCoordinate } from '../graph/live-objects.js';
import type { Positions } from '../layout/bodies.js';
import type { LayoutInput, LayoutResult, LayoutRoom } from '../layout/contract.js';
import {
  framesOf,
  keyOf,
  marginsOf,
  routeBoxes,
  type Content,
  type GivenOutline,
  type GroupFrame,
  type GroupMargins,
  type Margins,
} from '../route/group-frames.js';
import { partFrames } from '../route/part-frames.js';
import type { PluginHost } from './contract.js';
import { boxesOf } from './measure-helpers.js';
import { readPoint } from './route-store.js';

const NO_ROOM: LayoutRoom = { zoom: 1 };
const NUMBERS = ['left', 'right', 'top', 'bottom', 'x', 'y'] as const;

function readOutline({ outlines, titlePositions }: LayoutResult, group: number): GivenOutline | undefined {
  const outline = outlines![group];
  if (outline == null) return undefined;
  const center = titlePositions?.[group] && readPoint(titlePositions[group], () => `titlePositions[${group}]`);
  const title = center ? { x: center[0], y: center[1] } : undefined;
  if (Array.isArray(outline) && outline.length > 2) {
    const polygon = outline.map((point, i) => readPoint(point, () => `outlines[${group}][${i}]`));
    const box = emptyBox();
    for (const [x, y] of polygon) extendBox(box, x, y);
    return { box, polygon, title };
  }
  const [x0, y0, x1, y1] = ['x0', 'y0', 'x1', 'y1'].map((side) => toCoordinate(Object(outline)[side]));
  if (x0 <= x1 && y0 <= y1) return { box: { x0, y0, x1, y1 }, title };
  const expected = '{ x0, y0, x1, y1 } or three or more points';
  throw new Error(`outlines[${group}] of its result must be ${expected}, but is ${describe(outline)}.`);
}

/** The margins of a result whose nodes stand at `positions`. Throws unless each outline is usable. */
export function checkOutlines(result: LayoutResult, input: LayoutInput, positions: Positions): GroupMargins {
  const { groupTree: tree } = input;
  if (!result.outlines || !tree.groups.length) return new Map();
  const outlines = tree.groups.map((_, group) => readOutline(result, group));
  return marginsOf({ tree, boxes: input.boxes!, room: result.room ?? NO_ROOM }, positions, outlines);
}

export class FrameStore {
  #margins: GroupMargins = new Map();
  readonly #inputs = new Watch();
  #frames?: GroupFrame[];

  constructor(private readonly host: PluginHost) {}

  /** By group. Undefined unless the layout draws groups as boxes. */
  get frames(): readonly GroupFrame[] | undefined {
    const { scene } = this.host;
    if (this.#inputs.changed(scene, scene.graph.moves, this.#margins)) {
      const content = this.#contentFor(this.#margins);
      this.#frames = content && framesOf(content, scene.graph, this.#margins, () => routeBoxes(scene, content));
    }
    return this.#frames;
  }

  /** The frames of a picture that is yet to be shown. */
  framesAt(positions: Positions, margins: GroupMargins): GroupFrame[] | undefined {
    const content = this.#contentFor(margins);
    return content && framesOf(content, positions, margins);
  }

  /** Starts to change the margins. The result shows them with a share of the way `left`, until that is 0. */
  morph(to: GroupMargins): (left: number) => void {
    const from = this.#margins;
    return (left) => {
      const between = (key: string, goal: Margins): Margins => {
        const start = from.get(key) ?? goal;
        return { ...goal, ...Object.fromEntries(NUMBERS.map((n) => [n, goal[n] + (start[n] - goal[n]) * left])) };
      };
      this.#margins = left ? new Map([...to].map(([key, goal]) => [key, between(key, goal)])) : to;
      if (to.size || from.size) this.host.graph.moves++;
    };
  }

  /** Moves what the nodes of a `priority` above 0 have run into. */
  part(positions: Positions, margins: GroupMargins, priority: Float64Array): void {
    const content = priority.some(Boolean) && this.#contentFor(margins);
    if (content) partFrames(content, positions, margins, priority);
  }

  save(): SavedMargins[] | undefined {
    const saved = this.host.scene.groupTree.groups.flatMap((group): SavedMargins | [] => {
      const margins = this.#margins.get(keyOf(group));
      // JSON has no negative zero.
      return margins ? JSON.parse(JSON.stringify({ id: group.id, hidden: group.hidden, ...margins })) : [];
    });
    return saved.length ? saved : undefined;
  }

  restore(saved: readonly SavedMargins[] = []): GroupMargins {
    const isPoint = (point: unknown): boolean => Array.isArray(point) && Number.isFinite(point[0] + point[1]);
    const margins = new Map<string, Margins>();
    for (const { id, hidden, polygon, ...numbers } of saved) {
      const isPolygon = Array.isArray(polygon) && polygon.length > 2 && polygon.every(isPoint);
      margins.set(keyOf({ id, hidden }), { ...numbers, ...(isPolygon && { polygon }) });
    }
    this.morph(margins)(0);
    return margins;
  }

  #contentFor(margins: GroupMargins): Content | undefined {
    const { scene, layout } = this.host;
    const { room = NO_ROOM } = layout;
    const hasBoxes = scene.groupTree.groups.length && (room.groupPadding || margins.size);
    return hasBoxes ? { tree: scene.groupTree, boxes: boxesOf(this.host), room } : undefined;
  }
}
