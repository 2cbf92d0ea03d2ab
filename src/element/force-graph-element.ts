import type { Fields } from '../graph/types.js';
import { GraphElement } from './graph-element.js';
import { readFile } from './read-file.js';

/** An interactive force-directed graph on a canvas. */
export class ForceGraphElement<N = Fields, L = Fields> extends GraphElement<N, L> {
  protected static override readFile = readFile;
}
