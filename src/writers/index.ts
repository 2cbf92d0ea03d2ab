import { describe, GraphError, type Reporter } from '../errors.js';
import type { GraphData } from '../graph/types.js';
import { writeCsv } from './csv.js';
import { writeDot } from './dot.js';
import { WRITTEN_FORMATS, writtenFormat, type WrittenFormat } from './formats.js';
import { writeGexf } from './gexf.js';
import { writeGml } from './gml.js';
import { writeGraphml } from './graphml.js';
import { writeJson } from './json.js';
import { Losses } from './losses.js';
import { writeMermaid } from './mermaid.js';
import { readModel, type Model, type WriteOptions } from './model.js';

export type { WriteOptions, WrittenFormat };

type Writer = (model: Model, losses: Losses) => Iterable<string>;

const WRITERS: Record<WrittenFormat, [name: string, write: Writer]> = {
  json: ['JSON', writeJson],
  graphml: ['GraphML', writeGraphml],
  gexf: ['GEXF', writeGexf],
  gml: ['GML', writeGml],
  dot: ['DOT', writeDot],
  mermaid: ['Mermaid', writeMermaid],
  csv: ['CSV', writeCsv],
};

/**
 * The text of a file with this data, such as that of `getData()` or `parseGraph()`. What the format cannot hold goes to
 * `onWarning`. It throws an error with the code `unknown-format`, `invalid-data` or `invalid-layout`.
 */
export function writeGraph<N, L>(data: GraphData<N, L>, format: WrittenFormat, options: WriteOptions = {}): string {
  const known = writtenFormat(format);
  if (!known) {
    throw new GraphError('unknown-format', `The format ${describe(format)} is none of ${WRITTEN_FORMATS.join(', ')}.`);
  }
  const { onWarning = ({ message }) => console.warn(message) } = options;
  const warn = (code: string, message: string): void => onWarning({ code, message });
  const reporter: Reporter = { warn, threw: (where, error) => warn('callback-error', `${where} threw: ${error}`) };
  const [name, write] = WRITERS[known];
  const losses = new Losses();
  const lines = [...write(readModel(data, options, reporter), losses), ''];
  losses.report(reporter, name);
  return lines.join(known === 'csv' ? '\r\n' : '\n');
}
