import { BORDER } from '../../src/render/raster/raster.ts';

/** The first pixel that has ink away from a line, or lacks it on the line's middle. −1 where there is none. */
export function firstWrongPixel(coverages, width, height, [x0, y0, x1, y1, thickness]) {
  const length = Math.hypot(x1 - x0, y1 - y0) || 1;
  return coverages.findIndex((coverage, at) => {
    const [x, y] = [(at % width) + 0.5, Math.floor(at / width) + 0.5];
    const along = ((x - x0) * (x1 - x0) + (y - y0) * (y1 - y0)) / length;
    const across = Math.abs((x - x0) * (y1 - y0) - (y - y0) * (x1 - x0)) / length;
    const isShown = Math.min(x, y, width - x, height - y) > BORDER;
    if (across > thickness / 2 + 0.6 || along < -3 || along > length + 3) return coverage > 0;
    return isShown && across < 0.3 && along > 1 && along < length - 1 && coverage < 0.5;
  });
}
