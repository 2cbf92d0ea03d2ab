// What the pages that measure diagrams share.

/** The size of a node in a diagram with groups. */
export const NODE_HEIGHT = 26;
export const nodeWidth = ({ name }) => 16 + 7 * name.length;

/** Graphviz gives cubic Bézier splines that stop short of the arrowhead, whose tip comes first. */
export function flattenSpline(text) {
  const [tip, ...controls] = text.split(' ').map((point) => point.split(',').slice(-2).map(Number));
  const points = [controls[0]];
  for (let i = 0; i + 3 < controls.length; i += 3) {
    for (let step = 1; step <= 8; step++) {
      const [t, u] = [step / 8, 1 - step / 8];
      const weights = [u * u * u, 3 * u * u * t, 3 * u * t * t, t * t * t];
      points.push([0, 1].map((axis) => weights.reduce((sum, weight, n) => sum + weight * controls[i + n][axis], 0)));
    }
  }
  return [...points, tip];
}
