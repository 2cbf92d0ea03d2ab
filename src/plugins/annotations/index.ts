import { json, type Fields, type LiveNode, type PluginEntry, type ValuesOf } from '../../plugin.js';
import type { Annotation } from './types.js';

export interface Events<N = Fields, L = Fields> {
  /** One of `annotations` was clicked. `node` is the one that it is anchored to. */
  'annotation-click': { annotation: Annotation<N, L>; node: LiveNode<N> | undefined; sourceEvent: MouseEvent };
}

export class AnnotationOptions<N, L> {
  /** Shapes drawn as SVG over the canvas, in graph coordinates. */
  annotations = json<readonly Annotation<N, L>[]>('paint');
}

export type Options<N = Fields, L = Fields> = ValuesOf<AnnotationOptions<N, L>>;

/**
 * @csspart annotations - The SVG that holds the annotations.
 * @csspart annotation - Each annotation. Its classes are parts too.
 */
export const entry: PluginEntry<Options> = {
  name: 'annotations',
  options: new AnnotationOptions(),
  isWanted: (o) => o.annotations,
};
