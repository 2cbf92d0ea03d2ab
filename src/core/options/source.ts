import type { GraphFormat } from '../../formats/types.js';
import { graphSource, text, url } from './option.js';

export class SourceOptions {
  /**
   * The URL of a graph file, such as JSON, CSV, an Excel workbook, GraphML, GEXF, GML, DOT, Mermaid or Turtle, gzipped
   * or not. Whichever of `src` and `data` was set last is shown.
   */
  src = graphSource(url('paint'));
  /** The URL of a table of nodes (CSV, TSV, JSON or a workbook), whose fields join the nodes of `src` by id. */
  nodesSrc = text<string | undefined>(undefined, 'paint');
  /** The format of `src`, for a file whose content and name leave it open. */
  format = text<GraphFormat | undefined>(undefined, 'paint');
  /** The encoding of `src`, such as `windows-1251`, where the file names none. */
  encoding = text<string | undefined>(undefined, 'paint');
}
