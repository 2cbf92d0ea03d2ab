// Links from a node to itself. They stand beside the node, clear of its text and of the links that follow the flow.

import type { Diagram } from './types.js';
import type { Sides } from '../../../graph/types.js';

/** How far the first loop reaches past the node, and each further one past the last. */
const [FIRST_REACH, NEXT_REACH] = [24, 12];
const [FIRST_BULGE, NEXT_BULGE] = [11, 7];
const LABEL_GAP = 4;

export interface Loops {
  /** By node, how far it reaches with its loops and their labels. */
  reach: Sides[];
  /** Points are relative to the node's centre. */
  shapes: { link: number; points: number[]; labelX?: number }[];
}

export function shapeLoops({ nodes, source, target, labels, labelSide }: Diagram): Loops {
  const reach = nodes.map(({ left, right, top, bottom }) => ({ left, right, top, bottom }));
  const shapes: Loops['shapes'] = [];
  const counts = new Int32Array(nodes.length);
  /** By node and side, the bulge that the next loop needs to enclose the last. */
  const bulges = new Map<number, number>();
  source.forEach((index, link) => {
    if (target[link] !== index) return;
    const [node, room, label] = [nodes[index], reach[index], labels[link]];
    const side = Math.sign(node.left - node.right) || (counts[index]++ % 2 ? -labelSide : labelSide);
    const sideName = side < 0 ? 'left' : 'right';
    const key = 2 * index + +(side > 0);
    const bulge = bulges.get(key) ?? FIRST_BULGE;
    const tip = room[sideName] + (bulges.has(key) ? NEXT_REACH : FIRST_REACH);
    const foot = node.isBox ? node.halfWidth : node.halfWidth / 2;
    const spread = Math.min(node.halfHeight * (node.isBox ? 0.7 : 0.4), bulge / 2);
    const [run, rise] = [0.4 * (tip - foot), bulge - spread / 2];
    const lead = Math.min(0.3, foot / (3 * run));
    // prettier-ignore
    const half = [
      [0, 0], [foot / 3, 0], [foot - lead * run, lead * rise - spread], [foot, -spread],
      [foot + run, -spread - rise], [tip, -spread - rise],
    ];
    const points = [...half, [tip, 0], ...half.map(([x, y]) => [x, -y]).reverse()].flatMap(([x, y]) => [side * x, y]);
    shapes.push({ link, points, labelX: label && side * (tip + LABEL_GAP + label.width / 2) });
    const halfHeight = Math.max(0.8 * (spread + rise), (label?.height ?? 0) / 2);
    room[sideName] = tip + (label ? LABEL_GAP + label.width : 0);
    room.top = Math.max(room.top, halfHeight);
    room.bottom = Math.max(room.bottom, halfHeight);
    bulges.set(key, Math.max(spread + rise, 0.65 * (label?.height ?? 0)) + NEXT_BULGE);
  });
  return { reach, shapes };
}
