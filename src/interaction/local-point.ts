import type { Point } from '../graph/types.js';

const MARKER_SPACING = 1024;

/**
 * Lets positions in `surface` follow every CSS transform of its ancestors. No API tells their product in all browsers
 * (WebKit's `getScreenCTM` leaves them out), so it is worked out from where three markers end up.
 */
export function followTransforms(surface: HTMLElement): (event: MouseEvent) => Point {
  const markers = [
    [0, 0],
    [MARKER_SPACING, 0],
    [0, MARKER_SPACING],
  ].map(([left, top]) => {
    const marker = surface.appendChild(document.createElement('i'));
    Object.assign(marker.style, { position: 'absolute', left: `${left}px`, top: `${top}px` });
    return marker;
  });
  const getScreenCTM = (): DOMMatrix => {
    const [origin, ...ends] = markers.map((marker) => marker.getBoundingClientRect());
    const [a, b, c, d] = ends.flatMap(({ x, y }) => [x - origin.x, y - origin.y].map((way) => way / MARKER_SPACING));
    return new DOMMatrix(a * d === b * c ? undefined : [a, b, c, d, origin.x, origin.y]);
  };
  // d3-zoom uses these two methods of SVG elements wherever it finds them.
  Object.assign(surface, { getScreenCTM, createSVGPoint: () => new DOMPoint() });
  return (event) => {
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(getScreenCTM().inverse());
    return { x, y };
  };
}
