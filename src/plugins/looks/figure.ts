// What a node is drawn from, where it is more than a coloured shape.

import { fontOf, forEachLine, MEASURED_SIZE, type Box, type Frame, type Rgba, type TextBlock } from '../../plugin.js';
import type { Outline } from './shapes.js';
import type { TextAlign } from './types.js';

/** A text box's font size, for each unit of the radius that its node would have as a disc. */
export const TEXT_SIZE = 1.1;
/** In CSS pixels. Smaller text would be a smudge, and costs as much to draw. */
export const SMALLEST_FONT = 3;
/** Around the text in a diagram's boxes, in multiples of the font size. */
export const DIAGRAM_BOX = { across: 0.75, down: 0.45, corner: 0.4 };

/** The colours of one node. */
export interface Inks {
  fill: string;
  /** Absent where the node has no border. */
  border?: string;
  text: string;
  /** What the text stands on. */
  behind: Rgba;
  /** Of a card's title. */
  header: { fill: string; text: string };
}

/** What stands inside a shape. It draws about the node's centre, where the font size is `MEASURED_SIZE`. */
export interface Body {
  /** The font size, in graph units. */
  size: number;
  /** With `color`, all the text has that one. */
  drawText(frame: Frame, inks: Inks, color?: string): void;
  /** In graph units. */
  port?(id: string): Box | undefined;
  /** In words, what it shows besides the node's text. */
  words?: string;
}

/** What lies between a node's fill and its border. It draws as a `Body` does. */
export interface Ground {
  size: number;
  drawGround(frame: Frame, inks: Inks): void;
}

export interface Badge {
  text: string;
  /** Of a circle about the node's centre that holds it. */
  radius: number;
  contains(dx: number, dy: number): boolean;
  draw(frame: Frame, x: number, y: number): void;
}

export interface Figure {
  outline: Outline;
  body?: Body;
  ground?: Ground;
  /** A mark is solid, in the colour of lines. What is `bare` has no fill and no border, and a `card` has a pale body. */
  paint?: 'mark' | 'bare' | 'card';
  /** Takes the place of the theme's colour. */
  tint?: Rgba;
  badge?: Badge;
  isBackdrop?: boolean;
}

/** Draws lines about (`x`, `y`), between edges that lie `halfWidth` from there. Lengths are in multiples of the font size. */
export function drawLines(
  ctx: CanvasRenderingContext2D,
  block: TextBlock,
  aligns: readonly TextAlign[],
  [x, y, halfWidth]: readonly number[],
): void {
  forEachLine(block, MEASURED_SIZE, (line, baseline, i) => {
    const align = aligns[block.paragraphOf?.[i] ?? i] ?? aligns.at(-1) ?? 'center';
    const side = align === 'left' ? -1 : align === 'right' ? 1 : 0;
    ctx.textAlign = align;
    ctx.fillText(line, (x + side * halfWidth) * MEASURED_SIZE, y * MEASURED_SIZE + baseline);
  });
}

/** `place` is as for `drawLines`. */
export function textBody(
  block: TextBlock,
  size: number,
  aligns: readonly TextAlign[],
  place = [0, 0, block.width / 2],
): Body {
  return {
    size,
    drawText({ ctx, scene }, inks, color) {
      ctx.font = fontOf(scene.theme.fontFamily, MEASURED_SIZE);
      ctx.fillStyle = color ?? inks.text;
      drawLines(ctx, block, aligns, place);
    },
  };
}

export function toAligns(value: unknown): TextAlign[] {
  return value == null ? [] : [value].flat().map((align) => (align === 'left' || align === 'right' ? align : 'center'));
}
