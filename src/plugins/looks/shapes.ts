// The outlines of nodes, at size 1, where each has about the area of a disc of radius 1.

import type { Point } from '../../plugin.js';
import type { NodeShape } from './types.js';

/** A polygon whose sides all run equally far from its centre, so that a larger one makes an even border. */
export interface Polygon {
  corners: Point[];
  /** The distance from the centre to the line of any side. */
  apothem: number;
  radius: number;
  halfWidth: number;
  halfHeight: number;
  /** How far it reaches below its centre. */
  depth: number;
}

/** Corners lie at `radii` in turn, clockwise from `turn` degrees past the top. */
function polygon(count: number, radii: number[], turn = 0): Polygon {
  const corners = Array.from({ length: count }, (_, i) => {
    const angle = ((turn + (360 * i) / count) * Math.PI) / 180;
    const radius = radii[i % radii.length];
    return { x: radius * Math.sin(angle), y: -radius * Math.cos(angle) };
  });
  const [a, b] = corners;
  return {
    corners,
    apothem: (a.x * b.y - a.y * b.x) / Math.hypot(b.x - a.x, b.y - a.y),
    radius: radii[0],
    halfWidth: Math.max(...corners.map(({ x }) => Math.abs(x))),
    halfHeight: Math.max(...corners.map(({ y }) => Math.abs(y))),
    depth: Math.max(...corners.map(({ y }) => y)),
  };
}

export const POLYGONS: Partial<Record<NodeShape, Polygon>> = {
  square: polygon(4, [1.25], 45),
  diamond: polygon(4, [1.25]),
  triangle: polygon(3, [1.5]),
  star: polygon(10, [1.45, 0.72]),
};

/** The point must lie inside the one side that faces it from the centre. */
function polygonContains({ corners }: Polygon, x: number, y: number): boolean {
  return corners.some((a, i) => {
    const b = corners[(i + 1) % corners.length];
    const faces = a.x * y - a.y * x >= 0 && b.x * y - b.y * x <= 0;
    return faces && (b.x - a.x) * (y - a.y) - (b.y - a.y) * (x - a.x) >= 0;
  });
}

/** A node's outline about its centre, in graph units. `grow` moves it outwards by that much. */
export interface Outline {
  trace(ctx: CanvasPath, x: number, y: number, grow: number): void;
  contains(dx: number, dy: number, grow: number): boolean;
  /** Half the width and half the height. */
  extent(grow: number): [number, number];
  /** Of a circle around it. */
  radius(grow: number): number;
  /** How far it reaches below the centre, where that is less than half the height. */
  depth?(grow: number): number;
  /** Adds the lines inside it to the path, such as a cylinder's rim. */
  traceDetails?(ctx: CanvasPath, x: number, y: number, grow: number): void;
}

export class Disc implements Outline {
  constructor(private readonly size: number) {}

  trace(ctx: CanvasPath, x: number, y: number, grow: number): void {
    ctx.arc(x, y, this.radius(grow), 0, 2 * Math.PI);
  }

  contains(dx: number, dy: number, grow: number): boolean {
    return Math.hypot(dx, dy) <= this.radius(grow);
  }

  extent(grow: number): [number, number] {
    return [this.radius(grow), this.radius(grow)];
  }

  radius(grow: number): number {
    return this.size + grow;
  }
}

export class ScaledPolygon implements Outline {
  constructor(
    private readonly polygon: Polygon,
    private readonly size: number,
  ) {}

  trace(ctx: CanvasPath, x: number, y: number, grow: number): void {
    const scale = this.#scale(grow);
    this.polygon.corners.forEach((corner, i) =>
      ctx[i ? 'lineTo' : 'moveTo'](x + corner.x * scale, y + corner.y * scale),
    );
    ctx.closePath();
  }

  contains(dx: number, dy: number, grow: number): boolean {
    return polygonContains(this.polygon, dx / this.#scale(grow), dy / this.#scale(grow));
  }

  extent(grow: number): [number, number] {
    return [this.polygon.halfWidth * this.#scale(grow), this.polygon.halfHeight * this.#scale(grow)];
  }

  radius(grow: number): number {
    return this.polygon.radius * this.#scale(grow);
  }

  depth(grow: number): number {
    return this.polygon.depth * this.#scale(grow);
  }

  #scale(grow: number): number {
    return this.size + grow / this.polygon.apothem;
  }
}

export class RoundedBox implements Outline {
  constructor(
    private readonly halfWidth: number,
    private readonly halfHeight: number,
    private readonly corner: number,
  ) {}

  trace(ctx: CanvasPath, x: number, y: number, grow: number): void {
    const [across, down] = this.extent(grow);
    ctx.roundRect(x - across, y - down, 2 * across, 2 * down, this.corner + grow);
  }

  contains(dx: number, dy: number, grow: number): boolean {
    const [across, down] = this.extent(-this.corner);
    return Math.hypot(Math.max(0, Math.abs(dx) - across), Math.max(0, Math.abs(dy) - down)) <= this.corner + grow;
  }

  extent(grow: number): [number, number] {
    return [this.halfWidth + grow, this.halfHeight + grow];
  }

  radius(grow: number): number {
    return Math.hypot(...this.extent(-this.corner)) + this.corner + grow;
  }
}
