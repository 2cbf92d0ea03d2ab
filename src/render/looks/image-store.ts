/** Images that no node has any longer are kept up to this number, in case they come back. */
const MAX_UNUSED = 500;

export interface NodeImage {
  element: HTMLImageElement;
  /** Its server allows showing it, but not reading it, so it cannot be exported. */
  isOpaque: boolean;
}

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

function taintsCanvas(element: HTMLImageElement): boolean {
  const ctx = Object.assign(document.createElement('canvas'), { width: 1, height: 1 }).getContext('2d')!;
  ctx.drawImage(element, 0, 0, 1, 1);
  try {
    ctx.getImageData(0, 0, 1, 1);
    return false;
  } catch {
    return true;
  }
}

/** Asks another origin for CORS first, because only such an image can be exported. */
async function load(url: string): Promise<NodeImage> {
  const { protocol, origin } = new URL(url, document.baseURI);
  const isHttp = protocol.startsWith('http');
  if (isHttp && origin !== location.origin) {
    const shared = await request(url, 'anonymous').catch(() => null);
    return { element: shared ?? (await request(url, null)), isOpaque: !shared };
  }
  const element = await request(url, null);
  // A URL of the page's own origin may have been redirected to another, and a file is an origin of its own.
  return { element, isOpaque: (isHttp || protocol === 'file:') && taintsCanvas(element) };
}

/** Loads each URL once. */
export class ImageStore {
  /** How many are under way. */
  pending = 0;
  /** Null until loaded, and after a failure. */
  readonly #images = new Map<string, NodeImage | null>();

  constructor(private readonly listener: ImageListener) {}

  /** The image, if it is there. */
  peek(url: string): NodeImage | null {
    return this.#images.get(url) ?? null;
  }

  /** As `peek`, but the first call starts loading it. */
  get(url: string): NodeImage | null {
    if (!this.#images.has(url)) void this.#load(url);
    return this.peek(url);
  }

  /** Lets go of the images of data that has gone, the oldest first. */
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
