// Skips a user's painter for the items far outside the view. How far a painter draws from an item is measured, by
// running it on a context that draws nothing, when the item is first found to be far outside.

import { runAtOnce, runFor } from '../../steps.js';
import type { Graph } from '../../graph/graph.js';
import type { Point } from '../../graph/types.js';
import type { Subset } from '../layers/subset.js';
import { LinkPath } from '../../route/link-path.js';
import { sourceOf } from '../../style/painters.js';
import { copyViewport, sameView } from '../raster/sheet.js';
import type { CustomPaint, Frame, Scene } from '../../style/scene.js';
import { BoundsContext } from './bounds-context.js';

/** Items within so many CSS pixels of the view are always painted. It allows for small changes since a measurement. */
const MARGIN = 120;
/** Painters often draw more from some zoom on, so measurements go stale when the zoom changes by this factor. */
const ZOOM_TOLERANCE = 1.2;
/** Stale measurements are renewed once nothing has changed for so many frames, for so many milliseconds in each. */
const RENEWAL = { afterFrames: 3, ms: 5 };
const ITEMS_PER_STEP = 128;

const KINDS = ['nodes', 'links'] as const;
type Kind = (typeof KINDS)[number];

const isPainted = (mode: unknown): boolean => mode === 'replace' || mode === 'before' || mode === 'after';

/** How far one painter draws from each item. */
class Reaches {
  /** In graph units, sideways and upright. */
  readonly across: Float32Array;
  readonly down: Float32Array;
  /** The zoom at each measurement, or 0 where there is none. */
  readonly zoom: Float32Array;
  readonly stale: Uint8Array;
  /** What the measurements depend on, besides the zoom. */
  conditions: unknown[] = [];

  constructor(
    readonly graph: Graph,
    readonly code: string,
    count: number,
  ) {
    this.across = new Float32Array(count);
    this.down = new Float32Array(count);
    this.zoom = new Float32Array(count);
    this.stale = new Uint8Array(count);
  }

  isStale(item: number, k: number): boolean {
    const zoom = this.zoom[item];
    return !!this.stale[item] || k > zoom * ZOOM_TOLERANCE || zoom > k * ZOOM_TOLERANCE;
  }

  set(item: number, k: number, { x, y }: Point): void {
    this.across[item] = x;
    this.down[item] = y;
    this.zoom[item] = k;
    this.stale[item] = 0;
  }
}

export class PainterCulling {
  readonly #reaches: Partial<Record<Kind, Reaches>> = {};
  /** Among so many of the first items, the last frame may have skipped some on a stale measurement. */
  #doubtful: Record<Kind, number> = { nodes: 0, links: 0 };
  #frame?: Frame;
  #stillFrames = 0;
  #bounds?: BoundsContext;

