import {
  clamp,
  isPinned,
  type Box,
  type Click,
  type ClickKind,
  type Fields,
  type LiveNode,
  type NodeId,
  type PluginHost,
  type Point,
  type TreeGroup,
} from '../../plugin.js';
import { dragGroup } from './group-drag.js';
import type { GroupPicture } from './group-picture.js';
import type { Options } from './index.js';
import type { ShownGroups } from './shown-groups.js';
import type { HeldLabel } from './tags.js';

const KEY = 'g';
const KEY_HELP = 'G collapses or expands a group, and Shift+G collapses the group around that.';
/** A click this soon after one on a label, and this near, is the rest of a double click, which must not toggle again. */
const REPEAT_MS = 500;
const REPEAT_DISTANCE = 20;
/** For this long, a pill that was tapped waits for another tap. */
const TOUCH_HOLD_MS = 2500;

/** Lets the user collapse and expand groups: by a click on a name, a double click on an outline or a group's node, or a key. */
export class GroupToggle {
  #labelClick?: Point & { until: number };
  /** By group, the node from which a key last collapsed it, or the group that this node stood for. */
  readonly #lastFocused = new Map<NodeId, unknown>();

  constructor(
    private readonly host: PluginHost<Options>,
    private readonly picture: GroupPicture,
    private readonly shown: ShownGroups,
  ) {
    host.addGesture({
      press: (press) => (press.event.shiftKey || press.event.altKey ? null : dragGroup(host, picture, press)),
      click: (kind, click, event) => this.#enabled && this.#clicked(kind, click, event),
      afterClick: (kind, click, event) => this.#enabled && kind === 'double-click' && this.#doubleClicked(click, event),
      hover: (at) => this.#hover(at),
    });
    host.whileConnected((signal) => {
      host.stage.surface.addEventListener('wheel', () => (picture.held = undefined), { passive: true, signal });
    });
    host.addKey({
      key: KEY,
      help: () => (this.#enabled ? host.translate('groupKeyHelp', KEY_HELP) : ''),
      run: (node, { repeat, shiftKey }) => {
        const own = node && this.#enabled && this.#groupOf(node);
        if (own && !repeat) this.#toggle((shiftKey && host.scene.groupTree.groups[own.parent]) || own, node);
        return !!own;
      },
    });
    host.provide('toggleGroup', (id, collapsed) => {
      const group = host.scene.groupTree.groups.find((other) => other.id === id);
      if (group && !!group.hidden !== collapsed) this.#toggle(group, host.keyboard.focused ?? undefined);
    });
    host.provide('openWayTo', (node) => {
      for (const { id } of this.#enabled ? shown.hiding(node) : []) shown.toggle(id, false);
      host.flush();
    });
  }

  get #enabled(): boolean {
    const { nodeGroup, nodeParent, enableGroupToggle } = this.host.options;
    return !!(nodeGroup || nodeParent) && enableGroupToggle;
  }

  #groupOf(node: LiveNode): TreeGroup | undefined {
    const { groups, groupOf } = this.host.scene.groupTree;
    return this.host.graph.hasNode(node) ? groups[groupOf[node.index]] : undefined;
  }

