import type { LiveNode, NodeId, Point } from '../../../graph/types.js';
import type { Click, ClickKind } from '../../../interaction/press-tracker.js';
import type { GroupPicture, ShownGroup } from '../../../render/regions/group-picture.js';
import type { Context } from '../../context.js';

const KEY = 'g';
/** A click this soon after one on a label, and this near, is the rest of a double click, which must not toggle again. */
const ECHO_MS = 500;
const ECHO_DISTANCE = 20;

/** Lets the user collapse and expand groups: by a click on a label, a double click on a hull or group's node, or a key. */
export class GroupToggle {
  /** The group whose label is under the pointer. */
  hovered?: NodeId;
  #labelClick?: Point & { until: number };
  /** The member from which a key last collapsed a group. */
  #lastFocused?: LiveNode;

  constructor(
    private readonly context: Context,
    private readonly picture: () => GroupPicture,
  ) {
    const { signals, stage, pointer } = context;
    signals.on('click', (kind, press, event) => this.#enabled && this.#clicked(kind, press, event));
    pointer.isOnLabel = (click, event) => this.#enabled && (this.#isEcho(click.point, event) || !!this.#labelAt(click));
    pointer.covers.push(
      (kind, event) => kind === 'click' && pointer.isOnLabel!({ pick: null, point: stage.toLocal(event) }, event),
    );
    signals.on('painted', () => this.#hover());
    for (const type of ['pointermove', 'pointerleave']) stage.canvas.addEventListener(type, () => this.#hover());
  }

  /** Offers the key only while it works, since screen readers list it. */
  update(): void {
    const { bindings } = this.context.keyboard;
    const run = (node: LiveNode, { repeat }: KeyboardEvent): boolean => {
      const group = this.#groupOf(node);
      if (group && !repeat) this.#toggle(group, node);
      return !!group;
    };
    if (this.#enabled) bindings.set(KEY, { help: 'G collapses or expands a group.', run });
    else bindings.delete(KEY);
  }

  get #enabled(): boolean {
    return !!this.context.options.nodeGroup && this.context.options.enableGroupToggle;
  }

  #groupOf(node: LiveNode): ShownGroup | undefined {
    return this.picture().groups.find(({ members }) => members.includes(node.index));
  }

  #labelAt({ pick, point }: Click): ShownGroup | undefined {
    return pick?.node ? undefined : this.picture().labelAt(point);
  }

  #isEcho({ x, y }: Point, event: UIEvent): boolean {
    const last = this.#labelClick;
    if (!last || 'key' in event) return false;
    return event.timeStamp < last.until && Math.hypot(x - last.x, y - last.y) < ECHO_DISTANCE;
  }

  #clicked(kind: ClickKind, click: Click, event: UIEvent): void {
    const { pick, point } = click;
    if (this.#isEcho(point, event)) return;
    if (kind === 'click') {
      const group = this.#labelAt(click);
      if (!group) return;
      this.#labelClick = { ...point, until: event.timeStamp + ECHO_MS };
      this.#toggle(group);
    } else if (kind === 'double-click') {
      const node = pick?.node;
      const group = node ? this.#groupOf(node) : this.picture().hullAt(this.context.viewport.toGraph(point.x, point.y));
      // A double click on an ordinary node is the program's to use.
      if (group && (group.hidden || !node)) this.#toggle(group, 'key' in event ? node : undefined);
    }
  }

  /** The keyboard's focus goes from `focused` to the node that takes its place. */
  #toggle({ id, hidden }: ShownGroup, focused?: LiveNode): void {
    const { context } = this;
    const others = context.options.collapsedGroups.filter((other) => String(other) !== String(id));
    Object.assign(context.host, { collapsedGroups: hidden ? others : [...others, id] });
    context.emit('group-toggle', { group: id, collapsed: !hidden });
    if (!focused) return;
    if (!hidden) this.#lastFocused = focused;
    // The key's own click event must still find its node.
    queueMicrotask(() => {
      const { graph } = context.flush().data;
      const members = this.picture().groups.find((group) => group.id === id)?.members ?? [];
      const nodes = members.map((node) => graph.nodes[node]);
      context.keyboard.focus(nodes.find((node) => node === this.#lastFocused) ?? nodes[0] ?? null);
    });
  }

  #hover(): void {
    const { pointer, stage, frames, options } = this.context;
    const { point, hovered, presses } = pointer;
    const reacts = point && this.#enabled && options.enablePointerInteraction && !hovered?.node && !presses.moving;
    const group = reacts ? this.picture().labelAt(point)?.id : undefined;
    if (group !== undefined) stage.canvas.style.cursor = 'pointer';
    if (group !== this.hovered) frames.repaint();
    this.hovered = group;
  }
}
