// Skips a user's painter for the items far outside the view. How far a painter draws from an item is measured, by
// running it on a context that draws nothing, when the item is first found to be far outside.

import type { Graph } from '../../graph/graph.js';
import type { Box } from '../../graph/types.js';
import type { Subset } from '../layers/subset.js';
import { LinkPath } from '../link-path.js';
import { sourceOf } from '../painters.js';
import type { CustomPaint, Frame, Scene } from '../scene.js';
import { BoundsContext } from './bounds-context.js';

/** Items within so many CSS pixels of the view are always painted. It allows for what a painter adds on a whim of state. */
const MARGIN = 120;
/** Painters often draw more from some zoom on, so measurements go stale when the zoom changes by this factor. */
const ZOOM_TOLERANCE = 1.2;
/** Stale measurements are renewed over at most so many frames, with at least so many in each. */
const RENEWAL = { frames: 10, items: 400 };

type Kind = 'nodes' | 'links';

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
}

export class PainterCulling {
  /** Whether items were skipped on stale measurements, so that another frame is due. */
  unfinished = false;
  readonly #reaches: Partial<Record<Kind, Reaches>> = {};
  #bounds?: BoundsContext;
  #lastView = '';
  #viewIsStill = false;

  /** Call once for each frame, before `select`. */
  begin({ scene, viewport }: Frame, inMotion: boolean): void {
    const view = [viewport.k, viewport.x, viewport.y].join();
    this.#viewIsStill = view === this.#lastView;
    this.#lastView = view;
    this.unfinished = false;
    for (const kind of ['nodes', 'links'] as const) this.#reaches[kind] = this.#validate(scene, kind, inMotion);
  }

  /** The items whose painter may draw in view. */
  select(frame: Frame, kind: Kind): Subset {
    const steps = this.selectInSteps(frame, kind);
    for (;;) {
      const { done, value } = steps.next();
      if (done) return value;
    }
  }

  *selectInSteps(frame: Frame, kind: Kind): Generator<void, Uint32Array> {
    const { k } = frame.viewport;
    const { reach, zoom, stale } = this.#reaches[kind]!;
    const isNear = nearTest(frame, kind);
    const measure = this.#measurer(frame, kind);
    const selected = new Uint32Array(reach.length);
    const { visible, custom } = frame.scene[kind];
    const { modes } = custom!;
    let renewals = this.#viewIsStill ? Math.max(RENEWAL.items, reach.length / RENEWAL.frames) : 0;
    let count = 0;

    const selectRange = (from: number, to: number): void => {
      for (let i = from; i < to; i++) {
        if (!visible[i]) continue;
        if (!isNear(i, 0)) {
          if (modes[i] !== 'replace' && modes[i] !== 'before' && modes[i] !== 'after') continue;
          const isStale = stale[i] || k > zoom[i] * ZOOM_TOLERANCE || zoom[i] > k * ZOOM_TOLERANCE;
          if (!zoom[i] || (isStale && renewals-- > 0)) {
            reach[i] = measure(i);
            zoom[i] = k;
            stale[i] = 0;
          } else if (isStale) this.unfinished = true;
          // What keeps its size on screen reaches farther into the graph as the view zooms out.
          if (!isNear(i, reach[i] * Math.max(1, zoom[i] / k))) continue;
        }
        selected[count++] = i;
      }
    };
    for (let from = 0; from < reach.length; from += 512) {
      selectRange(from, Math.min(reach.length, from + 512));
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
    // `compat` has a new scene in each frame. A painter may draw towards other nodes, so positions count once they rest.
    const conditions = [painter, scene.refined && scene, inMotion || graph.moves];
    if (conditions.some((value, i) => value !== reaches.conditions[i])) reaches.stale.fill(1);
    reaches.conditions = conditions;
    return reaches;
  }

  /** Returns a function that measures how far the painter draws beyond an item's node or ends, in graph units. */
  #measurer({ ctx, scene, viewport, pixelRatio }: Frame, kind: Kind): (item: number) => number {
    const { graph } = scene;
    const { paint } = scene[kind].custom as CustomPaint<unknown>;
    const view = viewport.visibleBox();
    let bounds: BoundsContext | undefined;
    return (i) => {
      if (!bounds) (bounds = this.#bounds ??= new BoundsContext()).imitate(ctx);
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

/** Returns a test of whether an item comes within `reach` graph units of the view and its margin. */
function nearTest({ scene, viewport }: Frame, kind: Kind): (item: number, reach: number) => boolean {
  const box: Box = viewport.visibleBox(MARGIN);
  if (kind === 'links') {
    const path = new LinkPath(scene);
    return (i, reach) => path.at(i).mayTouch(box, reach);
  }
  const { x, y } = scene.graph;
  const { radius } = scene.nodes;
  return (i, reach) => Math.max(box.x0 - x[i], x[i] - box.x1, box.y0 - y[i], y[i] - box.y1) <= reach + radius[i];
}
