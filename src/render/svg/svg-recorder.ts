import type { Ruler } from '../../measure/measure-text.js';
import { emptyBox, extendBox } from '../../graph/geometry.js';
import type { Box } from '../../graph/types.js';
import {
  IDENTITY,
  inverse,
  keepsShape,
  matrixText,
  multiply,
  plainMatrix,
  scaleOf,
  transformedBox,
  type Matrix,
} from '../matrix.js';
import { round, tag, type Attributes } from '../xml.js';
import { createContext, imageMarkup, patchMarkup, PathProbe, sizeOf } from './bitmaps.js';
import { isLinkedImage, type LinkedImage } from './linked-image.js';
import { Paints, type PaintKind } from './paints.js';
import { PathRecorder } from './path-recorder.js';
import { createPlainContext } from './plain-context.js';
import { SvgWriter } from './svg-writer.js';
import { placeText, textElement, type TextCall } from './text.js';

const TRANSFORM_METHODS = ['setTransform', 'resetTransform', 'transform', 'translate', 'rotate', 'scale', 'reset'];
const PATH_METHODS = [
  ...['moveTo', 'lineTo', 'quadraticCurveTo', 'bezierCurveTo', 'closePath'],
  ...['arc', 'arcTo', 'ellipse', 'rect', 'roundRect'],
] as (keyof CanvasPath)[];
/** The composite operations that are no CSS blend mode. */
const NOT_BLENDS = /^(source|destination|copy|xor)/;

type Method = (...values: unknown[]) => void;
type Rectangle = [x: number, y: number, width: number, height: number];

interface Clip {
  wrappers: readonly Attributes[];
  box: Box;
}

function overlap(a: Box, b: Box, margin = 0): Box {
  return {
    x0: Math.max(a.x0 - margin, b.x0),
    y0: Math.max(a.y0 - margin, b.y0),
    x1: Math.min(a.x1 + margin, b.x1),
    y1: Math.min(a.y1 + margin, b.y1),
  };
}

/**
 * Records Canvas 2D calls as SVG. Its `ctx` keeps the state and measures text: a real context, where the text is measured
 * on a canvas, and otherwise a plain one. Only the methods that would draw are replaced.
 */
export class SvgRecorder {
  readonly ctx: CanvasRenderingContext2D;
  /** The box around all that has been drawn. */
  readonly inked = emptyBox();
  readonly #writer = new SvgWriter();
  readonly #paints: Paints;
  readonly #imageIds = new Map<CanvasImageSource, string>();
  #path = this.#newPath();
  #matrix?: Matrix;
  #clip: Clip;
  #probe?: PathProbe;

  /** `decimals` is the precision of positions. With null, nothing is written and only `inked` is kept. */
  constructor(
    width: number,
    height: number,
    private readonly decimals: number | null,
    private readonly ruler: Ruler,
  ) {
    this.ctx = ruler.onCanvas ? createContext(1, 1) : createPlainContext(ruler.measureText);
    this.#paints = new Paints(this.ctx, this.#writer);
    this.#clip = { wrappers: [], box: { x0: 0, y0: 0, x1: width, y1: height } };
    Object.defineProperties(this.ctx.canvas, { width: { value: width }, height: { value: height } });
    this.#followState();
    this.#replaceDrawing();
  }

  /** What has been drawn, without the `<svg>` around it. */
  get markup(): string {
    return this.#writer.toString();
  }

  get #transform(): Matrix {
    return (this.#matrix ??= plainMatrix(this.ctx.getTransform()));
  }

  #newPath(rectangle?: Rectangle): PathRecorder {
    const path = new PathRecorder(() => this.#transform);
    if (rectangle) path.rect(...rectangle);
    return path;
  }

