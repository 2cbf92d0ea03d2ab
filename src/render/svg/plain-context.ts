import { parseFont, type MeasureText } from '../../measure/measure-text.js';
import { parseCssColor } from '../../style/css-color.js';
import { IDENTITY, multiply, rotation, type Matrix } from '../matrix.js';

type Paint = string | CanvasGradient;

/** A context's state as it begins. */
const DEFAULTS = {
  fillStyle: '#000000' as Paint,
  strokeStyle: '#000000' as Paint,
  globalAlpha: 1,
  globalCompositeOperation: 'source-over',
  lineWidth: 1,
  lineCap: 'butt',
  lineJoin: 'miter',
  miterLimit: 10,
  lineDashOffset: 0,
  shadowBlur: 0,
  shadowOffsetX: 0,
  shadowOffsetY: 0,
  shadowColor: 'rgba(0, 0, 0, 0)',
  filter: 'none',
  font: '10px sans-serif',
  textAlign: 'start',
  textBaseline: 'alphabetic',
  direction: 'ltr',
  letterSpacing: '0px',
  wordSpacing: '0px',
};

type State = typeof DEFAULTS & { matrix: Matrix; dashes: number[] };

const isPaint = (value: Paint): boolean => (typeof value === 'string' ? !!parseCssColor(value) : !!value?.addColorStop);

/** As a canvas does, the context ignores a value that fails its test. */
const TESTS: Partial<Record<keyof State, (value: never) => boolean>> = {
  fillStyle: isPaint,
  strokeStyle: isPaint,
  globalAlpha: (alpha: number) => alpha >= 0 && alpha <= 1,
  lineWidth: (width: number) => width > 0 && width < Infinity,
  font: (font: string) => !!parseFont(String(font)),
};

// In multiples of the font size, as in Arial.
const ASCENT = 0.905;
const DESCENT = 0.212;
/** How far the alphabetic baseline lies below each of the others. */
const BASELINES: Record<string, number> = { top: 0.81, hanging: 0.72, middle: 0.31, bottom: -0.19, ideographic: -0.21 };

/** The state, the transform and the text metrics of a 2D context, for a recorder where there is no canvas. It draws nothing. */
class PlainContext {
  static {
    for (const name of Object.keys(DEFAULTS) as (keyof State)[]) {
      Object.defineProperty(this.prototype, name, {
        get(this: PlainContext) {
          return this.#state[name];
        },
        set(this: PlainContext, value: never) {
          if (TESTS[name]?.(value) ?? true) this.#state[name] = value;
        },
      });
    }
  }

  readonly canvas = {};
  #state: State = { ...DEFAULTS, matrix: IDENTITY, dashes: [] };
  #saved: State[] = [];

  constructor(private readonly measure: MeasureText) {}

  save(): void {
    this.#saved.push({ ...this.#state });
  }

  restore(): void {
    this.#state = this.#saved.pop() ?? this.#state;
  }

  reset(): void {
    this.#state = { ...DEFAULTS, matrix: IDENTITY, dashes: [] };
    this.#saved = [];
  }

  getTransform(): Matrix {
    return this.#state.matrix;
  }

  setTransform(a: number | Partial<Matrix> = {}, b = 0, c = 0, d = 1, e = 0, f = 0): void {
    const m = typeof a === 'object' ? a : { a, b, c, d, e, f };
    this.#setMatrix({ a: m.a ?? 1, b: m.b ?? 0, c: m.c ?? 0, d: m.d ?? 1, e: m.e ?? 0, f: m.f ?? 0 });
  }

  resetTransform(): void {
    this.#state.matrix = IDENTITY;
  }

  transform(a: number, b: number, c: number, d: number, e: number, f: number): void {
    this.#setMatrix(multiply(this.#state.matrix, { a, b, c, d, e, f }));
  }

  translate(x: number, y: number): void {
    this.transform(1, 0, 0, 1, x, y);
  }

  scale(x: number, y: number): void {
    this.transform(x, 0, 0, y, 0, 0);
  }

  rotate(angle: number): void {
    this.#setMatrix(multiply(this.#state.matrix, rotation(angle)));
  }

  getLineDash(): number[] {
    return [...this.#state.dashes];
  }

  setLineDash(lengths: Iterable<number>): void {
    const dashes = Array.from(lengths, Number);
    if (!dashes.every((length) => length >= 0 && length < Infinity)) return;
    this.#state.dashes = dashes.length % 2 ? [...dashes, ...dashes] : dashes;
  }

  measureText(text: string): Partial<TextMetrics> {
    const { font, textAlign, textBaseline, direction } = this.#state;
    const { size } = parseFont(font)!;
    const width = this.measure(String(text), font);
    const endsAtAnchor = textAlign === 'right' || textAlign === (direction === 'rtl' ? 'start' : 'end');
    const left = textAlign === 'center' ? width / 2 : endsAtAnchor ? width : 0;
    const drop = (BASELINES[textBaseline] ?? 0) * size;
    const ascent = ASCENT * size - drop;
    const descent = DESCENT * size + drop;
    return {
      width,
      actualBoundingBoxLeft: left,
      actualBoundingBoxRight: width - left,
      actualBoundingBoxAscent: ascent,
      actualBoundingBoxDescent: descent,
      fontBoundingBoxAscent: ascent,
      fontBoundingBoxDescent: descent,
      alphabeticBaseline: -drop,
    };
  }

  /** The recorder notes a gradient's geometry and stops itself. */
  createLinearGradient(): CanvasGradient {
    return { addColorStop() {} };
  }

  createRadialGradient(): CanvasGradient {
    return this.createLinearGradient();
  }

  /** SVG cannot erase. */
  clearRect(): void {}

  #setMatrix(m: Matrix): void {
    if (Number.isFinite(m.a + m.b + m.c + m.d + m.e + m.f)) this.#state.matrix = m;
  }
}

export function createPlainContext(measure: MeasureText): CanvasRenderingContext2D {
  return new PlainContext(measure) as unknown as CanvasRenderingContext2D;
}
