// Animates a collapse and an expansion. It changes only what is drawn: positions are final at once, or are the layout's.

import {
  centroid,
  clamp,
  drawLinks,
  drawNodes,
  easeOut,
  isPainting,
  LayerOrder,
  membersOf,
  prefersReducedMotion,
  type Frame,
  type Graph,
  type LiveNode,
  type NodeId,
  type PluginHost,
  type Point,
  type Scene,
} from '../../plugin.js';
import { drawOutlines } from './draw-outlines.js';
import type { GroupPicture } from './group-picture.js';
import type { Options } from './index.js';
import type { Outline } from './outlines.js';

const DURATION_MS = 280;
/** The first frames after a change are slow, and must not use the animation up. */
const MAX_STEP_MS = 50;
/** A larger graph needs several frames for one picture. */
const MAX_ITEMS = 6000;
/** The share of its size with which a group starts to open. */
const SEED_SIZE = 0.12;

/** A picture that was painted. */
interface Picture {
  scene: Scene;
  outlines: readonly Outline[];
}

/** The old picture of a group, which shrinks into its node. */
interface Closing {
  node: LiveNode;
  center: Point;
  outlines: Outline[];
  nodes: number[];
  links: number[];
}

/** The members of a group, which spread from where its node stood. `offset` leads there from their centre. */
interface Opening {
  nodes: LiveNode[];
  offset: Point;
}

function closingOf({ scene, outlines }: Picture, { group }: Outline, node: LiveNode): Closing {
  const { graph } = scene;
  const nodes = new Set(group.members);
  return {
    node,
    center: centroid(group.members.map((i) => ({ x: graph.x[i], y: graph.y[i] }))),
    outlines: outlines.filter((other) => other.group.members.length <= nodes.size && nodes.has(other.group.members[0])),
    nodes: group.members,
    links: [...graph.source.keys()].filter(
      (link) =>
        nodes.has(graph.source[link]) &&
        nodes.has(graph.target[link]) &&
        !scene.groupTree.isAnchor[graph.source[link]] &&
        !scene.groupTree.isAnchor[graph.target[link]],
    ),
  };
}

export class Transition {
  #painted?: Picture;
  #running?: { graph: Graph; from: Picture; start: number; closing: Closing[]; opening: Opening[] };
  /** The share of the way that is left, in the present frame. */
  #left = 0;
  #paintedAt = 0;
  #restore?: () => void;

  constructor(
    private readonly host: PluginHost<Options>,
    picture: GroupPicture,
  ) {
    host.waitWhile(() => !!this.#running && isPainting(host), 'motion');
    host.on('graph', ({ replaced }) => replaced && (this.#painted = undefined));
    host.on('beforePaint', () => this.#beforePaint());
    host.on('afterPaint', ({ scene }) => {
      const animates = !this.#running && scene.graph.nodeCount + scene.graph.links.length <= MAX_ITEMS;
      this.#restore?.();
      if (animates) this.#painted = { scene, outlines: picture.outlinesOf(scene).all };
      if (this.#running) host.repaint();
    });
    host.addLayer({
      order: LayerOrder.nodes + 3,
      idle: () => !this.#running?.closing.length,
      draw: (frame) => void (frame.exporting || this.#drawClosing(frame)),
    });
  }

  #beforePaint(): void {
    const { graph, layout } = this.host;
    const from = this.#painted;
    if (layout.warmingUp) return void (this.#painted = this.#running = undefined);
    if (from && from.scene.graph !== graph) this.#start(from);
    const running = this.#running;
    const now = performance.now();
    if (running) running.start += Math.max(0, now - this.#paintedAt - MAX_STEP_MS);
    this.#paintedAt = now;
    this.#left = running?.graph === graph ? 1 - easeOut(clamp((now - running.start) / DURATION_MS, 0, 1)) : 0;
    if (!this.#left) this.#running = undefined;
    else if (running!.opening.length) this.#contract(running!.opening);
  }

  #start(from: Picture): void {
    const { scene, graph } = this.host;
    this.#painted = undefined;
    this.#paintedAt = performance.now();
    if (prefersReducedMotion() || graph.nodeCount + graph.links.length > MAX_ITEMS) return;
    const before = new Map<NodeId, Outline>(from.outlines.map((outline) => [outline.group.id, outline]));
    const [closing, opening]: [Closing[], Opening[]] = [[], []];
    for (const { id, hidden, members } of scene.groupTree.groups) {
      const old = before.get(id);
      if (!old || !old.group.hidden === !hidden) continue;
      const nodes = members.map((i) => graph.nodes[i]);
      if (hidden) closing.push(closingOf(from, old, nodes[0]));
      else {
        const [center, node] = [centroid(nodes), from.scene.graph.nodes[old.group.members[0]]];
        if (membersOf(node)) opening.push({ nodes, offset: { x: node.x - center.x, y: node.y - center.y } });
      }
    }
    if (closing.length + opening.length) this.#running = { graph, from, start: this.#paintedAt, closing, opening };
  }

  /** Moves the members towards their origin, until the frame is painted. */
  #contract(opening: readonly Opening[]): void {
    const { graph } = this.host;
    const share = (1 - SEED_SIZE) * this.#left;
    const put = (node: LiveNode, x: number, y: number): void => {
      graph.x[node.index] = node.x = x;
      graph.y[node.index] = node.y = y;
    };
    const places = opening.flatMap(({ nodes }) => nodes.map((node) => ({ node, x: node.x, y: node.y })));
    for (const { nodes, offset } of opening) {
      const center = centroid(nodes);
      const origin = { x: center.x + offset.x, y: center.y + offset.y };
      for (const node of nodes) put(node, node.x + (origin.x - node.x) * share, node.y + (origin.y - node.y) * share);
    }
    graph.moves++;
    const restore = (): void => {
      if (this.#restore !== restore) return;
      this.#restore = undefined;
      for (const { node, x, y } of places) put(node, x, y);
      graph.moves++;
      // A listener may have changed the data in the middle of the frame.
      if (graph !== this.host.graph) this.host.layout.nodesMoved();
    };
    this.#restore = restore;
    // A frame may end without a picture.
    queueMicrotask(restore);
  }

  #drawClosing(frame: Frame): void {
    const { ctx } = frame;
    const { from, closing } = this.#running!;
    const left = this.#left;
    const old = { ...frame, scene: from.scene };
    for (const { node, center, outlines, nodes, links } of closing) {
      ctx.save();
      ctx.globalAlpha *= left;
      ctx.translate(node.x + (center.x - node.x) * left, node.y + (center.y - node.y) * left);
      ctx.scale(left, left);
      ctx.translate(-center.x, -center.y);
      drawOutlines(old, outlines);
      drawLinks(old, links);
      drawNodes(old, nodes);
      ctx.restore();
    }
  }
}
