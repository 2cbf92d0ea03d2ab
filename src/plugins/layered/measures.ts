// The room that nodes, labels and groups take. Labels have a size in CSS pixels and shapes one in graph units, so the
// diagram is designed for one zoom, and all is measured in pixels at that zoom.

import type { Services } from '../../core/contract.js';
import { emptyBox, extendBox } from '../../graph/geometry.js';
import type { Box } from '../../graph/types.js';
import type { LayoutDirection } from '../../layout/contract.js';
import { extentOf } from '../../render/bounds.js';
import { LinkPath } from '../../render/link-path.js';
import type { Scene } from '../../render/scene.js';
import { isHorizontal, sidesInFlow, sizeInFlow } from './direction.js';
import type { Diagram, DiagramNode, Sides } from './steps/types.js';

/** The zoom for plain nodes with labels beside them. */
const PLAIN_ZOOM = 1.5;
/** A box of text reads like a link's label when the radius that its node would have as a disc is this many pixels. */
const TEXT_BOX_RADIUS = 10.5;
/** Between a node and its label. */
const TEXT_GAP = 2;
const GROUP_PADDING: Sides = { left: 12, right: 12, top: 22, bottom: 12 };
/** How far a group's label reaches above its box, and what its width adds to that of its text. */
const [TAG_OVERHANG, TAG_PADDING] = [14, 28];
/** The shape of a typical screen. The element's own would make the picture depend on its size. */
const ASPECT = 1.6;

export interface MeasureSources {
  scene: Scene;
  labelSizes?: ReturnType<Services['labelSizes']>;
  groups: ReturnType<Services['groups']>;
  /** The side of its node on which a label stands. */
  textPosition?: string;
  /** The width of a group's label, in CSS pixels. */
  tagWidth(text: string): number;
}

const zooms = new WeakMap<Scene, number>();

/** The zoom for which a scene's diagram is designed. It does not depend on the labels, which depend on it. */
export function designZoom(scene: Scene): number {
  if (!zooms.has(scene)) {
    const { look } = scene.nodes;
    const radii = look?.plainRadius?.filter((_, i) => look.holdsText?.(i)).sort() ?? [];
    // The smaller boxes should be readable too.
    const radius = 2 * radii.length >= scene.graph.nodeCount && radii[radii.length >> 2];
    zooms.set(scene, radius ? TEXT_BOX_RADIUS / radius : PLAIN_ZOOM);
  }
  return zooms.get(scene)!;
}

export class Measures {
  readonly zoom: number;
  /** By node, how far its shape and its label reach from its centre. */
  readonly #reach: Sides[];
  readonly #groupOf: Int32Array;
  readonly #tagWidths: number[];

