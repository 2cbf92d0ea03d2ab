// Draws the legend for exports, with plain path and text calls. Lengths are in CSS pixels.

import { setWhole, type ExportPanel, type Ruler, type ScaleKey, type Theme } from '../../plugin.js';
import { formatTicks, type Kind, type Section } from './sections.js';

const PADDING = 12;
const ROW_HEIGHT = 19;
const SECTION_GAP = 9;
const SWATCH_ROOM = 20;
const SAMPLE_ROOM = 32;
const MIN_WIDTH = 110;
/** A wider name takes several lines. */
const NAME_WIDTH = 240;
const LINE_HEIGHT = 15;
const MUTED = 0.74;

type Context = CanvasRenderingContext2D;

/** `draw` has its origin at the middle of the row's left edge. */
interface Row {
  width: number;
  height: number;
  draw(ctx: Context, width: number): void;
}

function fillMark(ctx: Context, kind: Kind, centerX: number, size: number): void {
  ctx.beginPath();
  if (kind === 'node') ctx.arc(centerX, 0, size, 0, 2 * Math.PI);
  else ctx.rect(centerX - 7, -size / 2, 14, size);
  ctx.fill();
}

class Rows {
  constructor(
    private readonly theme: Theme,
    private readonly zoom: number,
    private readonly ruler: Ruler,
  ) {}

  of({ kind, title, entries, scale, missing, samples = [], more }: Section): Row[] {
    const ticks = formatTicks(samples.map(([value]) => value));
    return [
      this.#text(title, 600),
      ...(scale ? this.#ramp(scale) : []),
      ...entries.map(({ color, name, count }) => this.#key(kind, color, name, count.toLocaleString())),
      ...(missing ? [this.#key(kind, scale!.missing!, missing, '')] : []),
      ...samples.map(([, size], i) =>
        this.#sample(kind, kind === 'node' ? Math.max(1, size * this.zoom) : size, ticks[i]),
      ),
      ...(more ? [this.#text(more, 400, MUTED)] : []),
    ];
  }

  #measure(text: string, weight = 400): number {
    return this.ruler.measureText(text, `${weight} 12px ${this.theme.fontFamily}`);
  }

  #write(ctx: Context, text: string, x: number, align: CanvasTextAlign, opacity = 1, weight = 400): void {
    const { text: fillStyle, fontFamily } = this.theme;
    Object.assign(ctx, { font: `${weight} 12px ${fontFamily}`, textAlign: align, fillStyle, globalAlpha: opacity });
    ctx.fillText(text, x, 4);
  }

  #text(text: string, weight: number, opacity = 1): Row {
    const draw = (ctx: Context): void => this.#write(ctx, text, 0, 'left', opacity, weight);
    return { width: this.#measure(text, weight), height: ROW_HEIGHT, draw };
  }

  #key(kind: Kind, color: string, name: string, count: string): Row {
    const { lines, width } = setWhole(name, {
      width: NAME_WIDTH / 12,
      isExact: true,
      measure: (line) => this.#measure(line) / 12,
    });
    const extra = (lines.length - 1) * LINE_HEIGHT;
    return {
      width: SWATCH_ROOM + 12 * width + PADDING + this.#measure(count),
      height: ROW_HEIGHT + extra,
      draw: (ctx, width) => {
        ctx.fillStyle = color;
        fillMark(ctx, kind, 7, kind === 'node' ? 5 : 3);
        ctx.translate(0, -extra / 2 - LINE_HEIGHT);
        for (const line of lines) {
          ctx.translate(0, LINE_HEIGHT);
          this.#write(ctx, line, SWATCH_ROOM, 'left');
        }
        ctx.translate(0, -extra / 2);
        if (count) this.#write(ctx, count, width, 'right', MUTED);
      },
    };
  }

  #sample(kind: Kind, size: number, text: string): Row {
    return {
      width: SAMPLE_ROOM + this.#measure(text),
      height: Math.max(ROW_HEIGHT, (kind === 'node' ? 2 * size : size) + 4),
      draw: (ctx) => {
        Object.assign(ctx, { fillStyle: this.theme.text, globalAlpha: 0.35 });
        fillMark(ctx, kind, 13, size);
        this.#write(ctx, text, SAMPLE_ROOM, 'left', MUTED);
      },
    };
  }

  #ramp({ colors, ticks }: ScaleKey): Row[] {
    const texts = formatTicks(ticks);
    const drawBar = (ctx: Context, width: number): void => {
      const gradient = ctx.createLinearGradient(0, 0, width, 0);
      colors.forEach((color, i) => i % 8 || gradient.addColorStop(i / (colors.length - 1), color));
      ctx.fillStyle = gradient;
      ctx.fillRect(0, -5, width, 10);
    };
    const drawTicks = (ctx: Context, width: number): void =>
      texts.forEach((text, i) => {
        const share = i / (texts.length - 1) || 0;
        this.#write(ctx, text, share * width, share === 0 ? 'left' : share === 1 ? 'right' : 'center', MUTED);
      });
    return [
      { width: 140, height: 14, draw: drawBar },
      { width: this.#measure(texts.join('    ')), height: ROW_HEIGHT, draw: drawTicks },
    ];
  }
}

/** `zoom` is the scale of the node samples. */
export function legendPicture(
  sections: readonly Section[],
  theme: Theme,
  zoom: number,
  ruler: Ruler,
): ExportPanel | null {
  if (!sections.length) return null;
  const builder = new Rows(theme, zoom, ruler);
  const gap: Row = { width: MIN_WIDTH, height: SECTION_GAP, draw() {} };
  const rows = sections.flatMap((section) => [gap, ...builder.of(section)]);
  const inner = Math.ceil(Math.max(...rows.map((row) => row.width)));
  const [width, height] = [inner + 2 * PADDING, Math.ceil(rows.reduce((sum, row) => sum + row.height, SECTION_GAP))];
  const draw = (ctx: Context): void => {
    ctx.save();
    Object.assign(ctx, { fillStyle: theme.background, strokeStyle: theme.text, lineWidth: 1, direction: 'ltr' });
    ctx.beginPath();
    ctx.roundRect(0.5, 0.5, width - 1, height - 1, 8);
    ctx.fill();
    ctx.globalAlpha = 0.14;
    ctx.stroke();
    ctx.globalAlpha = 1;
    let top = 0;
    for (const row of rows) {
      ctx.save();
      ctx.translate(PADDING, top + row.height / 2);
      row.draw(ctx, inner);
      ctx.restore();
      top += row.height;
    }
    ctx.restore();
  };
  return { width, height, draw };
}