  #followState(): void {
    const methods = this.ctx as unknown as Record<string, Method>;
    const after = (name: string, follow: () => unknown): void => {
      const native = methods[name].bind(this.ctx);
      methods[name] = (...values) => {
        native(...values);
        follow();
      };
    };
    const saved: [Clip, Matrix][] = [];
    for (const name of TRANSFORM_METHODS) after(name, () => (this.#matrix = undefined));
    after('save', () => saved.push([this.#clip, this.#transform]));
    after('restore', () => saved.length && ([this.#clip, this.#matrix] = saved.pop()!));
    for (const name of PATH_METHODS) methods[name] = (...values) => (this.#path[name] as Method)(...values);
  }

  #replaceDrawing(): void {
    const { ctx } = this;
    ctx.beginPath = () => (this.#path = this.#newPath());
    ctx.fill = (first?: Path2D | CanvasFillRule, rule?: CanvasFillRule) =>
      typeof first === 'object' ? this.#paintPath2D('fill', first, rule) : this.#paintPath('fill', this.#path, first);
    ctx.stroke = (path?: Path2D) => (path ? this.#paintPath2D('stroke', path) : this.#paintPath('stroke', this.#path));
    ctx.clip = (first?: Path2D | CanvasFillRule) => typeof first !== 'object' && this.#addClip(first);
    ctx.fillRect = (...rectangle) => this.#paintPath('fill', this.#newPath(rectangle));
    ctx.strokeRect = (...rectangle) => this.#paintPath('stroke', this.#newPath(rectangle));
    ctx.fillText = (...call) => this.#paintText('fill', call);
    ctx.strokeText = (...call) => this.#paintText('stroke', call);
    ctx.drawImage = (image: CanvasImageSource, ...numbers: number[]) => this.#drawImage(image, numbers);
  }

  #addClip(rule?: CanvasFillRule): void {
    const shape = this.#path.toMarkup(this.decimals ?? 0);
    const id = this.decimals !== null && this.#writer.define(tag('clipPath', { 'clip-rule': rule }, shape));
    this.#clip = {
      wrappers: [{ 'clip-path': `url(#${id})` }, ...this.#clip.wrappers],
      box: overlap(this.#path.box, this.#clip.box),
    };
  }

  /** Notes that something is drawn in `box`. Returns the part of it that shows, or null when nothing is to be written. */
  #ink(box: Box, kind: PaintKind): Box | null {
    const shown = overlap(
      box,
      this.#clip.box,
      kind === 'stroke' ? (this.ctx.lineWidth * scaleOf(this.#transform)) / 2 : 0,
    );
    if (!(shown.x0 <= shown.x1 && shown.y0 <= shown.y1)) return null;
    extendBox(this.inked, shown.x0, shown.y0);
    extendBox(this.inked, shown.x1, shown.y1);
    return this.decimals === null ? null : shown;
  }

  #paintPath(kind: PaintKind, path: PathRecorder, rule?: CanvasFillRule): void {
    const m = this.#transform;
    const box = this.#ink(path.box, kind);
    if (!box || !scaleOf(m)) return;
    const decimals = this.decimals!;
    const ownData = (): string => path.toData(decimals + 3, inverse(m));
    // A stretched transform also stretches the pen, so such a stroke keeps its own coordinates.
    const isStretched = kind === 'stroke' && !keepsShape(m);
    const style = this.#paints.attributes(kind, isStretched ? IDENTITY : m);
    if (!style) return this.#paintPixels(kind, box, new Path2D(ownData()), rule);
    if (rule === 'evenodd') style['fill-rule'] = rule;
    this.#write(isStretched ? tag('path', { d: ownData(), transform: matrixText(m) }) : path.toMarkup(decimals), style);
  }

  #paintPath2D(kind: PaintKind, path: Path2D, rule?: CanvasFillRule): void {
    if (!this.ruler.onCanvas) throw new Error('A Path2D cannot be read without a canvas. Draw with the path methods.');
    this.#probe ??= new PathProbe(this.ctx.canvas.width, this.ctx.canvas.height);
    const box = this.#ink(this.#probe.boxOf(path, this.#transform), kind);
    if (box) this.#paintPixels(kind, box, path, rule);
  }

  #paintPixels(kind: PaintKind, box: Box, path: Path2D, rule?: CanvasFillRule): void {
    const draw = (ctx: CanvasRenderingContext2D): void => (kind === 'fill' ? ctx.fill(path, rule) : ctx.stroke(path));
    this.#write(patchMarkup(this.ctx, this.#transform, box, draw));
  }

  #paintText(kind: PaintKind, call: TextCall): void {
    const placed = placeText(this.ctx, this.#transform, call);
    const box = placed && this.#ink(placed.box, kind);
    if (!box) return;
    const text = textElement(this.ctx, this.#transform, placed, this.decimals!, this.ruler);
    const style = this.#paints.attributes(kind, text.toElement);
    if (style) this.#write(text.markup, { ...text.font, ...style });
    else this.#write(patchMarkup(this.ctx, this.#transform, box, (ctx) => ctx[`${kind}Text`](...call)));
  }

  #drawImage(image: CanvasImageSource, numbers: number[]): void {
    if (isLinkedImage(image)) return this.#linkImage(image, numbers as Rectangle);
    const size = sizeOf(image);
    const crop = numbers.length === 8 ? numbers.splice(0, 4) : null;
    const [x, y, width = size[0], height = size[1]] = numbers;
    const [sourceX, sourceY, sourceWidth, sourceHeight] = crop ?? [0, 0, ...size];
    const scale = [width / sourceWidth, height / sourceHeight];
    if (!size[0] || !size[1] || !Number.isFinite(x + y + scale[0] + scale[1])) return;
    if (!this.#ink(transformedBox(this.#transform, x, y, width, height), 'fill')) return;

    const id = this.#imageIds.get(image) ?? this.#writer.define(imageMarkup(image));
    // A canvas or a video may show something else by the next call.
    if ('naturalWidth' in image || 'close' in image) this.#imageIds.set(image, id);
    const m = multiply(this.#transform, { a: scale[0], b: 0, c: 0, d: scale[1], e: x, f: y });
    const { globalAlpha } = this.ctx;
    const place = { transform: matrixText(m), opacity: globalAlpha < 1 ? round(globalAlpha) : undefined };
    if (!crop) return this.#write(tag('use', { 'xlink:href': `#${id}`, ...place }));
    const moved = tag('use', { 'xlink:href': `#${id}`, x: -sourceX, y: -sourceY });
    this.#write(tag('g', place, tag('svg', { width: sourceWidth, height: sourceHeight }, moved)));
  }

  /** Its proportions are unknown, so it is left to the viewer to cover the rectangle with its middle. */
  #linkImage({ href }: LinkedImage, [x, y, width, height]: Rectangle): void {
    if (!this.#ink(transformedBox(this.#transform, x, y, width, height), 'fill')) return;
    const { globalAlpha } = this.ctx;
    const size = { x: round(x), y: round(y), width: round(width), height: round(height) };
    const place = { transform: matrixText(this.#transform), opacity: globalAlpha < 1 ? round(globalAlpha) : undefined };
    this.#write(tag('image', { ...size, ...place, preserveAspectRatio: 'xMidYMid slice', 'xlink:href': href }));
  }

  #write(markup: string, style: Attributes = {}): void {
    if (!markup) return;
    const operation = this.ctx.globalCompositeOperation;
    const filter = this.#paints.filter();
    const wrappers = [...(filter ? [{ filter }] : []), ...this.#clip.wrappers];
    if (!NOT_BLENDS.test(operation)) {
      wrappers.push({ style: `mix-blend-mode:${operation === 'lighter' ? 'plus-lighter' : operation}` });
    }
    this.#writer.add(markup, style, wrappers, operation === 'destination-over');
  }
}
