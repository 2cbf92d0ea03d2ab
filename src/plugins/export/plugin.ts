import type { Plugin, PluginHost, PluginInstance } from '../../core/contract.js';
import { writeImage } from './image-file.js';
import type { Members } from './index.js';
import { checkOptions, type ExportOptions, type ImageOptions } from './options.js';
import { Picture } from './picture.js';
import { whenLoaded, whenReady } from './readiness.js';
import { writeSvg } from './svg-file.js';

async function takePicture(host: PluginHost, options: ImageOptions): Promise<Picture> {
  checkOptions(options);
  await whenReady(host);
  const panelAt = await host.use('exportPanel')?.();
  const picture = new Picture(host, options, panelAt);
  // Measuring the whole graph may have asked for images that had never been in view.
  if (!host.loading) return picture;
  await whenLoaded(host);
  return new Picture(host, options, panelAt);
}

/** Supplies the element's `toSVG()` and `toBlob()`. */
class Exporter implements Members {
  constructor(private readonly host: PluginHost) {}

  async toSVG(options: ExportOptions = {}): Promise<string> {
    return writeSvg(await takePicture(this.host, options), options.scale ?? 1, this.host.element.ariaLabel);
  }

  async toBlob(options: ImageOptions = {}): Promise<Blob> {
    return writeImage(await takePicture(this.host, options), options, this.host.problems);
  }
}

export default { name: 'export', setup: (host) => new Exporter(host) as PluginInstance } satisfies Plugin;
