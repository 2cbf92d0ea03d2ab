import { linkedImage } from '../../plugin.js';

/** Images that no node has any longer are kept up to this number, in case they come back. */
const MAX_UNUSED = 500;

export interface ImageListener {
  loaded(): void;
  failed(url: string): void;
}

function request(url: string, crossOrigin: string | null): Promise<HTMLImageElement> {
  return new Promise((resolve, reject) => {
    const element = Object.assign(new Image(), { crossOrigin, onload: () => resolve(element), onerror: reject });
    element.src = url;
  });
}

/** Asks another origin for CORS first, because only such an image can be exported. */
async function load(url: string): Promise<HTMLImageElement> {
  const { protocol, origin } = new URL(url, document.baseURI);
  const isForeign = protocol.startsWith('http') && origin !== location.origin;
  return isForeign ? request(url, 'anonymous').catch(() => request(url, null)) : request(url, null);
}

/** Loads each URL once. */
export class ImageStore {
  /** The number of images that are loading. */
  pending = 0;
  /** Null until loaded, and after a failure. */
  readonly #images = new Map<string, HTMLImageElement | null>();

  /** Without a canvas nothing is loaded, and an SVG file refers to each image by its address. */
  constructor(
    private readonly hasCanvas: boolean,
    private readonly listener: ImageListener,
  ) {}

  /** The image, if it is there. The first call starts loading it. */
  get(url: string): HTMLImageElement | null {
    if (!this.hasCanvas) return linkedImage(url);
    if (!this.#images.has(url)) void this.#load(url);
    return this.#images.get(url) ?? null;
  }

  /** Evicts the images that no node uses, the oldest first. */
  keep(used: ReadonlySet<string>): void {
    const unused = [...this.#images.keys()].filter((url) => !used.has(url));
    for (const url of unused.slice(0, -MAX_UNUSED)) this.#images.delete(url);
  }

  async #load(url: string): Promise<void> {
    this.#images.set(url, null);
    this.pending++;
    const image = await load(url).catch(() => null);
    this.pending--;
    if (!image) return this.listener.failed(url);
    this.#images.set(url, image);
    this.listener.loaded();
  }
}
