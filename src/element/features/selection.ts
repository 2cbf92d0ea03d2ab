import type { GroupNode } from '../../graph/groups/collapse.js';
import type { LiveNode, NodeId } from '../../graph/types.js';
import type { Drag, Press } from '../../interaction/press-tracker.js';
import { LayerOrder, type Frame } from '../../render/scene.js';
import type { Context } from '../context.js';
import type { Changes } from '../option-store.js';
import type { Feature } from './index.js';
import { drawSelected } from './selection/marks.js';
import { Marquee } from './selection/marquee.js';

const adds = (event: MouseEvent | KeyboardEvent): boolean => event.shiftKey || event.ctrlKey || event.metaKey;

/** Keeps the `selection` option true to the data, lets the user change it, and draws it. */
export default class Selection implements Feature {
  #nodes = new Set<LiveNode>();
  /** The selected nodes that are shown, and the collapsed groups whose members are all selected. */
  #shown = new Set<LiveNode>();
  /** The ids that `selection-change` last told of. */
  #reported = new Set<NodeId>();
  /** The option holds ids that data on its way may bring. */
  #waiting = false;
  #marquee?: Marquee;

  constructor(private readonly context: Context) {
    const { signals, pointer, drag, keyboard, paint, options, stage, data } = context;
    signals.on('graph', ({ reindexed }) => {
      // Nodes may come and go inside a collapsed group while the shown graph stays.
      if (reindexed || data.graph.nodes !== data.store.nodes) this.#resolve();
    });
    signals.on('frame', () => this.#waiting && !context.data.awaited && this.#resolve());
    signals.on('click', (kind, press, event) => {
      const { pick } = press;
      if (kind !== 'click' || !options.selectable || pick?.link || pointer.isOnLabel?.(press, event)) return;
      if (!adds(event)) this.#select(pick ? [pick.node] : []);
      else if (pick) this.#toggle(pick.node);
    });
    pointer.claims.push((press) => this.#claim(press));
    drag.companionsOf = (node) => (this.#shown.has(node) ? [...this.#shown] : [node]);
    keyboard.announcer.isSelected = (node) => this.#shown.has(node);
    keyboard.select = (key, node) => {
      if (!options.selectable || (key === 'Escape' && !this.#nodes.size)) return false;
      if (key === 'Escape') this.#select([]);
      else this.#toggle(node!);
      return true;
    };
    const abandon = (event: KeyboardEvent): void => {
      if (event.key !== 'Escape' || !this.#marquee) return;
      event.preventDefault();
      pointer.presses.cancel();
    };
    stage.surface.addEventListener('keydown', abandon, true);
    paint.renderer.addLayer({ order: LayerOrder.marks, draw: (frame) => this.#draw(frame) });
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
    return 'members' in node && this.context.data.standIns.includes(node as GroupNode) ? node.members : [node];
  }

  #idsOf(nodes: readonly LiveNode[]): NodeId[] {
    return nodes.map((node) => this.context.data.store.idOf(node));
  }

  #select(nodes: readonly LiveNode[]): void {
    this.#store([...new Set(nodes.flatMap((node) => this.#membersOf(node)))]);
    this.context.flush();
  }

  /** Writes the option, unless it already says this. */
  #store(nodes: readonly LiveNode[]): void {
    const { optionStore, options, frames } = this.context;
    const ids = this.#idsOf(nodes);
    const { selection } = options;
    if (ids.length === selection.length && ids.every((id, i) => Object.is(id, selection[i]))) return;
    optionStore.set('selection', ids);
    frames.repaint();
  }

  /** Finds the nodes that the option names. */
  #resolve(): void {
    const { options, data, source } = this.context;
    const nodes = new Set<LiveNode>();
    let hasUnknown = false;
    for (const id of options.selection) {
      const node = data.findNode(id);
      if (!node) hasUnknown = true;
      else for (const member of this.#membersOf(node)) nodes.add(member);
    }
    // An empty graph awaits data, unless it has just lost the selected nodes.
    this.#waiting = hasUnknown && this.context.data.awaited && (source.loading || !this.#nodes.size);
    const groups = data.standIns.filter(({ members }) => members.every((member) => nodes.has(member)));
    this.#nodes = nodes;
    this.#shown = new Set([...nodes, ...groups].filter((node) => data.graph.hasNode(node)));
    if (!this.#waiting) this.#store([...nodes]);
    // This may be the middle of an update, which a listener must not see half done.
    queueMicrotask(() => this.#report());
  }

  #report(): void {
    const { data } = this.context.flush();
    const nodes = [...this.#nodes];
    const ids = this.#idsOf(nodes);
    if (ids.length === this.#reported.size && ids.every((id) => this.#reported.has(id))) return;
    this.#reported = new Set(ids);
    const links = data.store.links.filter(({ source, target }) => this.#nodes.has(source) && this.#nodes.has(target));
    this.context.emit('selection-change', { nodes, links });
  }

  #claim({ event, pick, point }: Press): Drag | null {
    const { options, viewport, view, frames, style } = this.context;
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
        frames.repaint();
      },
      end: (cancelled) => {
        view.frozen = wasFrozen;
        this.#marquee = undefined;
        frames.repaint();
        if (!cancelled) this.#select([...(marquee.adds ? this.#nodes : []), ...marquee.nodesIn(style.scene)]);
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
