// The names and shapes that TypeScript written for `force-graph` relies on.

import type { TunableForce } from '../element/force-types.js';
import type { NodeId } from '../graph/types.js';

export interface NodeObject {
  id?: NodeId;
  index?: number;
  x?: number;
  y?: number;
  vx?: number;
  vy?: number;
  fx?: number;
  fy?: number;
}

export interface LinkObject<N extends NodeObject = NodeObject> {
  source?: NodeId | N;
  target?: NodeId | N;
}

export interface GraphData<N extends NodeObject = NodeObject, L extends LinkObject<N> = LinkObject<N>> {
  nodes: N[];
  links: L[];
}

type Context2D = CanvasRenderingContext2D;
export type CanvasCustomRenderFn<Item> = (item: Item, ctx: Context2D, scale: number) => void;
export type CanvasPointerAreaPaintFn<Item> = (item: Item, color: string, ctx: Context2D, scale: number) => void;
export type CanvasLinkParticleRenderFn<L> = (x: number, y: number, link: L, ctx: Context2D, scale: number) => void;
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- any value but a mode means the default drawing
export type CanvasCustomRenderModeFn<Item> = (item: Item) => any;

export type Accessor<Item, Value> = Value | string | ((item: Item) => Value);

export type DagMode = 'td' | 'bu' | 'lr' | 'rl' | 'radialout' | 'radialin';

export interface Force<N> extends TunableForce {
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- forces differ in what else they take
  initialize?: (nodes: N[], ...rest: any[]) => void;
}
