import type { Click, ClickKind, LiveNode, NodeId, PluginHost, Point, TreeGroup } from '../../plugin.js';
import type { GroupPicture } from './group-picture.js';
import type { Options } from './index.js';

const KEY = 'g';
/** A click this soon after one on a label, and this near, is the rest of a double click, which must not toggle again. */
const REPEAT_MS = 500;
const REPEAT_DISTANCE = 20;

/** Lets the user collapse and expand groups: by a click on a label, a double click on a hull or group's node, or a key. */
export class GroupToggle {
  /** The group whose label is under the pointer. */
  hovered?: NodeId;
  #labelClick?: Point & { until: number };
  /** The member from which a key last collapsed a group. */
  #lastFocused?: LiveNode;

  constructor(
    private readonly host: PluginHost<Options>,
    private readonly picture: () => GroupPicture,
  ) {
    const { stage } = host;
    host.addGesture({ click: (kind, click, event) => this.#enabled && this.#clicked(kind, click, event) });
    host.addKey({
      key: KEY,
      help: () => (this.#enabled ? host.translate('groupKeyHelp', 'G collapses or expands a group.') : ''),
      run: (node, { repeat }) => {
        const group = node && this.#enabled && this.#groupOf(node);
        if (group && !repeat) this.#toggle(group, node);
        return !!group;
      },
    });
    host.on('afterPaint', () => this.#hover());
    host.whileConnected((signal) => {
      for (const type of ['pointermove', 'pointerleave'])
        stage.canvas.addEventListener(type, () => this.#hover(), { signal });
    });
  }

  get #enabled(): boolean {
    return !!this.host.options.nodeGroup && this.host.options.enableGroupToggle;
  }

  #groupOf(node: LiveNode): TreeGroup | undefined {
    return this.host.scene.groupTree.groups.find(({ members }) => members.includes(node.index));
  }

  #labelAt({ pick, point }: Click): TreeGroup | undefined {
    return pick?.node ? undefined : this.picture().labelAt(point);
  }

  #isRepeat({ x, y }: Point, event: UIEvent): boolean {
    const last = this.#labelClick;
    if (!last || 'key' in event) return false;
    return event.timeStamp < last.until && Math.hypot(x - last.x, y - last.y) < REPEAT_DISTANCE;
  }

  /** Returns whether the click was on a label. */
  #clicked(kind: ClickKind, click: Click, event: UIEvent): boolean {
    const { pick, point } = click;
    if (this.#isRepeat(point, event)) return kind === 'click';
    if (kind === 'click') {
      const group = this.#labelAt(click);
      if (!group) return false;
      this.#labelClick = { ...point, until: event.timeStamp + REPEAT_MS };
      this.#toggle(group);
      return true;
    }
    if (kind === 'double-click') {
      const node = pick?.node;
      const group = node ? this.#groupOf(node) : this.picture().hullAt(this.host.viewport.toGraph(point.x, point.y));
      // A double click on an ordinary node is the program's to use.
      if (group && (group.hidden || !node)) this.#toggle(group, 'key' in event ? node : undefined);
    }
    return false;
  }

  /** The keyboard's focus goes from `focused` to the node that takes its place. */
  #toggle({ id, hidden }: TreeGroup, focused?: LiveNode): void {
    const { host } = this;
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

  #hover(): void {
    const { pointer, stage, options } = this.host;
    const { point, hovered, moving } = pointer;
    const reacts = point && this.#enabled && options.enablePointerInteraction && !hovered?.node && !moving;
    const group = reacts ? this.picture().labelAt(point)?.id : undefined;
    if (group !== undefined) stage.canvas.style.cursor = 'pointer';
    if (group !== this.hovered) this.host.repaint();
    this.hovered = group;
  }
}
