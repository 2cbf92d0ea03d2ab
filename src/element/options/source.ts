import { text } from './option.js';

export class SourceOptions {
  /** The URL of a graph file. Whichever of `src` and `data` was set last is shown. */
  src = text<string | undefined>(undefined, 'paint');
}
