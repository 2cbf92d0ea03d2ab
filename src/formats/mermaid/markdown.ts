import { GraphError, type Reporter } from '../../errors.js';
import { lineAt } from '../syntax-error.js';
import { FENCE, FLOWCHART, OTHER_DIAGRAM, PREAMBLE } from './signature.js';

/** Where a diagram's first keyword is. */
export function startOfDiagram(text: string): number {
  let at = (PREAMBLE.lastIndex = 0);
  while (PREAMBLE.test(text)) at = PREAMBLE.lastIndex;
  return at;
}

function* codeBlocks(text: string): Generator<{ start: number; body: string }> {
  const opening = new RegExp(FENCE, 'gim');
  for (let match; (match = opening.exec(text));) {
    const start = opening.lastIndex;
    const closing = new RegExp(`^[ \\t]*${match[1].slice(0, 3)}+[ \\t]*$`, 'gm');
    closing.lastIndex = start;
    const end = closing.exec(text)?.index ?? text.length;
    yield { start, body: text.slice(start, end) };
    opening.lastIndex = end;
  }
}

/** The first flowchart of a Mermaid or Markdown file, on the lines that it has in the file. */
export function findFlowchart(text: string, reporter: Reporter): string {
  const headOf = (body: string): string => body.slice(startOfDiagram(body)).slice(0, 100);
  const blocks = FENCE.test(text) ? [...codeBlocks(text)] : [{ start: 0, body: text }];
  const block = blocks.find(({ body }) => FLOWCHART.test(headOf(body)));
  const other = !block && OTHER_DIAGRAM.exec(headOf(blocks[0].body))?.[0];
  if (other) throw new GraphError('unknown-format', `This is a Mermaid ${other}. Only Mermaid flowcharts are read.`);
  const { start, body } = block ?? blocks[0];
  const line = lineAt(text, start);
  if (blocks.length > 1) {
    reporter.warn('left-out', `The file holds ${blocks.length} diagrams. Only the flowchart on line ${line} is drawn.`);
  }
  return '\n'.repeat(line - 1) + body;
}
