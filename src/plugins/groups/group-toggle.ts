import type { Click, ClickKind, LiveNode, NodeId, PluginHost, Point, TreeGroup } from '../../plugin.js';
import type { GroupPicture, HeldLabel } from './group-picture.js';
import type { Options } from './index.js';

const KEY = 'g';
/** A click this soon after one on a label, and this near, is the rest of a double click, which must not toggle again. */
const REPEAT_MS = 500;
const REPEAT_DISTANCE = 20;

/** Lets the user collapse and expand groups: by a click on a label, a double click on a hull or group's node, or a key. */
export class GroupToggle {
  /** The group whose label is under the pointer. */
  hovered?: NodeId;
  /** The hull changes with the click, but its label must not leave the pointer. */
  held?: HeldLabel;
  #labelClick?: Point & { until: number };
  /** The member from which a key last collapsed a group. */
  #lastFocused?: LiveNode;

  constructor(
    private readonly host: PluginHost<Options>,
    private readonly picture: () => GroupPicture,
  ) {
    host.addGesture({
      click: (kind, click, event) => this.#enabled && this.#clicked(kind, click, event),
      afterClick: (kind, click, event) => this.#enabled && kind === 'double-click' && this.#doubleClicked(click, event),
      hover: (at) => this.#hover(at),
    });
    host.whileConnected((signal) => {
      host.stage.surface.addEventListener('wheel', () => (this.held = undefined), { passive: true, signal });
    });
    host.addKey({
      key: KEY,
      help: () => (this.#enabled ? host.translate('groupKeyHelp', 'G collapses or expands a group.') : ''),
      run: (node, { repeat }) => {
        const group = node && this.#enabled && this.#groupOf(node);
        if (group && !repeat) this.#toggle(group, node);
        return !!group;
      },
    });
  }

  get #enabled(): boolean {
    return !!this.host.options.nodeGroup && this.host.options.enableGroupToggle;
  }

  #groupOf(node: LiveNode): TreeGroup | undefined {
    const { groups, groupOf } = this.host.scene.groupTree;
    return this.host.graph.hasNode(node) ? groups[groupOf[node.index]] : undefined;
  }

  /** The group whose label is there. That of a collapsed group includes the name that its node shows. */
  #labelAt({ pick, point }: Click): TreeGroup | undefined {
    const { data, scene } = this.host;
    const tagged = pick?.node && !this.held ? undefined : this.picture().labelAt(point);
    if (tagged || !data.groupNodes.length) return tagged;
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
    const { pick, point } = click;
    if (this.#isRepeat(point, event)) return kind !== 'right-click';
    // A key or a modifier selects the group's node.
    const selects = pick?.node && ('key' in event || event.shiftKey || event.ctrlKey || event.metaKey);
    const group = kind === 'click' && !selects && this.#labelAt(click);
    if (!group) return false;
    this.#labelClick = { ...point, until: event.timeStamp + REPEAT_MS };
    const holds = (event as PointerEvent).pointerType === 'mouse' && (this.held || !pick?.node);
    this.held = holds ? this.picture().hold(point) : undefined;
    this.#toggle(group);
    return true;
  }

  #doubleClicked({ pick, point }: Click, event: UIEvent): void {
    const node = pick?.node;
    const group = node ? this.#groupOf(node) : this.picture().hullAt(this.host.viewport.toGraph(point.x, point.y));
    // A double click on an ordinary node is the program's to use.
    if (group && (group.hidden || !node)) this.#toggle(group, 'key' in event ? node : undefined);
  }

  /** The keyboard's focus goes from `focused` to the node that takes its place. */
  #toggle({ id, hidden, members }: TreeGroup, focused?: LiveNode): void {
    const { host } = this;
    host.view.keepInPlace(members.flatMap((node) => host.graph.nodes[node] ?? []));
    const others = host.options.collapsedGroups.filter((other) => String(other) !== String(id));
    host.setOption('collapsedGroups', hidden ? others : [...others, id]);
    host.emit('group-toggle', { group: id, collapsed: !hidden });
    if (!focused) return;
    if (!hidden) this.#lastFocused = focused;
    // The key's own click event must still find its node.
    queueMicrotask(() => {
      host.flush();
      const { graph } = host;
      const members = this.host.scene.groupTree.groups.find((group) => group.id === id)?.members ?? [];
      const nodes = members.map((node) => graph.nodes[node]);
      host.keyboard.focus(nodes.find((node) => node === this.#lastFocused) ?? nodes[0] ?? null);
    });
  }

  #hover(at: Click | null): boolean {
    const group = at && this.#enabled ? this.#labelAt(at)?.id : undefined;
    const { held } = this;
    // WebKit has the pointer leave the canvas after each click, so only a move to another place lets go.
    if (this.host.pointer.moving || (at && group !== this.held?.id)) this.held = undefined;
    if (group !== this.hovered || held !== this.held) this.host.repaint();
    this.hovered = group;
    return group !== undefined;
  }
}
