import type { Context } from '../context.js';

export interface ExportOptions {
  area?: 'graph' | 'view';
}

export interface ImageOptions extends ExportOptions {
  scale?: number;
}

export function toSVG(context: Context, options?: ExportOptions): Promise<string> {
  throw new Error('toSVG() is not built yet.', { cause: [context, options] });
}

export function toBlob(context: Context, options?: ImageOptions): Promise<Blob> {
  throw new Error('toBlob() is not built yet.', { cause: [context, options] });
}
