import type { Pipeline } from '../core/pipeline.js';
import type { Action } from '../core/shell.js';
import type { Graph } from '../graph/graph.js';
import { centroid, membersOf } from '../graph/group-node.js';
import type { LiveNode, Point } from '../graph/types.js';
import type { Restraint } from '../layout/change.js';
import { holdAround } from '../layout/hold-around.js';

/** An app may snap a new node to a grid. In CSS pixels. */
const SNAP_REACH = 16;

export class UserAction implements Action {
  /** Nodes of the data, so that they outlast the node of a collapsed group. */
  #nodes: readonly LiveNode[] = [];
  #pointOf?: () => Point | undefined;
  /** A click on the background, where an editor will put a node. */
  #spot?: Point;
  #shown?: { graph: Graph; nodes: LiveNode[] };
  /** Where the view last saw the anchor. */
  #last?: Point;

  /** With `earlier`, its anchor is kept until this action has one of its own, as between the clicks of a double click. */
  constructor(
    private readonly pipeline: Pipeline,
    earlier?: UserAction,
  ) {
    if (!earlier) return;
    this.#nodes = earlier.#nodes;
    this.#pointOf = earlier.#pointOf;
    this.#last = earlier.#last;
  }

  actOn(nodes: readonly LiveNode[], pointOf?: () => Point | undefined): void {
    this.follow();
    this.letGo();
    this.#pointOf = pointOf;
    this.#nodes = nodes.flatMap((node) => membersOf(node) ?? node);
    this.#last = this.#point();
  }

  actAt(point: Point): void {
    this.letGo();
    this.#spot = point;
  }

  letGo(): void {
    this.#nodes = [];
    this.#spot = this.#pointOf = this.#shown = this.#last = undefined;
  }

  follow(): boolean {
    const { view, viewport, shell } = this.pipeline;
    if (shell.screen.pointer.moving) this.letGo();
    const last = this.#last;
    if (!last) return false;
    const now = this.#point();
    this.#last = now;
    if (!now || view.camera.gliding || !view.isHeld) return false;
    return view.camera.show({ x: viewport.x + (now.x - last.x), y: viewport.y + (now.y - last.y) }, false);
  }

  restraint(): Restraint | undefined {
    this.#adoptNewNode();
    if (!this.#nodes.length) return undefined;
    const anchor = this.#shownNodes();
    // Several are the members of a group that has opened, and need its room.
    if (anchor.length > 1) return undefined;
    const { style } = this.pipeline;
    return (mobility, change) => {
      holdAround(anchor[0], mobility, change, style.scene.nodes.radius);
      // The plug-ins have yet to see this graph, so the scene that was just read must not be kept.
      style.invalidateAccessors();
    };
  }

  /** A node that has appeared at the click becomes the anchor, and counts as put there by the user. */
  #adoptNewNode(): void {
    const { data, viewport, layout } = this.pipeline;
    const spot = this.#spot;
    if (!spot) return;
    const reach = SNAP_REACH / viewport.k;
    const node = data.graph.nodes.findLast(({ x, y }) => Math.hypot(x - spot.x, y - spot.y) < reach);
    if (!node) return;
    this.actOn([node]);
    layout.drop([node]);
  }

  /** The nodes that stand for the anchor in the graph that is shown. */
  #shownNodes(): readonly LiveNode[] {
    const { graph } = this.pipeline.data;
    if (this.#shown?.graph !== graph) {
      const own = new Set(this.#nodes);
      const standsFor = (node: LiveNode): boolean => own.has(node) || !!membersOf(node)?.some(standsFor);
      this.#shown = { graph, nodes: graph.nodes.filter(standsFor) };
    }
    return this.#shown.nodes;
  }

  #point(): Point | undefined {
    if (this.#pointOf) return this.#pointOf();
    const point = centroid(this.#shownNodes());
    return Number.isFinite(point.x) ? point : undefined;
  }
}
