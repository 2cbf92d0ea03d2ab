// Skips a user's painter for the items far outside the view. How far a painter draws from an item is measured, by
// running it on a context that draws nothing, when the item is first found to be far outside.

import { runAtOnce, runFor } from '../../steps.js';
import type { Graph } from '../../graph/graph.js';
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

/** How far one painter draws from each item. */
class Reaches {
  /** In graph units. */
  readonly reach: Float32Array;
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
    this.reach = new Float32Array(count);
    this.zoom = new Float32Array(count);
    this.stale = new Uint8Array(count);
  }

  isStale(item: number, k: number): boolean {
    const zoom = this.zoom[item];
    return !!this.stale[item] || k > zoom * ZOOM_TOLERANCE || zoom > k * ZOOM_TOLERANCE;
  }

  set(item: number, k: number, reach: number): void {
    this.reach[item] = reach;
    this.zoom[item] = k;
    this.stale[item] = 0;
  }

  /** What keeps its size on screen reaches farther into the graph as the view zooms out. */
  at(item: number, k: number): number {
    return this.reach[item] * Math.max(1, this.zoom[item] / k);
  }
}

export class PainterCulling {
  readonly #reaches: Partial<Record<Kind, Reaches>> = {};
  /** The items that the last frame skipped on a stale measurement. */
  #doubtful: Record<Kind, number[]> = { nodes: [], links: [] };
  #frame?: Frame;
  #stillFrames = 0;
  #bounds?: BoundsContext;

  /** Whether measurements remain to be renewed. */
  get unfinished(): boolean {
    return KINDS.some((kind) => this.#doubtful[kind].length);
  }

  /** Call once for each frame, before `select`. */
  begin(frame: Frame, inMotion: boolean): void {
    if (!this.#frame || !sameView(this.#frame.viewport, frame.viewport)) this.#stillFrames = 0;
    this.#frame = { ...frame, viewport: copyViewport(frame.viewport) };
    this.#doubtful = { nodes: [], links: [] };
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
      const items = this.#doubtful[kind];
      if (!items.length) continue;
      const reaches = this.#reaches[kind]!;
      const isNear = nearTest(frame, kind, 0);
      const measure = this.#measurer(frame, kind);
      while (items.length) {
        for (const i of items.splice(-ITEMS_PER_STEP)) {
          reaches.set(i, k, measure(i));
          outcome.missed ||= isNear(i, reaches.at(i, k));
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
    const isNear = nearTest(frame, kind, MARGIN);
    const measure = this.#measurer(frame, kind);
    const { visible, custom } = frame.scene[kind];
    const { modes } = custom!;
    const selected = new Uint32Array(visible.length);
    const doubtful: number[] = (this.#doubtful[kind] = []);
    let count = 0;

    const selectRange = (from: number, to: number): void => {
      for (let i = from; i < to; i++) {
        if (!visible[i]) continue;
        if (!isNear(i, 0)) {
          if (modes[i] !== 'replace' && modes[i] !== 'before' && modes[i] !== 'after') continue;
          if (!reaches.zoom[i]) reaches.set(i, k, measure(i));
          if (!isNear(i, reaches.at(i, k))) {
            if (reaches.isStale(i, k)) doubtful.push(i);
            continue;
          }
        }
        selected[count++] = i;
      }
    };
    for (let from = 0; from < visible.length; from += ITEMS_PER_STEP) {
      selectRange(from, Math.min(visible.length, from + ITEMS_PER_STEP));
      yield;
    }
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
  #measurer(frame: Frame, kind: Kind): (item: number) => number {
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
      if (from.x <= view.x1 && to.x >= view.x0 && from.y <= view.y1 && to.y >= view.y0) return Infinity;
      const [a, b] = kind === 'nodes' ? [i, i] : [graph.source[i], graph.target[i]];
      const beyond = (low: number, high: number, at: Float64Array): number =>
        Math.max(Math.min(at[a], at[b]) - low, high - Math.max(at[a], at[b]));
      return Math.max(0, beyond(from.x, to.x, graph.x), beyond(from.y, to.y, graph.y));
    };
  }
}

/** Returns a test of whether an item comes within `reach` graph units of the view, grown by `margin`. */
function nearTest({ scene, viewport }: Frame, kind: Kind, margin: number): (item: number, reach: number) => boolean {
  const box = viewport.visibleBox(margin);
  if (kind === 'links') {
    const path = new LinkPath(scene);
    return (i, reach) => path.at(i).mayTouch(box, reach);
  }
  const { x, y } = scene.graph;
  const { radius } = scene.nodes;
  return (i, reach) => Math.max(box.x0 - x[i], x[i] - box.x1, box.y0 - y[i], y[i] - box.y1) <= reach + radius[i];
}
