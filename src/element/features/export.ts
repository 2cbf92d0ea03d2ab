import type { Context } from '../context.js';
import { writeImage } from './export/image-file.js';
import { checkOptions, type ExportOptions, type ImageOptions } from './export/options.js';
import { Picture } from './export/picture.js';
import { whenLoaded, whenReady } from './export/readiness.js';
import { writeSvg } from './export/svg-file.js';

export type { ExportOptions, ImageOptions };

async function takePicture(context: Context, options: ImageOptions): Promise<Picture> {
  checkOptions(options);
  await whenReady(context);
  const picture = new Picture(context, options);
  // Measuring the whole graph may have asked for images that had never been in view.
  if (!context.settling.loading) return picture;
  await whenLoaded(context);
  return new Picture(context, options);
}

export async function toSVG(context: Context, options: ExportOptions = {}): Promise<string> {
  return writeSvg(await takePicture(context, options), options.scale ?? 1, context.host.ariaLabel);
}

export async function toBlob(context: Context, options: ImageOptions = {}): Promise<Blob> {
  return writeImage(await takePicture(context, options), options, context.problems);
}
