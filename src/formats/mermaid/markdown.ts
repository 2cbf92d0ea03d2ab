// Finds the diagrams of a Mermaid or Markdown file, and chooses one.

import { GraphError } from '../../errors.js';
import { howToChoose, noSuchPart, wantedPart } from '../parts.js';
import { lineAt } from '../syntax-error.js';
import type { Reading } from '../types.js';
import { startOfDiagram } from './preamble.js';
import { FENCE, FLOWCHART, OTHER_DIAGRAM } from './signature.js';

export type Kind = 'flowchart' | 'state' | 'class' | 'er' | 'mindmap';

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

function headOf(body: string): string {
  return `${body.slice(startOfDiagram(body)).slice(0, 100)}\n`;
}

function kindOf(body: string): Kind | undefined {
  const head = headOf(body);
  if (FLOWCHART.test(head)) return 'flowchart';
  return /^(?:(?:state|class|er)(?=Diagram\b)|mindmap\b)/.exec(head)?.[0] as Kind | undefined;
}

/** The diagram that the file's name asks for, or else the first that can be read, on the lines that it has in the file. */
export function findDiagram(file: string, reading: Reading): { kind: Kind; text: string } {
  const blocks = FENCE.test(file) ? [...codeBlocks(file)] : [{ start: 0, body: file }];
  const wanted = wantedPart(reading);
  const index =
    wanted === undefined
      ? Math.max(
          0,
          blocks.findIndex(({ body }) => kindOf(body)),
        )
      : wanted - 1;
  if (!blocks[index]) throw noSuchPart(wanted!, blocks.length, 'diagram');
  const { start, body } = blocks[index];
  const kind = kindOf(body);
  const other = !kind && OTHER_DIAGRAM.exec(headOf(body))?.[0];
  if (other) {
    const read = 'Only flowcharts, mind maps, and state, class and ER diagrams are read.';
    throw new GraphError('unknown-format', `This is a Mermaid ${other}. ${read}`);
  }
  const line = lineAt(file, start);
  if (blocks.length > 1 && !wanted) {
    const message = `The file holds ${blocks.length} diagrams. Only #${index + 1}, on line ${line}, is drawn.`;
    reading.reporter.warn('left-out', `${message} ${howToChoose(((index + 1) % blocks.length) + 1)}`);
  }
  // The reader of flowcharts says what it found in place of a keyword.
  return { kind: kind ?? 'flowchart', text: '\n'.repeat(line - 1) + body };
}
