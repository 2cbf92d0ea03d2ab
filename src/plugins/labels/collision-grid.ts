const BUCKET_SIZE = 64;

/** A rotated rectangle about (x, y), in CSS pixels. */
export interface Rectangle {
  x: number;
  y: number;
  halfWidth: number;
  halfHeight: number;
  cos: number;
  sin: number;
  /** Rectangles with one id belong together, and are never in each other's way. */
  id?: number;
}

export function square(x: number, y: number, half: number): Rectangle {
  return { x, y, halfWidth: half, halfHeight: half, cos: 1, sin: 0 };
}

/** How far a rectangle reaches from its centre in the direction (`cos`, `sin`). */
export function reachOf(rectangle: Rectangle, cos: number, sin: number): number {
  return (
    rectangle.halfWidth * Math.abs(rectangle.cos * cos + rectangle.sin * sin) +
    rectangle.halfHeight * Math.abs(rectangle.cos * sin - rectangle.sin * cos)
  );
}

function apartAlong(a: Rectangle, b: Rectangle, cos: number, sin: number, gap: number): boolean {
  return Math.abs((b.x - a.x) * cos + (b.y - a.y) * sin) >= reachOf(a, cos, sin) + reachOf(b, cos, sin) + gap;
}

/** The separating axis test. */
export function apart(a: Rectangle, b: Rectangle, gap: number): boolean {
  return (
    apartAlong(a, b, -a.sin, a.cos, gap) ||
    apartAlong(a, b, a.cos, a.sin, gap) ||
    apartAlong(a, b, -b.sin, b.cos, gap) ||
    apartAlong(a, b, b.cos, b.sin, gap)
  );
}

/** A spatial hash of the rectangles that have been placed. */
export class LabelCollisionGrid {
  readonly #buckets = new Map<number, Rectangle[]>();

  constructor(taken: readonly Rectangle[] = []) {
    for (const rectangle of taken) this.take(rectangle);
  }

  take(rectangle: Rectangle): void {
    this.#everyBucket(
      rectangle,
      0,
      (key) => this.#buckets.get(key)?.push(rectangle) ?? this.#buckets.set(key, [rectangle]),
    );
  }

  /** Whether `rectangle` stays `gap` away from all that is taken. */
  hasRoomFor(rectangle: Rectangle, gap: number): boolean {
    const isApart = (taken: Rectangle): boolean => taken.id === (rectangle.id ?? NaN) || apart(rectangle, taken, gap);
    return this.#everyBucket(rectangle, gap, (key) => this.#buckets.get(key)?.every(isApart) ?? true);
  }

  #everyBucket(rectangle: Rectangle, margin: number, test: (key: number) => unknown): boolean {
    const { x, y } = rectangle;
    const across = reachOf(rectangle, 1, 0) + margin;
    const down = reachOf(rectangle, 0, 1) + margin;
    const [left, top] = [Math.floor((x - across) / BUCKET_SIZE), Math.floor((y - down) / BUCKET_SIZE)];
    // The keys wrap around. Buckets that share one only cost a few more tests.
    const columns = Math.min(Math.floor((x + across) / BUCKET_SIZE) - left, 255);
    const rows = Math.min(Math.floor((y + down) / BUCKET_SIZE) - top, 255);
    for (let column = 0; column <= columns; column++) {
      for (let row = 0; row <= rows; row++) {
        if (!test((((left + column) & 255) << 8) | ((top + row) & 255))) return false;
      }
    }
    return true;
  }
}
