import {
  LayerOrder,
  membersOf,
  sameItems,
  type Changes,
  type Drag,
  type Frame,
  type GroupTree,
  type Point,
  type LiveNode,
  type NodeId,
  type Plugin,
  type PluginHost,
  type PluginInstance,
  type Press,
} from '../../plugin.js';
import { ChosenGroups } from './chosen-groups.js';
import type { Options } from './index.js';
import { drawSelected } from './marks.js';
import { Marquee } from './marquee.js';

const adds = (event: MouseEvent | KeyboardEvent): boolean => event.shiftKey || event.ctrlKey || event.metaKey;

/** Keeps the `selection` option in step with the data, lets the user change it, and draws it. */
class Selection implements PluginInstance {
  #nodes = new Set<LiveNode>();
  /** The selected nodes that are shown, and the collapsed groups whose members are all selected. */
  #shown = new Set<LiveNode>();
  /** The ids that `selection-change` last reported. */
  #reported = new Set<NodeId>();
  /** And its groups and links. */
  #reportedOthers: readonly unknown[] = [];
  readonly #groups: ChosenGroups;
  /** The values that this last gave the option, and last read from it. */
  #stored?: readonly NodeId[];
  #read?: readonly NodeId[];
  /** The option holds ids that data on its way may bring. */
  #waiting = false;
  #marquee?: Marquee;

