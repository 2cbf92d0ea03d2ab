import type { Rgba } from '../../plugin.js';

/** The least difference between a tint's strongest and weakest channel, out of 255. */
const MIN_CHROMA = 130;
/** A colour with less is meant to be neutral. */
const NEUTRAL = 45;

/** The colour to wash a region with. A dark or pale one would give a grey, so it is made as vivid as the others. */
export function tintOf(color: Rgba): Rgba {
  const channels = color.slice(0, 3);
  const [least, most] = [Math.min(...channels), Math.max(...channels)];
  if (most - least < NEUTRAL || most - least >= MIN_CHROMA) return color;
  const floor = Math.min(least, 255 - MIN_CHROMA);
  return [
    ...channels.map((value) => Math.round(floor + ((value - least) * MIN_CHROMA) / (most - least))),
    color[3],
  ] as Rgba;
}