  /** The group whose label is there. That of a collapsed group includes the name that its node shows. */
  #labelAt({ pick, point }: Click): TreeGroup | undefined {
    const { data, scene } = this.host;
    const tag = pick?.node && !this.picture.held ? undefined : this.picture.tagAt(point);
    if (tag) return tag.outline.size ? this.picture.find(tag.outline.group.id)?.group : undefined;
    if (!data.groupNodes.length) return undefined;
    const named =
      pick?.node && scene.nodes.look?.holdsText?.(pick.node.index) ? pick.node : this.host.use('labelAt')?.(point);
    const node = data.groupNodes.find((node) => node === named && node === (pick?.node ?? node));
    return node && this.#groupOf(node);
  }

  #isRepeat({ x, y }: Point, event: UIEvent): boolean {
    const last = this.#labelClick;
    if (!last || 'key' in event) return false;
    return event.timeStamp < last.until && Math.hypot(x - last.x, y - last.y) < REPEAT_DISTANCE;
  }

  /** Returns whether the click was on a label. */
  #clicked(kind: ClickKind, click: Click, event: MouseEvent | KeyboardEvent): boolean {
    const { picture } = this;
    const { pick, point } = click;
    if (this.#isRepeat(point, event)) return kind !== 'right-click';
    // A key or a modifier selects the group.
    const isModified = event.shiftKey || event.ctrlKey || event.metaKey;
    const selects = pick?.node ? 'key' in event || isModified : isModified && (this.host.options as Fields).selectable;
    const group = kind === 'click' && !selects && this.#labelAt(click);
    if (!group) return false;
    this.#labelClick = { ...point, until: event.timeStamp + REPEAT_MS };
    const tag = picture.held || !pick?.node ? picture.tagAt(point) : undefined;
    const holds = tag && !tag.outline.title;
    picture.held = holds ? { ...point, id: group.id, box: tag } : undefined;
    // A finger does not tell when it has moved on.
    if (holds && (event as PointerEvent).pointerType !== 'mouse') this.#releaseSoon(picture.held);
    this.#toggle(group, undefined, tag?.outline.title && point);
    return true;
  }

  #releaseSoon(held: HeldLabel | undefined): void {
    setTimeout(() => {
      if (this.picture.held !== held) return;
      this.picture.held = undefined;
      this.host.repaint();
    }, TOUCH_HOLD_MS);
  }

  #doubleClicked({ pick, point }: Click, event: UIEvent): void {
    const node = pick?.node;
    const outline = node ? undefined : this.picture.groupAt(point);
    const group = node ? this.#groupOf(node) : outline?.size ? outline.group : undefined;
    // A double click on an ordinary node is the program's to use, and one inside a group adds a node while editing.
    if (!group || (node ? !group.hidden : this.host.use('editing'))) return;
    this.#toggle(group, 'key' in event ? node : undefined);
    if (!group.hidden && outline?.title) this.#moveTo(group.id, point);
  }

  /** Gives a function that finds the clicked point of a group's title, or the nearest to it once the title has shrunk. */
  #followTitle(id: NodeId, click: Point): () => Point | undefined {
    const titleOf = (): Box | undefined => this.picture.find(id)?.title;
    const { x, y } = this.host.viewport.toGraph(click.x, click.y);
    const { x0, y0, x1, y1 } = titleOf()!;
    const [dx, dy] = [clamp(x, x0, x1) - x0, clamp(y, y0, y1) - y0];
    const within = (offset: number, from: number, to: number): number => from + Math.min(offset, 0.9 * (to - from));
    return () => {
      const title = titleOf();
      return title && { x: within(dx, title.x0, title.x1), y: within(dy, title.y0, title.y1) };
    };
  }

  /** After a click on its title, that keeps its place on screen. Otherwise the group's centre does. */
  #toggle({ id, hidden, members }: TreeGroup, focused?: LiveNode, titleClick?: Point): void {
    const { host } = this;
    const nodes = members.flatMap((node) => host.graph.nodes[node] ?? []);
    const pointOf = titleClick && this.#followTitle(id, titleClick);
    const before = pointOf?.();
    host.view.keepInPlace(nodes, pointOf);
    if (focused && !hidden) this.#lastFocused.set(id, host.data.store.idOf(focused));
    this.shown.toggle(id, !hidden);
    // The click's own event must still find its node.
    queueMicrotask(() => {
      host.flush();
      const after = before && pointOf!();
      if (after) this.#shift(id, before.x - after.x, before.y - after.y);
      if (focused) this.#focusIn(id);
    });
  }

  /** A box that a double click collapses may be large, and is to end up under the pointer. */
  #moveTo(id: NodeId, point: Point): void {
    const goal = this.host.viewport.toGraph(point.x, point.y);
    const nodeOf = (): LiveNode | undefined => this.host.graph.nodes[this.picture.find(id)?.group.members[0] ?? -1];
    queueMicrotask(() => {
      const node = nodeOf();
      if (!node) return;
      this.host.view.keepInPlace([]);
      this.#shift(id, goal.x - node.x, goal.y - node.y);
      this.host.view.keepInPlace([node]);
    });
  }

  /** Moves a group to where its glide is to start, so that the rest of the picture need not jump. */
  #shift(id: NodeId, dx: number, dy: number): void {
    const { graph, layout } = this.host;
    const nodes = this.picture.find(id)?.group.members.map((i) => graph.nodes[i]) ?? [];
    if (!layout.running || nodes.some(isPinned)) return;
    for (const node of nodes) Object.assign(node, { x: node.x + dx, y: node.y + dy });
    layout.nodesMoved();
  }

  /** The keyboard's focus goes to the group's node, or back to the member that had it. */
  #focusIn(id: NodeId): void {
    const { graph, scene, data, keyboard } = this.host;
    const members = scene.groupTree.groups.find((group) => group.id === id)?.members ?? [];
    const nodes = members.filter((i) => scene.nodes.visible[i]).map((i) => graph.nodes[i]);
    keyboard.focus(nodes.find((node) => data.store.idOf(node) === this.#lastFocused.get(id)) ?? nodes[0] ?? null);
  }

  #hover(at: Click | null): boolean {
    const { picture } = this;
    const group = at && this.#enabled ? this.#labelAt(at)?.id : undefined;
    const { held } = picture;
    // WebKit has the pointer leave the canvas after each click, so only a move to another place lets go.
    if (this.host.pointer.moving || (at && group !== held?.id)) picture.held = undefined;
    if (group !== picture.hovered || held !== picture.held) this.host.repaint();
    picture.hovered = group;
    return group !== undefined;
  }
}
