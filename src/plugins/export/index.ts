import type { PluginEntry } from '../../plugin.js';
import type { ExportOptions, ImageOptions } from './options.js';

export interface Members {
  /** The graph as a standalone SVG file. */
  toSVG(options?: ExportOptions): Promise<string>;
  /** The graph as an image, by default a PNG. */
  toBlob(options?: ImageOptions): Promise<Blob>;
}

export const entry: PluginEntry = {
  name: 'export',
  methods: ['toSVG', 'toBlob'],
};
