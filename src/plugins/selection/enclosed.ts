import { emptyBox, extendBox, windingAt, type Point } from '../../plugin.js';

/**
 * A test for points inside a polygon. It goes by winding number, so a lasso that overshoots its start leaves no hole,
 * and it sorts the edges into horizontal bands, so that a point meets only a few of a lasso's hundreds.
 */
export function encloses(polygon: readonly Point[]): (x: number, y: number) => boolean {
  const box = emptyBox();
  for (const { x, y } of polygon) extendBox(box, x, y);
  const bands = polygon.map((): [Point, Point][] => []);
  const bandOf = (y: number): number => Math.floor(((y - box.y0) / (box.y1 - box.y0) || 0) * (bands.length - 1));
  polygon.forEach((a, i) => {
    const b = polygon.at(i - 1)!;
    const last = bandOf(Math.max(a.y, b.y));
    for (let band = bandOf(Math.min(a.y, b.y)); band <= last; band++) bands[band].push([a, b]);
  });

  return (x, y) => {
    if (!(x >= box.x0 && x <= box.x1 && y >= box.y0 && y <= box.y1)) return false;
    let winding = 0;
    for (const [a, b] of bands[bandOf(y)]) winding += windingAt(x, y, a.x, a.y, b.x, b.y);
    return winding !== 0;
  };
}
