import { GraphError, type Plugin, type PluginHost, type PluginInstance } from '../../plugin.js';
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
    const { host } = this;
    const picture = await takePicture(host, options);
    return writeSvg(picture, options.scale ?? 1, host.element.ariaLabel, host.measure.ruler);
  }

  async toBlob(options: ImageOptions = {}): Promise<Blob> {
    if (!this.host.measure.ruler.onCanvas) {
      throw new GraphError('export-failed', 'toBlob() needs a canvas, and there is none here. Use toSVG().');
    }
    return writeImage(await takePicture(this.host, options), options, this.host.problems);
  }
}

export default { name: 'export', setup: (host) => new Exporter(host) as PluginInstance } satisfies Plugin;