  constructor(private readonly sources: MeasureSources) {
    const { scene, groups, tagWidth } = sources;
    this.zoom = designZoom(scene);
    this.#reach = scene.graph.nodes.map((_, node) => this.#reachOf(node));
    this.#groupOf = new Int32Array(scene.graph.nodeCount).fill(-1);
    this.#tagWidths = groups.map(({ members, label, hidden }, group) => {
      for (const node of members) this.#groupOf[node] = group;
      return label && !hidden ? tagWidth(label) + TAG_PADDING : 0;
    });
  }

  /** Lists that differ whenever the diagram would. */
  get lists(): ArrayLike<unknown>[] {
    const { scene, labelSizes } = this.sources;
    return [
      this.#reach.flatMap(({ left, right, top, bottom }) => [left, right, top, bottom]),
      scene.graph.links.flatMap((_, link) => labelSizes?.link(link) ?? 0),
      this.#groupOf,
      this.#tagWidths,
    ];
  }

  /** Without a previous picture. */
  diagram(direction: LayoutDirection, seed: number): Diagram {
    const { scene, labelSizes } = this.sources;
    const { nodeCount, source, target, links } = scene.graph;
    const padding = sidesInFlow({ ...GROUP_PADDING, top: GROUP_PADDING.top + TAG_OVERHANG }, direction);
    const nodes = this.#reach.map((reach, node): DiagramNode => {
      const [across, down] = extentOf(scene.nodes, node);
      const { width, height } = sizeInFlow(across * this.zoom, down * this.zoom, direction);
      const { left, right, top, bottom } = sidesInFlow(reach, direction);
      const isBox = height > 0 && !!scene.nodes.look?.contains(node, 0.8 * across, 0.8 * down);
      const group = this.#groupOf[node];
      return {
        left,
        right,
        top,
        bottom,
        halfWidth: width,
        halfHeight: height,
        isBox,
        group,
        previousX: NaN,
        previousShift: 0,
      };
    });
    return {
      ...{ nodeCount, source, target, nodes, seed },
      labels: links.map((_, link) => {
        const size = labelSizes?.link(link);
        return size && sizeInFlow(...size, direction);
      }),
      groups: this.#tagWidths.map((width) => ({
        ...padding,
        ...sizeInFlow(width - GROUP_PADDING.left - GROUP_PADDING.right, 0, direction),
      })),
      labelSide: isHorizontal(direction) ? -1 : 1,
      aspect: isHorizontal(direction) ? 1 / ASPECT : ASPECT,
    };
  }

  /** In graph units, around the members where they are now, their labels, and the links between them. */
  groupBox(members: readonly number[]): Box {
    const { scene, labelSizes } = this.sources;
    const { x, y, source, adjacency } = scene.graph;
    const { zoom } = this;
    const group = this.#groupOf[members[0]];
    const path = new LinkPath(scene);
    const box = emptyBox();
    for (const node of members) {
      const { left, right, top, bottom } = this.#reach[node];
      extendBox(box, x[node] - left / zoom, y[node] - top / zoom);
      extendBox(box, x[node] + right / zoom, y[node] + bottom / zoom);
      for (let at = adjacency.start[node]; at < adjacency.start[node + 1]; at++) {
        const link = adjacency.link[at];
        const isInner = source[link] === node && this.#groupOf[adjacency.neighbor[at]] === group;
        const route = isInner && scene.links.visible[link] && path.at(link).route;
        if (!route) continue;
        extendBox(box, route.box.x0, route.box.y0);
        extendBox(box, route.box.x1, route.box.y1);
        const [width, height] = labelSizes?.link(link) ?? [0, 0];
        if (route.label) extendBox(box, route.label.x, route.label.y, width / 2 / zoom, height / 2 / zoom);
      }
    }
    const { left, right, top, bottom } = GROUP_PADDING;
    const extra = Math.max(0, (this.#tagWidths[group] ?? 0) - (box.x1 - box.x0) * zoom - left - right) / 2;
    return {
      x0: box.x0 - (left + extra) / zoom,
      x1: box.x1 + (right + extra) / zoom,
      y0: box.y0 - top / zoom,
      y1: box.y1 + bottom / zoom,
    };
  }

  #reachOf(node: number): Sides {
    const { scene, labelSizes, textPosition } = this.sources;
    const [across, down] = extentOf(scene.nodes, node).map((half) => half * this.zoom);
    const [width, height] = labelSizes?.node(node) ?? [0, 0];
    const [halfWidth, halfHeight] = [Math.max(across, width / 2), Math.max(down, height / 2)];
    const [beside, beyond] = [across + TEXT_GAP + width, down + TEXT_GAP + height];
    if (!width || textPosition === 'center')
      return { left: halfWidth, right: halfWidth, top: halfHeight, bottom: halfHeight };
    if (textPosition === 'left') return { left: beside, right: across, top: halfHeight, bottom: halfHeight };
    if (textPosition === 'right') return { left: across, right: beside, top: halfHeight, bottom: halfHeight };
    if (textPosition === 'top') return { left: halfWidth, right: halfWidth, top: beyond, bottom: down };
    return { left: halfWidth, right: halfWidth, top: down, bottom: beyond };
  }
}
