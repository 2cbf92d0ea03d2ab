// The frames of the groups that are shown: taken from a layout's result, animated, saved and restored.

import { Watch } from '../cache.js';
import type { SavedMargins } from '../graph/layout-format.js';
import type { Positions } from '../layout/bodies.js';
import type { LayoutInput, LayoutResult } from '../layout/contract.js';
import { OnDemand, type Downloads } from '../on-demand.js';
import { keyOf, type GroupFrame, type GroupMargins, type Margins } from '../route/group-frames.js';
import type { PluginHost } from './contract.js';
import { downloadsFor } from './plugin-downloads.js';

const GEOMETRY = new OnDemand('the frames of groups', () => import('./frames.js'));
const NUMBERS = ['left', 'right', 'top', 'bottom', 'x', 'y'] as const;

export class FrameStore {
  #margins: GroupMargins = new Map();
  readonly #inputs = new Watch();
  #frames?: GroupFrame[];
  readonly #downloads: Downloads;

  constructor(private readonly host: PluginHost) {
    this.#downloads = downloadsFor(host);
  }

  /** Starts the download that a graph with groups needs, for which the layout then waits. */
  prepare(): void {
    // A map traces its own outlines.
    if (this.host.scene.groupTree.groups.length && !this.host.use('regions')) this.#downloads.need(GEOMETRY);
  }

  /** The margins of a result whose nodes stand at `positions`. Throws unless each outline is usable. */
  check(result: LayoutResult, input: LayoutInput, positions: Positions): GroupMargins {
    const hasOutlines = result.outlines && input.groupTree.groups.length;
    return (hasOutlines && GEOMETRY.module?.checkOutlines(result, input, positions)) || new Map();
  }

  /** By group. Undefined unless the layout draws groups as boxes. */
  get frames(): readonly GroupFrame[] | undefined {
    const { scene } = this.host;
    if (this.#inputs.changed(scene, scene.graph.moves, this.#margins)) {
      const code = this.#codeFor(this.#margins);
      const content = code?.contentOf(this.host);
      this.#frames = code?.framesOf(content!, scene.graph, this.#margins, () => code.routeBoxes(scene, content!));
    }
    return this.#frames;
  }

  /** The frames of a picture that is yet to be shown. */
  framesAt(positions: Positions, margins: GroupMargins): GroupFrame[] | undefined {
    const code = this.#codeFor(margins);
    return code?.framesOf(code.contentOf(this.host), positions, margins);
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
    const code = priority.some(Boolean) && this.#codeFor(margins);
    if (code) code.partFrames(code.contentOf(this.host), positions, margins, priority);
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

  /** Undefined unless the layout draws groups as boxes. */
  #codeFor(margins: GroupMargins): typeof GEOMETRY.module {
    const { scene, layout } = this.host;
    return scene.groupTree.groups.length && (layout.room?.groupPadding || margins.size) ? GEOMETRY.module : undefined;
  }
}
