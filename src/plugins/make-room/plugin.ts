import {
  clamp,
  easeOut,
  GOLDEN_ANGLE,
  isPinned,
  type LiveNode,
  type Plugin,
  type PluginHost,
  type Point,
  type Visit,
} from '../../plugin.js';
import type { Options } from './index.js';

/** The clear space around the focused node: these CSS pixels, and these radii of its own. */
const [ROOM_PIXELS, ROOM_RADII] = [48, 3];
/** Nodes within this multiple of the clear radius are pushed. With 2 or more, they keep their order. */
const REACH = 4;
const [HOLD_MS, RETURN_MS] = [700, 800];

/** How far out the nodes are, from 0 to 1. Null when they are back. */
function spreadAt(time: number, { start, duration }: Visit): number | null {
  const back = (time - start - duration - HOLD_MS) / RETURN_MS;
  if (back >= 1) return null;
  return back > 0 ? (1 + Math.cos(Math.PI * back)) / 2 : easeOut(clamp((time - start) / duration, 0, 1));
}

/**
 * Pushes nodes away from a focused one, and brings them back. It moves them itself: a force would start the layout,
 * which would not end in the same picture.
 */
class MakeRoom {
  #seen: Visit | null = null;
  /** One animation for each call of `focusNode`. They may overlap, and their displacements add up. */
  #animations: { visit: Visit; pushes: Map<LiveNode, Point> }[] = [];
  readonly #displaced = new Map<LiveNode, { home: Point; shown: Point }>();

  constructor(private readonly host: PluginHost<Options>) {
    host.waitWhile(() => this.#animations.length > 0, 'motion');
    host.on('frame', (time) => this.#step(host.stage.visible ? time : Infinity));
    // Bounds may move a displaced node just before it is painted. That move must not outlast the animation.
    host.on('afterPaint', () => {
      for (const [{ x, y }, place] of this.#displaced) place.shown = { x, y };
    });
    host.provide('displacement', { has: (node) => this.#displaced.has(node), undo: () => this.#step(Infinity) });
  }

  #step(time: number): void {
    const { focus, options, layout } = this.host;
    const { visit } = focus;
    // A visit that takes no time, as under reduced motion, moves nothing.
    if (visit !== this.#seen && visit?.duration && options.focusMakesRoom) {
      this.#animations.push({ visit, pushes: this.#pushesAround(visit.node) });
    }
    this.#seen = visit;
    if (!this.#animations.length) return;

    this.#resetPositions();
    this.#animations = this.#animations.filter(({ visit, pushes }) => {
      const spread = spreadAt(time, visit);
      if (spread !== null) for (const [node, push] of pushes) this.#displace(node, push, spread);
      return spread !== null;
    });
    layout.nodesMoved();
    this.host.requestFrame();
  }

  #resetPositions(): void {
    for (const [node, { home, shown }] of this.#displaced) {
      if (isPinned(node)) continue;
      // What the layout or the program did to the node meanwhile is kept.
      node.x = home.x + (node.x - shown.x);
      node.y = home.y + (node.y - shown.y);
    }
    this.#displaced.clear();
  }

  #displace(node: LiveNode, push: Point, spread: number): void {
    if (isPinned(node)) return;
    const home = this.#displaced.get(node)?.home ?? { x: node.x, y: node.y };
    node.x += push.x * spread;
    node.y += push.y * spread;
    this.#displaced.set(node, { home, shown: { x: node.x, y: node.y } });
  }

  #pushesAround(center: LiveNode): Map<LiveNode, Point> {
    const { view } = this.host;
    const { graph, nodes } = this.host.scene;
    const room = ROOM_PIXELS / view.camera.destination.k + ROOM_RADII * nodes.radius[center.index];
    const reach = REACH * room;
    const pushes = new Map<LiveNode, Point>();
    graph.nodes.forEach((node, i) => {
      const [dx, dy] = [node.x - center.x, node.y - center.y];
      const distance = Math.hypot(dx, dy);
      if (node === center || !(distance < reach)) return;
      const angle = distance ? Math.atan2(dy, dx) : i * GOLDEN_ANGLE;
      const length = room * (1 - distance / reach) ** 2;
      pushes.set(node, { x: length * Math.cos(angle), y: length * Math.sin(angle) });
    });
    return pushes;
  }
}

export default { name: 'make-room', setup: (host) => void new MakeRoom(host) } satisfies Plugin<Options>;
