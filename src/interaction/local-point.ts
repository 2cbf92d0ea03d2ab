import type { Point } from '../graph/types.js';

/**
 * Lets positions in `surface` follow every CSS transform of its ancestors. Only SVG elements tell their full matrix, so
 * `probe` is one that lies over the surface. d3-zoom uses these two methods of an element wherever it finds them.
 */
export function followTransforms(surface: HTMLElement, probe: SVGSVGElement): (event: MouseEvent) => Point {
  const getScreenCTM = (): DOMMatrix => {
    const matrix = probe.getScreenCTM();
    const isInvertible = matrix && matrix.a * matrix.d !== matrix.b * matrix.c;
    return isInvertible ? matrix : probe.createSVGMatrix();
  };
  Object.assign(surface, { getScreenCTM, createSVGPoint: () => probe.createSVGPoint() });
  return (event) => {
    const point = Object.assign(probe.createSVGPoint(), { x: event.clientX, y: event.clientY });
    const { x, y } = point.matrixTransform(getScreenCTM().inverse());
    return { x, y };
  };
}
