import { encodeImage, GraphError, imageAddress, type Reporter } from '../../plugin.js';
import type { ImageOptions } from './options.js';
import type { Picture } from './picture.js';
import { wrapInSvg } from './svg-file.js';

/** Limits of the formats. A browser may silently crop a larger picture. */
const MAX_SIDE: Record<string, number> = { 'image/webp': 16_383, 'image/jpeg': 65_500 };

/** One image that the page may not read would make the whole canvas unreadable. */
function skipUnreadableImages(ctx: CanvasRenderingContext2D, reporter: Reporter): void {
  const readable = new Map<CanvasImageSource, boolean>();
  const drawImage = ctx.drawImage.bind(ctx) as (image: CanvasImageSource, ...numbers: number[]) => void;
  ctx.drawImage = (image: CanvasImageSource, ...numbers: number[]) => {
    if (!readable.has(image)) {
      readable.set(image, encodeImage(image, 1, 1) !== null);
      const name = imageAddress(image) || 'A picture';
      if (!readable.get(image)) {
        reporter.warn('image-unreadable', `${name} is left out of the export: its server does not allow it (CORS).`);
      }
    }
    if (readable.get(image)) drawImage(image, ...numbers);
  };
}

async function decodeSvg(markup: string): Promise<HTMLImageElement> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(markup)}`;
  await image.decode().catch((cause: unknown) => {
    const message = 'The annotations cannot be drawn. A Content-Security-Policy must allow data: in img-src.';
    throw new GraphError('export-failed', message, { cause });
  });
  return image;
}

/** For a type that it cannot write, a browser may give a PNG. That counts as a failure. */
function blobOf(canvas: HTMLCanvasElement, type: string, quality?: number): Promise<Blob | null> {
  return new Promise((resolve) => canvas.toBlob((blob) => resolve(blob?.type === type ? blob : null), type, quality));
}

/** Null where the browser has no such canvas. Firefox tells so by throwing, as late as the first call that draws. */
function allocate(canvas: HTMLCanvasElement, width: number, height: number): CanvasRenderingContext2D | null {
  try {
    const ctx = Object.assign(canvas, { width, height }).getContext('2d')!;
    ctx.fillRect(0, 0, 1, 1);
    ctx.clearRect(0, 0, 1, 1);
    ctx.resetTransform();
    return canvas.width === width && canvas.height === height ? ctx : null;
  } catch {
    return null;
  }
}

export async function writeImage(picture: Picture, options: ImageOptions, reporter: Reporter): Promise<Blob> {
  const [type, scale] = [options.type ?? 'image/png', options.scale ?? devicePixelRatio];
  const { viewport, overlay } = picture;
  const [width, height] = [viewport.width, viewport.height].map((side) => Math.max(1, Math.round(side * scale)));
  const tooLarge = (): GraphError => {
    const problem = `An image of ${width} × ${height} pixels is more than this browser can make as ${type}.`;
    return new GraphError('too-large', `${problem} Lower the scale or the zoom, or use toSVG().`);
  };
  const canvas = document.createElement('canvas');
  try {
    const ctx = !(Math.max(width, height) > MAX_SIDE[type]) && allocate(canvas, width, height);
    if (!ctx) throw tooLarge();
    skipUnreadableImages(ctx, reporter);
    ctx.save();
    picture.draw(ctx, scale);
    ctx.restore();
    ctx.resetTransform();
    if (overlay) ctx.drawImage(await decodeSvg(wrapInSvg(picture, scale, overlay)), 0, 0);
    // As on the page, the background lies behind the canvas. JPEG has no alpha, and would turn it black.
    ctx.globalCompositeOperation = 'destination-over';
    for (const color of [picture.background, type === 'image/jpeg' ? '#fff' : 'transparent']) {
      ctx.fillStyle = color;
      ctx.fillRect(0, 0, width, height);
    }
    const blob = await blobOf(canvas, type, options.quality);
    if (blob) return blob;
    // A browser gives no reason, so a canvas that is surely small enough tells the two causes apart.
    if (await blobOf(allocate(document.createElement('canvas'), 1, 1)!.canvas, type)) throw tooLarge();
    throw new GraphError('export-failed', `This browser cannot write ${type}.`);
  } finally {
    // Safari counts a canvas against its memory limit until it is collected.
    canvas.width = canvas.height = 0;
  }
}
