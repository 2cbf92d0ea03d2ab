/** False in simulated DOMs such as jsdom and happy-dom, where everything works but nothing is drawn. */
export function canDraw(): boolean {
  return typeof CanvasRenderingContext2D !== 'undefined' && typeof DOMMatrix !== 'undefined';
}

/** The context of a new canvas. Null where there is none. */
export function createContext2D(settings?: CanvasRenderingContext2DSettings): CanvasRenderingContext2D | null {
  return canDraw() ? document.createElement('canvas').getContext('2d', settings) : null;
}

const MAX_SIDE = 16_384;

/** The highest pixel ratio at which a browser can still allocate a canvas of this CSS size. */
export function maxPixelRatio(width: number, height: number): number {
  // Safari on phones and tablets allows 4096 × 4096 pixels. Others allow more than is worth painting.
  const isAppleTouch = navigator.maxTouchPoints > 1 && /Mac|iP/.test(navigator.platform);
  return Math.min(MAX_SIDE / Math.max(width, height), Math.sqrt((isAppleTouch ? 16e6 : 64e6) / (width * height)));
}
