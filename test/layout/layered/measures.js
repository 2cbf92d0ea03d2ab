// Measures of a drawing. A route is `{ ends: [id, id], points: [[x, y], …] }`, and a box is `{ x0, y0, x1, y1 }`.

const side = (a, b, c) => Math.sign((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) || 1;

function meet(p, q) {
  for (let i = 1; i < p.length; i++) {
    for (let j = 1; j < q.length; j++) {
      const [a, b, c, d] = [p[i - 1], p[i], q[j - 1], q[j]];
      if (side(a, b, c) !== side(a, b, d) && side(c, d, a) !== side(c, d, b)) return true;
    }
  }
  return false;
}

export const boxAround = (x, y, across, down) => ({ x0: x - across, y0: y - down, x1: x + across, y1: y + down });

export function boundsOf(points) {
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
  return { x0: Math.min(...xs), y0: Math.min(...ys), x1: Math.max(...xs), y1: Math.max(...ys) };
}

export const overlap = (a, b) => a.x0 < b.x1 && b.x0 < a.x1 && a.y0 < b.y1 && b.y0 < a.y1;

/** Pairs of routes that cross and share no node. */
export function crossings(routes) {
  const boxes = routes.map(({ points }) => boundsOf(points));
  let count = 0;
  routes.forEach((a, i) => {
    for (let j = 0; j < i; j++) {
      const b = routes[j];
      const areApart = boxes[i].y1 < boxes[j].y0 || boxes[j].y1 < boxes[i].y0;
      if (!areApart && !a.ends.some((end) => b.ends.includes(end)) && meet(a.points, b.points)) count++;
    }
  });
  return count;
}

/** Whether a polyline enters a box. */
export function enters(points, box) {
  const { x0, y0, x1, y1 } = box;
  // prettier-ignore
  const outline = [[x0, y0], [x1, y0], [x1, y1], [x0, y1], [x0, y0]];
  return points.some(([x, y]) => overlap(boxAround(x, y, 0, 0), box)) || meet(points, outline);
}

/** The routes of an element's links. */
export const routesOf = (graph) =>
  graph.links.map((link) => ({ ends: [link.source.id, link.target.id], points: graph.getLinkPath(link) }));
