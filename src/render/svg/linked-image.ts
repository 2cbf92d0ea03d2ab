/** Stands for an image where none can be loaded. In an SVG file it becomes a reference to its address. */
export interface LinkedImage {
  href: string;
  isLinkedImage: true;
}

export function linkedImage(href: string): HTMLImageElement {
  return { href, isLinkedImage: true } satisfies LinkedImage as unknown as HTMLImageElement;
}

export function isLinkedImage(image: object): image is LinkedImage {
  return 'isLinkedImage' in image;
}
