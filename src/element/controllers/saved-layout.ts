import { describe } from '../../errors.js';
import { centroid } from '../../graph/groups/collapse.js';
import { readLayout, restorePlaces, savePlaces, type SavedLayout } from '../../graph/layout-format.js';
import { isPinned } from '../../graph/pins.js';
import type { LiveNode, NodeId } from '../../graph/types.js';
import type { Context } from '../context.js';

export type { SavedLayout };

const UNPIN_ALPHA = 0.3;

/** Saves and restores positions, pins and the view, and frees pinned nodes. */
export class SavedLayoutController {
  /** Kept until the data and the features have come, as each of them would start the layout. */
  #pending?: SavedLayout;

  constructor(private readonly context: Context) {
    context.signals.on('graph', () => this.#apply(false));
    context.signals.on('frame', () => this.#pending && !context.data.awaited && this.#apply(!context.features.loading));
  }

  get(): SavedLayout {
    const { data, viewport } = this.context;
    if (this.#pending) return readLayout({ view: viewport.view, ...this.#pending });
    const { idField } = data.graph;
    const groups = savePlaces(data.standIns, idField);
    return {
      version: 1,
      view: viewport.view,
      nodes: savePlaces(data.store.nodes, idField),
      ...(groups.length && { groups }),
    };
  }

  set(saved: SavedLayout | string): void {
    const { pointer, focus, frames } = this.context;
    this.#pending = readLayout(saved);
    pointer.presses.cancel();
    focus.release();
    if (!this.context.data.awaited) this.#apply(!this.context.features.loading);
    frames.request();
  }

  unpin(ids?: NodeId | readonly NodeId[]): void {
    const { data, problems } = this.context;
    const find = (id: NodeId): LiveNode | [] => {
      const node = data.findNode(id);
      if (!node) problems.warn('unknown-node', `unpin() found no node with the id ${describe(id)}.`);
      return node ?? [];
    };
    this.free(ids === undefined ? [...data.store.nodes, ...data.standIns] : [ids].flat().flatMap(find));
  }

  /** Lets the layout move these nodes again. */
  free(nodes: readonly LiveNode[]): void {
    const pinned = nodes.filter(isPinned);
    if (!pinned.length) return;
    for (const node of pinned) node.fx = node.fy = undefined;
    this.context.layout.nodesMoved();
    this.context.layout.reheat(UNPIN_ALPHA);
  }

  #apply(forGood: boolean): void {
    const { data, layout, view, options, problems } = this.context;
    const { graph, store } = data;
    const saved = this.#pending;
    if (!saved) return;
    if (forGood) this.#pending = undefined;
    const standIns = data.standIns;
    const unsaved = restorePlaces(saved.nodes, store.nodes, graph.idField);
    const unsavedGroups = restorePlaces(saved.groups ?? [], standIns, graph.idField);
    if (unsaved.length === store.nodes.length && unsavedGroups.length === standIns.length) {
      if (forGood) problems.warn('unknown-node', 'setLayout() found none of the saved ids in the graph.');
      return;
    }
    // Until the layout has begun, a place means nothing, and one beside the node's neighbours is better.
    if (layout.engine.running && !layout.engine.heat.ticks && options.cooldownTicks) {
      for (const node of unsaved) node.x = node.y = NaN;
    }
    const unmoved = new Set(unsavedGroups.length ? unsaved : []);
    for (const group of unsavedGroups) {
      if (group.members.some((member) => !unmoved.has(member))) Object.assign(group, centroid(group.members));
    }
    layout.restore();
    if (!saved.view) return;
    view.makeRoomFor(saved.view.k);
    view.moveTo(saved.view);
    // Later moves of the view, such as a `focusNode` that waited for the same data, are to stand.
    delete saved.view;
  }
}
