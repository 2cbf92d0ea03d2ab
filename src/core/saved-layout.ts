import { describe } from '../errors.js';
import { centroid } from '../graph/group-node.js';
import { readLayout, restorePlaces, savePlaces, type SavedLayout } from '../graph/layout-format.js';
import type { LiveNode, NodeId } from '../graph/types.js';
import type { Context } from './context.js';
import type { DataController } from './data.js';
import type { Framing } from './framing.js';
import type { LayoutController } from './layout.js';

/** Saves and restores positions, pins and the view, and frees pinned nodes. */
export class SavedLayoutController {
  /** Kept until the data and the plug-ins have come, as each of them would start the layout. */
  #pending?: SavedLayout;

  constructor(
    private readonly context: Context & { readonly preparing: boolean },
    private readonly data: DataController,
    private readonly layout: LayoutController,
    private readonly view: Framing,
  ) {}

  graphChanged(): void {
    this.#apply(false);
  }

  step(): void {
    if (this.#pending && !this.data.awaited) this.#apply(!this.context.preparing);
  }

  get(): SavedLayout {
    const { data } = this;
    const { viewport } = this.view;
    if (this.#pending) return readLayout({ view: viewport.view, ...this.#pending });
    const { idField } = data.graph;
    const groups = savePlaces([...data.groupNodes, ...data.anchors], idField);
    const saved: SavedLayout = {
      version: 1,
      view: viewport.view,
      nodes: savePlaces(data.nodes, idField),
      ...(groups.length && { groups }),
      ...this.layout.save(),
    };
    this.context.extensions.call('save', saved);
    return saved;
  }

  set(saved: SavedLayout | string): void {
    const { shell, frames } = this.context;
    this.#pending = readLayout(saved);
    shell.willRestore();
    this.step();
    frames.request();
  }

  unpin(ids?: NodeId | readonly NodeId[]): void {
    const { data } = this;
    const { problems } = this.context;
    const find = (id: NodeId): LiveNode | [] => {
      const node = data.findNode(id);
      if (!node) problems.warn('unknown-node', `unpin() found no node with the id ${describe(id)}.`);
      return node ?? [];
    };
    this.layout.unpin(ids === undefined ? [...data.store.nodes, ...data.groupNodes] : [ids].flat().flatMap(find));
  }

  #apply(isFinal: boolean): void {
    const { data, layout, view } = this;
    const { options, problems } = this.context;
    const { graph, nodes } = data;
    const saved = this.#pending;
    if (!saved) return;
    if (isFinal) this.#pending = undefined;
    const { groupNodes } = data;
    const unsaved = restorePlaces(saved.nodes, nodes, graph.idField);
    restorePlaces(saved.groups ?? [], data.anchors, graph.idField);
    const unsavedGroups = restorePlaces(saved.groups ?? [], groupNodes, graph.idField);
    if (unsaved.length === nodes.length && unsavedGroups.length === groupNodes.length) {
      if (isFinal) problems.warn('unknown-node', 'setLayout() found none of the saved ids in the graph.');
      return;
    }
    // Until the layout has begun, a place means nothing, and one beside the node's neighbours is better.
    if (layout.running && !layout.ticks && options.values.cooldownTicks) {
      for (const node of unsaved) node.x = node.y = NaN;
    }
    const unmoved = new Set(unsavedGroups.length ? unsaved : []);
    for (const group of unsavedGroups) {
      if (group.members.some((member) => !unmoved.has(member))) Object.assign(group, centroid(group.members));
    }
    layout.restore(saved);
    this.context.extensions.call('restore', saved);
    if (!saved.view) return;
    view.allowZoom(saved.view.k);
    view.moveTo(saved.view);
    // Later moves of the view, such as a `focusNode` that waited for the same data, are to stand.
    delete saved.view;
  }
}
