import type { GraphViewSetup } from '../core/graph-view.js';
import { KeyboardController } from '../core/keyboard.js';
import { SourceController } from '../core/source.js';
import type { Fields } from '../graph/types.js';
import { GraphElement } from './graph-element.js';
import { viewOf } from './option-host.js';
import { readFile } from './read-file.js';

/** An interactive force-directed graph on a canvas. */
export class ForceGraphElement<N = Fields, L = Fields> extends GraphElement<N, L> {
  protected static override parts: Pick<GraphViewSetup, 'loadKeyboard' | 'createSource'> = {
    loadKeyboard: (use) => use(KeyboardController),
    createSource: (parts) => new SourceController(parts, readFile),
  };

  /** Reads a graph file, such as one that the user dropped, and shows it. Rejects when it cannot be read. */
  load(file: Blob): Promise<void> {
    return viewOf(this).flush().source!.load(file);
  }
}
