import { describe, GraphError, isRecord, parseCssColor } from '../../plugin.js';

export interface ExportOptions {
  /** The whole graph, which is the default, or what is in view. */
  area?: 'graph' | 'view';
  /** A CSS colour, or `transparent`. By default, the colour behind the element. */
  background?: string;
  /** Room on each side, in CSS pixels. By default 20 around the graph, and none around the view. */
  padding?: number;
  /** The zoom at which the whole graph is drawn; more labels find room at a higher one. By default, the one that fits. */
  zoom?: number;
  /** Enlarges the finished picture. By default 1 for SVG, and the screen's pixel ratio for an image. */
  scale?: number;
}

export interface ImageOptions extends ExportOptions {
  /** By default `image/png`. */
  type?: 'image/png' | 'image/jpeg' | 'image/webp';
  /** From 0 to 1, for JPEG and WebP. */
  quality?: number;
}

type Rule = [expects: string, accepts: (value: never) => boolean];

const POSITIVE: Rule = ['a number above 0', (value: number) => Number.isFinite(value) && value > 0];

const RULES: Record<keyof ImageOptions, Rule> = {
  area: ['"graph" or "view"', (value: string) => value === 'graph' || value === 'view'],
  background: [
    'a CSS colour',
    (value: string) => globalThis.CSS?.supports('color', value) ?? !!parseCssColor(String(value)),
  ],
  padding: ['a number from 0', (value: number) => Number.isFinite(value) && value >= 0],
  zoom: POSITIVE,
  scale: POSITIVE,
  type: ['a type such as "image/png"', (value: string) => /^image\/[a-z]+$/.test(value)],
  quality: ['a number from 0 to 1', (value: number) => value >= 0 && value <= 1],
};

export function checkOptions(options: ImageOptions): void {
  if (!isRecord(options)) {
    throw new GraphError('invalid-option', `The export options must be an object, but are ${describe(options)}.`);
  }
  for (const [name, [expects, accepts]] of Object.entries(RULES)) {
    const value: unknown = options[name as keyof ImageOptions];
    if (value == null || accepts(value as never)) continue;
    throw new GraphError('invalid-option', `The export option ${name} takes ${expects}, not ${describe(value)}.`);
  }
}
