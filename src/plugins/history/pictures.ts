// Where the nodes were before a step. One whole picture is kept, and each step has only the nodes that differ from the next.

import { clamp, easeOut, prefersReducedMotion, type LiveNode, type PluginHost } from '../../plugin.js';

/** `x`, `y`, `fx` and `fy`. A pin that is not set is NaN. */
type Place = ArrayLike<number>;

/** By id. A node that was not shown has none. */
export type Places = Map<unknown, Place | undefined>;

const GLIDE_MS = 260;
/** After any change, the layout moves all nodes of a large graph by a hair. In graph units, less than this is no move. */
const [HAIR, MIN_LARGE_NODES] = [0.1, 2000];
const RESUME_ALPHA = 0.1;

interface Way {
  node: LiveNode;
  from: [x: number, y: number];
  to: Place;
}

interface Return {
  places: Places;
  /** The layout was running in that picture, and is to go on. */
  resumes: boolean;
  glide?: { ways: Way[]; start: number };
}

const pinOf = (value: number): number | undefined => (Number.isNaN(value) ? undefined : value);

export class Pictures {
  #nodes: readonly LiveNode[] = [];
  /** The places of those, one after the other. */
  #numbers = new Float64Array();
  #return?: Return;

  constructor(private readonly host: PluginHost) {
    host.on('frame', (time) => this.#step(time));
    host.waitWhile(() => !!this.#return, 'motion');
  }

  /** Notes the present picture. What differs from the last one goes into `places`, unless that has an older place for it. */
  mark(places?: Places): void {
    if (this.#return) this.#arrive();
    else if (places) this.#noteChanges(places);
    const nodes = (this.#nodes = this.host.graph.nodes);
    const numbers = (this.#numbers = new Float64Array(4 * nodes.length));
    for (let i = 0; i < nodes.length; i++) {
      const { x, y, fx, fy } = nodes[i];
      numbers[4 * i] = x;
      numbers[4 * i + 1] = y;
      numbers[4 * i + 2] = fx ?? NaN;
      numbers[4 * i + 3] = fy ?? NaN;
    }
  }

  /** Whether any node has moved, come or gone since the last mark. */
  get hasChanged(): boolean {
    return this.#noteChanges(new Map()).size > 0;
  }

  /** The places that the same nodes have in the marked picture. */
  counterpartOf(places: Places): Places {
    const now: Places = new Map([...places.keys()].map((id) => [id, undefined]));
    for (let i = 0; places.size && i < this.#nodes.length; i++) {
      const id = this.host.data.store.idOf(this.#nodes[i]);
      if (now.has(id)) now.set(id, this.#placeAt(i));
    }
    return now;
  }

  /** Brings the nodes to the marked picture, with these `places` in it. */
  returnTo(places: Places, resumes: boolean): void {
    this.#return = { places, resumes };
    for (const { node, to } of this.#ways()) Object.assign(node, { fx: pinOf(to[2]), fy: pinOf(to[3]) });
    this.host.requestFrame();
  }

  /** Leaves the nodes where they are. */
  clear(): void {
    this.#return = undefined;
    this.#nodes = [];
    this.#numbers = new Float64Array();
  }

  #placeAt(i: number): Place {
    const numbers = this.#numbers;
    return [numbers[4 * i], numbers[4 * i + 1], numbers[4 * i + 2], numbers[4 * i + 3]];
  }

  #differs({ x, y, fx, fy }: LiveNode, place: Place, at: number, tolerance: number): boolean {
    const isNear = Math.abs(x - place[at]) + Math.abs(y - place[at + 1]) <= tolerance;
    return !isNear || !Object.is(fx ?? NaN, place[at + 2]) || !Object.is(fy ?? NaN, place[at + 3]);
  }

  #noteChanges(places: Places): Places {
    const { graph, data } = this.host;
    const tolerance = graph.nodeCount < MIN_LARGE_NODES ? 0 : HAIR;
    const wasShown = new Uint8Array(graph.nodeCount);
    const note = (node: LiveNode, place?: Place): unknown =>
      places.has(data.store.idOf(node)) || places.set(data.store.idOf(node), place);
    this.#nodes.forEach((node, i) => {
      const stays = graph.hasNode(node);
      if (stays) wasShown[node.index] = 1;
      if (!stays || this.#differs(node, this.#numbers, 4 * i, tolerance)) note(node, this.#placeAt(i));
    });
    for (let i = wasShown.indexOf(0); i >= 0; i = wasShown.indexOf(0, i + 1)) note(graph.nodes[i]);
    return places;
  }

  /** For each shown node that is not where it belongs. */
  #ways(): Way[] {
    const { graph, data } = this.host;
    const { places } = this.#return!;
    const ways: Way[] = [];
    const add = (node: LiveNode, to: Place): unknown =>
      Number.isFinite(to[0] + to[1]) && ways.push({ node, from: [node.x, node.y], to });
    const isListed = new Uint8Array(graph.nodeCount);
    for (let i = 0; places.size && i < graph.nodeCount; i++) {
      const to = places.get(data.store.idOf(graph.nodes[i]));
      isListed[i] = +!!to;
      if (to && this.#differs(graph.nodes[i], to, 0, 0)) add(graph.nodes[i], to);
    }
    this.#nodes.forEach((node, i) => {
      if (graph.hasNode(node) && !isListed[node.index] && this.#differs(node, this.#numbers, 4 * i, 0))
        add(node, this.#placeAt(i));
    });
    return ways;
  }

  /** A layout that computes its picture finds the earlier one by itself, and is left to finish. */
  get #isComputing(): boolean {
    const { layout, preparing } = this.host;
    return preparing || (layout.running && !!this.host.use('dropped'));
  }

  #step(time: number): void {
    const { host } = this;
    const back = this.#return;
    if (!back) return;
    host.requestFrame();
    if (this.#isComputing) return void (back.glide = undefined);
    back.glide ??= { ways: this.#ways(), start: time };
    const { ways, start } = back.glide;
    const share =
      host.stage.visible && !prefersReducedMotion() && ways.length ? clamp((time - start) / GLIDE_MS, 0, 1) : 1;
    if (share === 1) return this.mark();
    this.#stopSimulation();
    this.#move(ways, 1 - easeOut(share));
  }

  #stopSimulation(): void {
    if (this.host.layout.running && !this.#isComputing) this.host.layout.stop();
  }

  #arrive(): void {
    const { resumes } = this.#return!;
    this.#stopSimulation();
    this.#move(this.#ways(), 0);
    this.#return = undefined;
    if (resumes && !this.host.use('dropped')) this.host.layout.reheat(RESUME_ALPHA);
  }

  /** `left` is the share of the way that remains. */
  #move(ways: readonly Way[], left: number): void {
    for (const { node, from, to } of ways) {
      const [x, y] = [0, 1].map((axis) => to[axis] + (left && (from[axis] - to[axis]) * left));
      const pinned = (pin: number, value: number): number | undefined =>
        pinOf(left && !Number.isNaN(pin) ? value : pin);
      Object.assign(node, { x, y, vx: 0, vy: 0, fx: pinned(to[2], x), fy: pinned(to[3], y) });
    }
    if (ways.length) this.host.layout.nodesMoved();
  }
}
