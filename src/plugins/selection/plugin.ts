import {
  LayerOrder,
  type Changes,
  type Drag,
  type Frame,
  type GroupNode,
  type LiveNode,
  type NodeId,
  type Plugin,
  type PluginHost,
  type PluginInstance,
  type Press,
} from '../../plugin.js';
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
  /** The option holds ids that data on its way may bring. */
  #waiting = false;
  #marquee?: Marquee;

  constructor(private readonly host: PluginHost<Options>) {
    const { pointer, options, stage, data } = host;
    host.on('graph', ({ reindexed }) => {
      // Nodes may come and go inside a collapsed group while the shown graph stays.
      if (reindexed || host.graph.nodes !== data.store.nodes) this.#resolve();
    });
    host.on('frame', () => this.#waiting && !host.data.awaited && !host.preparing && this.#resolve());
    host.addGesture({
      press: (press) => this.#claim(press),
      click: (kind, { pick }, event) => {
        if (kind !== 'click' || !options.selectable || pick?.link) return;
        if (!adds(event)) this.#select(pick ? [pick.node] : []);
        else if (pick) this.#toggle(pick.node);
      },
    });
    host.provide('selection', () => this.#shown);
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
        const clears = options.selectable && this.#nodes.size > 0;
        if (clears) this.#select([]);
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
    if (changes.has('selection')) this.#resolve();
  }

  #toggle(node: LiveNode): void {
    if (!this.#shown.has(node)) return this.#select([...this.#nodes, node]);
    const dropped = new Set(this.#membersOf(node));
    this.#select([...this.#nodes].filter((other) => !dropped.has(other)));
  }

  #membersOf(node: LiveNode): readonly LiveNode[] {
    return 'members' in node && this.host.data.groupNodes.includes(node as GroupNode) ? node.members : [node];
  }

  #idsOf(nodes: readonly LiveNode[]): NodeId[] {
    return nodes.map((node) => this.host.data.store.idOf(node));
  }

  #select(nodes: readonly LiveNode[]): void {
    this.#store([...new Set(nodes.flatMap((node) => this.#membersOf(node)))]);
    this.host.flush();
  }

  /** Writes the option, unless it already says this. */
  #store(nodes: readonly LiveNode[]): void {
    const { options } = this.host;
    const ids = this.#idsOf(nodes);
    const { selection } = options;
    if (ids.length === selection.length && ids.every((id, i) => Object.is(id, selection[i]))) return;
    this.host.setOption('selection', ids);
    this.host.repaint();
  }

  /** Finds the nodes that the option names. */
  #resolve(): void {
    const { options, data } = this.host;
    const nodes = new Set<LiveNode>();
    let hasUnknown = false;
    for (const id of options.selection) {
      const node = data.findNode(id);
      if (!node) hasUnknown = true;
      else for (const member of this.#membersOf(node)) nodes.add(member);
    }
    // An empty graph awaits data, unless it has just lost the selected nodes.
    const mayCome = data.awaited && (data.loading || !this.#nodes.size);
    // The code that makes the nodes of collapsed groups may be on its way too.
    this.#waiting = hasUnknown && (mayCome || this.host.preparing);
    const groups = data.groupNodes.filter(({ members }) => members.every((member) => nodes.has(member)));
    this.#nodes = nodes;
    this.#shown = new Set([...nodes, ...groups].filter((node) => this.host.graph.hasNode(node)));
    if (!this.#waiting) this.#store([...nodes]);
    // This may be the middle of an update, which a listener must not see half done.
    queueMicrotask(() => this.#report());
  }

  #report(): void {
    this.host.flush();
    const { data } = this.host;
    const nodes = [...this.#nodes];
    const ids = this.#idsOf(nodes);
    if (ids.length === this.#reported.size && ids.every((id) => this.#reported.has(id))) return;
    this.#reported = new Set(ids);
    const links = data.store.links.filter(({ source, target }) => this.#nodes.has(source) && this.#nodes.has(target));
    this.host.emit('selection-change', { nodes, links });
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
        if (!cancelled) this.#select([...(marquee.adds ? this.#nodes : []), ...marquee.nodesIn(this.host.scene)]);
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
