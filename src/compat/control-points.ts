import type { Styler } from '../core/contract.js';

const LOOP_SIZE = 70;

/** The graphs whose links all have null already. Most have no curves, and so cost nothing in later frames. */
const straight = new WeakSet<object>();

/**
 * Writes `link.__controlPoints` whenever the accessors are read, which is before every painted frame. Painters use it to
 * label curves: null for a straight link, one point for a quadratic curve, and two for a loop's cubic one.
 */
export const controlPoints: Styler = {
  links({ curvature, rotation, visible }, { graph }) {
    const { links, source, target, x, y } = graph;
    if (curvature) straight.delete(graph);
    else if (straight.has(graph)) return;
    else if (!visible.includes(0)) straight.add(graph);
    for (let i = 0; i < links.length; i++) {
      if (!visible[i]) continue;
      const bend = curvature?.[i];
      let points = null;
      if (bend) {
        const [x0, y0] = [x[source[i]], y[source[i]]];
        const [dx, dy] = [x[target[i]] - x0, y[target[i]] - y0];
        if (dx || dy) points = [x0 + dx / 2 + bend * dy, y0 + dy / 2 - bend * dx];
        else {
          const angle = ((rotation?.[i] ?? 0) * Math.PI) / 180;
          const [cos, sin] = [bend * LOOP_SIZE * Math.cos(angle), bend * LOOP_SIZE * Math.sin(angle)];
          points = [x0 + sin, y0 - cos, x0 + cos, y0 + sin];
        }
      }
      links[i].__controlPoints = points;
    }
  },
};
