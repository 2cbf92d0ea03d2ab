import {
  fontOf,
  forEachLine,
  legibleOn,
  mixColors,
  parseCssColor,
  rgbaText,
  TITLE,
  type Frame,
  type Rgba,
  type Typesetter,
} from '../../plugin.js';
import { lineColorOf } from './draw-outlines.js';
import { PILL, pillFont, type Tag } from './tags.js';

/** The side of a title's control, in multiples of the font size. */
const CONTROL_SIZE = 1;

interface Inks {
  fill: string;
  line: string;
  text: string;
}

function inksOf({ scene: { theme } }: Frame, { outline }: Tag, isHovered: boolean): Inks {
  const color = lineColorOf(outline, theme);
  const blend = (base: string, share: number, tint: Rgba = color): string =>
    rgbaText(mixColors(parseCssColor(base)!, [tint[0], tint[1], tint[2], 1], share));
  return {
    fill: blend(theme.background, isHovered ? 0.34 : 0.16),
    line: blend(theme.background, isHovered ? 1 : 0.55),
    text: outline.textColor
      ? rgbaText(legibleOn(outline.textColor, parseCssColor(theme.background)!, parseCssColor(theme.text)!, 3))
      : blend(theme.text, outline.hasOwnColor ? 0.2 : 0.35),
  };
}

/** A minus, or for a collapsed group a plus. */
function drawSign({ ctx }: Frame, { outline }: Tag, x: number, y: number, reach: number, inks: Inks): void {
  ctx.beginPath();
  ctx.moveTo(x - reach, y);
  ctx.lineTo(x + reach, y);
  if (outline.group.hidden) {
    ctx.moveTo(x, y - reach);
    ctx.lineTo(x, y + reach);
  }
  ctx.lineWidth = 0.42 * reach;
  ctx.strokeStyle = inks.text;
  ctx.stroke();
}

function paintButton({ ctx }: Frame, inks: Inks, lineWidth: number): void {
  ctx.fillStyle = inks.fill;
  ctx.fill();
  ctx.lineWidth = lineWidth;
  ctx.strokeStyle = inks.line;
  ctx.stroke();
}

function drawPill(frame: Frame, tag: Tag, inks: Inks): void {
  const { ctx } = frame;
  const { x0, x1, y0, text, hasControl } = tag;
  const [radius, y] = [PILL.height / 2, y0 + PILL.height / 2];
  ctx.beginPath();
  ctx.arc(x0 + radius, y, radius, Math.PI / 2, -Math.PI / 2);
  ctx.arc(x1 - radius, y, radius, -Math.PI / 2, Math.PI / 2);
  ctx.closePath();
  paintButton(frame, inks, 1);
  if (hasControl) drawSign(frame, tag, x0 + radius + 1, y, 3.5, inks);
  ctx.fillStyle = inks.text;
  ctx.fillText(text, (x0 + x1 + (hasControl ? PILL.control : 0)) / 2, y + 0.5);
}

function drawTitle(frame: Frame, tag: Tag, inks: Inks, typesetter: Typesetter): void {
  const { ctx, scene } = frame;
  const { x0, x1, y0, y1, text, hasControl } = tag;
  const block = typesetter.set(text, TITLE.maxLines);
  const scale = (x1 - x0) / (TITLE.control + block.width * TITLE.fontSize);
  const size = scale * TITLE.fontSize;
  if (hasControl) {
    const side = CONTROL_SIZE * size;
    const y = y0 + (y1 - y0) / Math.max(1, block.lines.length) / 2;
    ctx.beginPath();
    ctx.roundRect(x0 + scale, y - side / 2, side, side, side / 4);
    paintButton(frame, inks, Math.min(scale, 1.25));
    drawSign(frame, tag, x0 + scale + side / 2, y, side / 4, inks);
  }
  const x = x0 + (hasControl ? TITLE.control : TITLE.control / 4) * scale;
  ctx.font = fontOf(scene.theme.fontFamily, size);
  ctx.fillStyle = inks.text;
  forEachLine(block, size, (line, baseline) => ctx.fillText(line, x, (y0 + y1) / 2 + baseline));
}

/** Draws in CSS pixels. `hovered` is the index of a group. */
export function drawTags(frame: Frame, tags: readonly Tag[], typesetter: () => Typesetter, hovered?: number): void {
  const { ctx } = frame;
  const areTitles = !!tags[0]?.outline.title;
  ctx.font = pillFont(frame);
  ctx.direction = 'ltr';
  ctx.textAlign = areTitles ? 'left' : 'center';
  ctx.textBaseline = areTitles ? 'alphabetic' : 'middle';
  ctx.lineCap = 'round';
  for (const tag of tags) {
    const inks = inksOf(frame, tag, tag.outline.index === hovered);
    if (areTitles) drawTitle(frame, tag, inks, typesetter());
    else drawPill(frame, tag, inks);
  }
}