  /** Whether measurements remain to be renewed. */
  get unfinished(): boolean {
    return KINDS.some((kind) => this.#doubtful[kind]);
  }

  /** Call once for each frame, before `select`. */
  begin(frame: Frame, inMotion: boolean): void {
    if (inMotion || !this.#frame || !sameView(this.#frame.viewport, frame.viewport)) this.#stillFrames = 0;
    this.#frame = { ...frame, viewport: copyViewport(frame.viewport) };
    this.#doubtful = { nodes: 0, links: 0 };
    for (const kind of KINDS) this.#reaches[kind] = this.#validate(frame.scene, kind, inMotion);
  }

  /** Renews some stale measurements. Returns whether a skipped item turns out to reach the view. */
  renew(): boolean {
    if (this.#stillFrames++ < RENEWAL.afterFrames || !this.unfinished) return false;
    const outcome = { missed: false };
    runFor(this.#renewInSteps(this.#frame!, outcome), RENEWAL.ms);
    return outcome.missed;
  }

  *#renewInSteps(frame: Frame, outcome: { missed: boolean }): Generator<void> {
    const { k } = frame.viewport;
    for (const kind of KINDS) {
      const doubtful = this.#doubtful;
      if (!doubtful[kind]) continue;
      const reaches = this.#reaches[kind]!;
      const [isNear, wasPainted] = [0, MARGIN].map((margin) => nearTest(frame, kind, margin, reaches));
      const measure = this.#measurer(frame, kind);
      const { visible, custom } = frame.scene[kind];
      while (doubtful[kind]) {
        const end = doubtful[kind];
        for (let i = (doubtful[kind] = Math.max(0, end - ITEMS_PER_STEP)); i < end; i++) {
          if (!visible[i] || !isPainted(custom!.modes[i]) || !reaches.isStale(i, k) || wasPainted(i)) continue;
          reaches.set(i, k, measure(i));
          outcome.missed ||= isNear(i);
        }
        yield;
      }
    }
  }

  /** The items whose painter may draw in view. */
  select(frame: Frame, kind: Kind): Subset {
    return runAtOnce(this.selectInSteps(frame, kind));
  }

  *selectInSteps(frame: Frame, kind: Kind): Generator<void, Uint32Array> {
    const { k } = frame.viewport;
    const reaches = this.#reaches[kind]!;
    const isNear = nearTest(frame, kind, MARGIN, reaches);
    const measure = this.#measurer(frame, kind);
    const { visible, custom } = frame.scene[kind];
    const { modes } = custom!;
    const selected = new Uint32Array(visible.length);
    let isStale = false;
    let count = 0;

    const selectRange = (from: number, to: number): void => {
      for (let i = from; i < to; i++) {
        if (!visible[i]) continue;
        if (!isNear(i)) {
          if (!reaches.zoom[i]) {
            if (!isPainted(modes[i])) continue;
            reaches.set(i, k, measure(i));
            if (isNear(i)) selected[count++] = i;
          } else if (!isStale) isStale = reaches.isStale(i, k);
          continue;
        }
        selected[count++] = i;
      }
    };
    for (let from = 0; from < visible.length; from += ITEMS_PER_STEP) {
      selectRange(from, Math.min(visible.length, from + ITEMS_PER_STEP));
      yield;
    }
    this.#doubtful[kind] = isStale ? visible.length : 0;
    return selected.subarray(0, count);
  }

  #validate(scene: Scene, kind: Kind, inMotion: boolean): Reaches | undefined {
    const { graph } = scene;
    const { custom } = scene[kind];
    if (!custom) return;
    // Frameworks pass a new function with the same code at each render, which seldom draws anything else.
    const painter = sourceOf(custom.paint);
    const code = String(painter);
    let reaches = this.#reaches[kind];
    if (reaches?.graph !== graph || reaches.code !== code) reaches = new Reaches(graph, code, graph[kind].length);
    // A painter may draw towards other nodes, so positions count once they rest.
    const conditions = [painter, scene.conventions.paintVersion(scene), inMotion || graph.moves];
    if (conditions.some((value, i) => value !== reaches.conditions[i])) {
      reaches.stale.fill(1);
      this.#stillFrames = 0;
    }
    reaches.conditions = conditions;
    return reaches;
  }

  /** Returns a function that measures how far the painter draws beyond an item's node or ends, in graph units. */
  #measurer(frame: Frame, kind: Kind): (item: number) => Point {
    const { scene, viewport, pixelRatio } = frame;
    const { graph } = scene;
    const { paint } = scene[kind].custom as CustomPaint<unknown>;
    const view = viewport.visibleBox();
    let bounds: BoundsContext | undefined;
    return (i) => {
      if (!bounds) (bounds = this.#bounds ??= new BoundsContext()).imitate(frame);
      const drawn = bounds.measure((context) => paint(graph[kind][i], context, viewport.k));
      const from = viewport.toGraph(drawn.x0 / pixelRatio, drawn.y0 / pixelRatio);
      const to = viewport.toGraph(drawn.x1 / pixelRatio, drawn.y1 / pixelRatio);
      // What shows from so far away may be fixed to the screen, as a legend is.
      if (from.x <= view.x1 && to.x >= view.x0 && from.y <= view.y1 && to.y >= view.y0)
        return { x: Infinity, y: Infinity };
      const [a, b] = kind === 'nodes' ? [i, i] : [graph.source[i], graph.target[i]];
      const beyond = (low: number, high: number, at: Float64Array): number =>
        Math.max(0, Math.min(at[a], at[b]) - low, high - Math.max(at[a], at[b]));
      return { x: beyond(from.x, to.x, graph.x), y: beyond(from.y, to.y, graph.y) };
    };
  }
}

/** Returns a test of whether an item, with what its painter was last seen to draw, comes within `margin` of the view. */
function nearTest({ scene, viewport }: Frame, kind: Kind, margin: number, reaches: Reaches): (item: number) => boolean {
  const box = viewport.visibleBox(margin);
  const { across, down, zoom } = reaches;
  const { k } = viewport;
  // What keeps its size on screen reaches farther into the graph as the view zooms out.
  const growthOf = (i: number): number => (zoom[i] > k ? zoom[i] / k : 1);
  if (kind === 'links') {
    const path = new LinkPath(scene);
    return (i) => path.at(i).mayTouch(box, Math.max(across[i], down[i]) * growthOf(i));
  }
  const { x, y } = scene.graph;
  const { radius } = scene.nodes;
  const [middleX, middleY] = [(box.x0 + box.x1) / 2, (box.y0 + box.y1) / 2];
  return (i) =>
    Math.abs(y[i] - middleY) <= box.y1 - middleY + down[i] * growthOf(i) + radius[i] &&
    Math.abs(x[i] - middleX) <= box.x1 - middleX + across[i] * growthOf(i) + radius[i];
}
