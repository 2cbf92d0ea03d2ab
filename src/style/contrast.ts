import type { Rgba } from './css-color.js';

/** The opaque colour that lies `share` of the way from `from` to `to`. */
export function mixColors(from: Rgba, to: Rgba, share: number): Rgba {
  return from.map((value, i) => (i < 3 ? Math.round(value + (to[i] - value) * share) : 1)) as Rgba;
}

function luminanceOf(rgb: Rgba): number {
  const [r, g, b] = rgb.map((value) => (value <= 10 ? value / 3295 : ((value / 255 + 0.055) / 1.055) ** 2.4));
  return 0.2126 * r + 0.7152 * g + 0.0722 * b;
}

/** WCAG's ratio, from 1 to 21. */
export function contrast(a: Rgba, b: Rgba): number {
  const ratio = (luminanceOf(a) + 0.05) / (luminanceOf(b) + 0.05);
  return Math.max(ratio, 1 / ratio);
}

/** `color`, or where its contrast with `behind` is below `least`, its mix with `ink` that is easy to see. */
export function legibleOn(color: Rgba, behind: Rgba, ink: Rgba, least: number): Rgba {
  if (!color[3] || contrast(color, behind) >= least) return color;
  let share = 0.3;
  while (share < 1 && contrast(mixColors(color, ink, share), behind) < 2.25 * least) share += 0.1;
  return mixColors(color, ink, Math.min(share, 1)).with(3, color[3]) as Rgba;
}
