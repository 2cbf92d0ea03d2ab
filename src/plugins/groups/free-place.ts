import { overlap, type Box, type Point } from '../../plugin.js';

/** The places that are tried lie on a grid of this many steps each way. */
const STEPS = 40;

/** The place nearest to `from` at which a box of this half size lies within `room`, and on none of the `obstacles`. */
export function freePlace(
  from: Point,
  [across, down]: number[],
  obstacles: readonly Box[],
  room?: Box,
): Point | undefined {
  const area =
    room ??
    obstacles.reduce(
      (all, { x0, y0, x1, y1 }) => ({
        x0: Math.min(all.x0, x0 - 3 * across),
        y0: Math.min(all.y0, y0 - 3 * down),
        x1: Math.max(all.x1, x1 + 3 * across),
        y1: Math.max(all.y1, y1 + 3 * down),
      }),
      { x0: from.x, y0: from.y, x1: from.x, y1: from.y },
    );
  const along = (start: number, end: number, half: number, step: number): number =>
    start + half + ((end - start - 2 * half) * step) / STEPS;
  const places = Array.from({ length: (STEPS + 1) ** 2 }, (_, i) => ({
    x: along(area.x0, area.x1, across, i % (STEPS + 1)),
    y: along(area.y0, area.y1, down, Math.floor(i / (STEPS + 1))),
  }));
  const distance = ({ x, y }: Point): number => (x - from.x) ** 2 + (y - from.y) ** 2;
  const isFree = ({ x, y }: Point): boolean =>
    !obstacles.some((box) => overlap(box, { x0: x - across, y0: y - down, x1: x + across, y1: y + down }));
  return places.sort((a, b) => distance(a) - distance(b)).find(isFree);
}