  constructor(private readonly host: PluginHost<Options>) {
    const { pointer, options, stage, data } = host;
    this.#groups = new ChosenGroups(host);
    host.on('graph', ({ reindexed }) => {
      // Nodes may come and go inside a collapsed group while the shown graph stays.
      if (reindexed || host.graph.nodes !== data.store.nodes) this.#resolve(true);
    });
    host.on('frame', () => this.#waiting && !host.data.awaited && !host.preparing && this.#resolve());
    host.addGesture({
      press: (press) => this.#claim(press),
      click: (kind, { pick, point }, event) => {
        if (kind !== 'click' || !options.selectable || (pick?.link && host.use('groupAt')?.(point, true) === undefined))
          return;
        if (!pick?.node) this.#clickAt(point, adds(event));
        else if (adds(event)) this.#toggle(pick.node);
        else this.#select([pick.node]);
      },
    });
    host.provide('selection', () => this.#shown);
    host.provide('selectedGroups', () => this.#groups.indicesIn(host.scene.groupTree));
    host.addKey({
      key: ' ',
      run: (node) => {
        if (options.selectable) this.#toggle(node!);
        return options.selectable;
      },
    });
    host.addKey({
      key: 'escape',
      run: () => {
        const clears = options.selectable && this.#nodes.size + this.#groups.ids.length > 0;
        if (clears) {
          host.use('linkSelection')?.select([]);
          this.#select([]);
        }
        return clears;
      },
    });
    const abandon = (event: KeyboardEvent): void => {
      if (event.key !== 'Escape' || !this.#marquee) return;
      event.preventDefault();
      pointer.cancelPress();
    };
    host.whileConnected((signal) => stage.surface.addEventListener('keydown', abandon, { capture: true, signal }));
    host.addLayer({ order: LayerOrder.marks, draw: (frame) => this.#draw(frame) });
  }

  update(changes: Changes): void {
    if (changes.has('selectedLinks')) queueMicrotask(() => this.#report());
    if (!changes.has('selection')) return;
    const { selection } = this.host.options;
    // Members that the page names say nothing of an empty group, and so end its selection too.
    if (selection !== this.#stored && !selection.length) this.#groups.ids = [];
    this.#resolve();
  }

  /** Within a group, a click selects that. It clears a selection of nodes first, as the background does. */
  #clickAt(point: Point, adding: boolean): void {
    const { groupTree } = this.host.scene;
    const { ids } = this.#groups;
    const group = groupTree.groups[this.host.use('groupAt')?.(point) ?? -1];
    const members = group ? this.#groups.membersOf(groupTree, group) : [];
    if (!adding) {
      const selects = group && (ids.length ? !ids.includes(group.id) : !this.#nodes.size);
      return selects ? this.#select(members, [group.id]) : this.#select([]);
    }
    if (!group) return;
    if (!ids.includes(group.id)) return this.#select([...this.#nodes, ...members], [...ids, group.id]);
    const dropped = new Set(members);
    const others = ids.filter((id) => id !== group.id);
    this.#select(
      [...this.#nodes].filter((node) => !dropped.has(node)),
      others,
    );
  }

  #toggle(node: LiveNode): void {
    if (!this.#shown.has(node)) return this.#select([...this.#nodes, node], this.#groups.ids);
    const dropped = new Set(membersOf(node) ?? [node]);
    this.#select(
      [...this.#nodes].filter((other) => !dropped.has(other)),
      this.#groups.ids,
    );
  }

  #idsOf(nodes: readonly LiveNode[]): NodeId[] {
    return nodes.map((node) => this.host.data.store.idOf(node));
  }

  #select(nodes: readonly LiveNode[], groups: readonly NodeId[] = []): void {
    const collapsed = nodes.filter(membersOf).map((node) => node.collapsedGroup);
    this.#groups.ids = [...new Set([...groups, ...collapsed])];
    // Another group may have the same members, so the option need not change.
    if (!this.#store([...new Set(nodes.flatMap((node) => membersOf(node) ?? node))])) this.#resolve();
    this.host.repaint();
    this.host.flush();
  }

  /** Writes the option, unless it already says this. Returns whether it did. */
  #store(nodes: readonly LiveNode[]): boolean {
    const { options } = this.host;
    const ids = this.#idsOf(nodes);
    const { selection } = options;
    if (ids.length === selection.length && ids.every((id, i) => Object.is(id, selection[i]))) return false;
    this.host.setOption('selection', (this.#stored = ids));
    this.host.repaint();
    return true;
  }

  /** Finds the nodes that the option names. With `dataChanged`, a selected group takes in its new members. */
  #resolve(dataChanged = false): void {
    const { options, data } = this.host;
    const nodes = new Set<LiveNode>();
    let hasUnknown = false;
    let tree: GroupTree | undefined;
    const treeOf = (): GroupTree => (tree ??= data.deriveGroups());
    const named: NodeId[] = [];
    for (const id of options.selection) {
      const found = data.findNode(id);
      const node = found?.wholeGroup == null ? found : undefined;
      const group = this.#groups.namedBy(id, found, treeOf);
      if (group) named.push(group.id);
      else if (!node) hasUnknown = true;
      for (const member of group ? this.#groups.membersOf(treeOf(), group) : node ? [node] : []) nodes.add(member);
    }
    if (named.length) this.#groups.ids = named;
    if (dataChanged && [this.#read, this.#stored].includes(options.selection))
      for (const node of this.#groups.allMembers(treeOf)) nodes.add(node);
    this.#read = options.selection;
    this.#groups.keepWithin(nodes, treeOf);
    // An empty graph awaits data, unless it has just lost the selected nodes.
    const mayCome = data.awaited && (data.loading || !this.#nodes.size);
    // The code that makes the nodes of collapsed groups may be on its way too.
    this.#waiting = hasUnknown && (mayCome || this.host.preparing);
    const groups = data.groupNodes.filter(({ members }) => members.every((member) => nodes.has(member)));
    this.#nodes = nodes;
    this.#shown = new Set([...nodes, ...groups].filter((node) => this.host.graph.hasNode(node)));
    // A map marks the region itself. Rings and links for its thousands of nodes would bury it.
    if (this.host.use('regions')) for (const node of this.#groups.allMembers(treeOf)) this.#shown.delete(node);
    if (!this.#waiting) this.#store([...nodes]);
    // This may be the middle of an update, which a listener must not see half done.
    queueMicrotask(() => this.#report());
  }

  #report(): void {
    this.host.flush();
    const { data } = this.host;
    const nodes = [...this.#nodes];
    const ids = this.#idsOf(nodes);
    const groups = this.#groups.ids;
    const isSame = ids.length === this.#reported.size && ids.every((id) => this.#reported.has(id));
    const selectedLinks = this.host.use('linkSelection')?.links ?? [];
    if (isSame && sameItems([...groups, ...selectedLinks], this.#reportedOthers)) return;
    this.#reportedOthers = [...groups, ...selectedLinks];
    this.#reported = new Set(ids);
    const links = data.store.links.filter(({ source, target }) => this.#nodes.has(source) && this.#nodes.has(target));
    this.host.emit('selection-change', {
      nodes,
      links,
      ...(groups.length && { groups }),
      ...(selectedLinks.length && { selectedLinks }),
    });
  }

  #claim({ event, pick, point }: Press): Drag | null {
    const { options, viewport, view } = this.host;
    const tool = options.selectionTool === 'none' ? null : options.selectionTool;
    const shape = event.altKey ? 'lasso' : event.shiftKey ? (tool ?? 'box') : !pick?.node && tool;
    if (!options.selectable || !shape) return null;
    const marquee = new Marquee(shape, adds(event), viewport.toGraph(point.x, point.y));
    const wasFrozen = view.frozen;
    return {
      move: ({ x, y }) => {
        view.frozen = true;
        marquee.extendTo(viewport.toGraph(x, y));
        this.#marquee = marquee;
        this.host.repaint();
      },
      end: (cancelled) => {
        view.frozen = wasFrozen;
        this.#marquee = undefined;
        this.host.repaint();
        if (!cancelled)
          this.#select(
            [...(marquee.adds ? this.#nodes : []), ...marquee.nodesIn(this.host.scene)],
            marquee.adds ? this.#groups.ids : [],
          );
      },
    };
  }

  #draw(frame: Frame): void {
    const marquee = this.#marquee;
    if (frame.exporting) return;
    if (!marquee || marquee.adds) drawSelected(frame, this.#shown);
    if (!marquee) return;
    drawSelected(frame, marquee.nodesIn(frame.scene));
    marquee.draw(frame);
  }
}

export default { name: 'selection', setup: (host) => new Selection(host) } satisfies Plugin<Options>;
