import {
  distanceToSegment,
  LayerOrder,
  membersOf,
  useScreenCoordinates,
  type Editing,
  type Frame,
  type LiveNode,
  type NodeId,
  type PluginHost,
  type Remove,
  type ShownGroup,
} from '../../plugin.js';
import { canRegroup, encloses, groupOf } from './membership.js';

/** In CSS pixels. Within this of its group's outline, a node only widens the group. */
const LEEWAY = 26;

/** Lets the user drag nodes into and out of groups. Outlines follow the nodes, so those at the start of the drag count. */
export class RegroupDrag {
  #drag?: { node: LiveNode; own?: ShownGroup; groups: ShownGroup[] };

  /** `regroup` is called as part of the drop. */
  constructor(
    private readonly host: PluginHost,
    private readonly regroup: (...what: Parameters<Editing['regroup']>) => void,
  ) {}

  start(): Remove[] {
    const { host } = this;
    return [
      host.addGesture({ press: ({ pick }) => (this.#pressed(pick?.node), null) }),
      host.provide('dragsAlone', () => !!this.#drag),
      host.on('drop', (nodes) => this.#dropped(nodes)),
      host.addLayer({ order: LayerOrder.top, draw: (frame) => this.#draw(frame) }),
    ];
  }

  #pressed(node: LiveNode | undefined): void {
    const { host } = this;
    const groups = node && !membersOf(node) && canRegroup(host) ? host.use('shownGroups')!() : [];
    const own = node && groups.find(({ id }) => id === groupOf(host, node)?.id);
    this.#drag = node && groups.length ? { node, own, groups } : undefined;
  }

  /** Undefined where the node would stay in its group, or in none. */
  #move(): { to?: ShownGroup } | undefined {
    const { node, own, groups } = this.#drag!;
    const reach = LEEWAY / this.host.viewport.k;
    // Inner groups come after those around them.
    const to = groups.findLast((group) => encloses(group, node));
    const holds = (outer: ShownGroup | undefined, id: NodeId | null): boolean =>
      id === (outer?.id ?? null) ||
      (id !== null && holds(outer, groups.find((group) => group.id === id)?.parent ?? null));
    const isNear = own?.outline.some(
      ([x, y], i) => distanceToSegment(node.x, node.y, x, y, ...own.outline.at(i - 1)!) < reach,
    );
    return to === own || (isNear && holds(to, own!.id)) ? undefined : { to };
  }

  #dropped(nodes: readonly LiveNode[]): void {
    const { layout, graph } = this.host;
    if (!this.#drag || !graph.hasNode(this.#drag.node)) return;
    const move = this.#move();
    this.#drag = undefined;
    if (move) this.regroup(nodes, move.to?.id);
    // The others have kept still, and now make room.
    if (!this.host.use('dropped')) layout.reheat(0.1);
  }

  #draw(frame: Frame): void {
    const { ctx, scene, viewport, exporting } = frame;
    const { pointer, translate } = this.host;
    const move = this.#drag && pointer.moving && !exporting ? this.#move() : undefined;
    if (!move) return;
    const { node, own } = this.#drag!;
    const { to } = move;
    const { theme } = scene;
    ctx.beginPath();
    for (const [x, y] of (to ?? own)!.outline) ctx.lineTo(x, y);
    ctx.closePath();
    Object.assign(ctx, { strokeStyle: theme.accent, lineWidth: 2 / viewport.k, lineJoin: 'round' });
    ctx.setLineDash(to ? [] : [6 / viewport.k, 4 / viewport.k]);
    ctx.stroke();
    const values = { group: (to ?? own)!.label || (to ?? own)!.id };
    const text = to
      ? translate('moveInto', 'Move into {group}', values)
      : translate('moveOutOf', 'Move out of {group}', values);
    const { x, y } = viewport.toScreen(
      node.x,
      node.y - (scene.nodes.look?.extent(node.index)[1] ?? scene.nodes.radius[node.index]),
    );
    useScreenCoordinates(frame);
    Object.assign(ctx, {
      font: `600 12px ${theme.fontFamily}`,
      textAlign: 'center',
      textBaseline: 'middle',
      fillStyle: theme.accent,
    });
    const width = ctx.measureText(text).width + 14;
    ctx.beginPath();
    ctx.roundRect(x - width / 2, y - 34, width, 20, 10);
    ctx.fill();
    ctx.fillStyle = theme.background;
    ctx.fillText(text, x, y - 23.5);
  }
}
