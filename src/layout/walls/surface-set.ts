import { readPaths, readPoint, type EndsOf, type Position } from './shapes.js';
import { Walls } from './walls.js';

export interface SurfaceInput<Item> {
  surfaces: unknown;
  from(surface: Item): Position;
  to(surface: Item): Position;
  oneWay(surface: Item): boolean;
}

/** So many segment records are compared on each tick, in turn. All of a long list would cost more than the collisions. */
const CHECKS_A_TICK = 128;

/** The walls for a user's surfaces. It notices segment records that are changed in place, as a moving paddle is. */
export class SurfaceSet<Item> {
  #walls?: Walls;
  /** The numbers of the paths that come from records. */
  #records: number[] = [];
  #oneWay: boolean[] = [];
  #length: unknown;
  #next = 0;

  invalidate(): void {
    this.#walls = undefined;
  }

  current(input: SurfaceInput<Item>): Walls {
    const { surfaces, from, to, oneWay } = input;
    const length = Array.isArray(surfaces) && surfaces.length;
    if (this.#walls && length === this.#length && !this.#changed(this.#walls, input)) return this.#walls;
    const endsOf: EndsOf = (record) => [from(record as Item), to(record as Item)];
    const paths = readPaths(surfaces, 'surfaces', endsOf);
    this.#length = length;
    this.#records = paths.flatMap(({ isRecord }, i) => (isRecord ? i : []));
    this.#oneWay = paths.map(({ item }) => !!oneWay(item as Item));
    return (this.#walls = new Walls(paths, this.#oneWay));
  }

  #changed({ paths }: Walls, { from, to, oneWay }: SurfaceInput<Item>): boolean {
    const records = this.#records;
    for (let check = Math.min(records.length, CHECKS_A_TICK); check--;) {
      const path = records[(this.#next = (this.#next + 1) % records.length)];
      const { item, points, place } = paths[path];
      const [a, b] = [readPoint(from(item as Item), `${place}.from`), readPoint(to(item as Item), `${place}.to`)];
      const moved = a.x !== points[0].x || a.y !== points[0].y || b.x !== points[1].x || b.y !== points[1].y;
      if (moved || !!oneWay(item as Item) !== this.#oneWay[path]) return true;
    }
    return false;
  }
}
