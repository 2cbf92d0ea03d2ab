// `mindmap`: a tree that is given by indentation.

import type { Steps } from '../../steps.js';
import type { Fields } from '../records.js';
import type { ParsedGraph, Reading } from '../types.js';
import { Diagram } from './diagram.js';
import { asMarkdown, labelText } from './scanner.js';

const HEADER = /mindmap/y;
const FILLER = /\s+|%%\{[^]*?(?:\}%%|$)|%%.*|acc(?:Title|Descr)[ \t]*:.*|accDescr[ \t]*\{[^}]*\}/y;
/** The brackets around a node's text, longest first, with Mermaid's name for the shape and the element's. */
const BRACKETS: [open: RegExp, close: RegExp, shapeName: string, shape: string][] = [
  [/\(\(/y, /\)\)/y, 'circle', 'circle'],
  [/\)\)/y, /\(\(/y, 'bang', 'octagon'],
  [/\{\{/y, /\}\}/y, 'hexagon', 'hexagon'],
  [/\(-/y, /-\)/y, 'cloud', 'cloud'],
  [/\(/y, /\)/y, 'rounded', 'text'],
  [/\)/y, /\(/y, 'cloud', 'cloud'],
  [/\[/y, /\]/y, 'rect', 'box'],
];
/** For each main branch, the colour of its lines and its first node, and the tint of the nodes beyond. */
const COLORS = [
  ['#3b73c4', '#dce8f9'],
  ['#c4590f', '#fce5d2'],
  ['#1f8462', '#d5f0e5'],
  ['#b5487f', '#f8dfec'],
  ['#7659c2', '#e7e0f9'],
  ['#8f7008', '#f7edc6'],
  ['#147f96', '#d3eef4'],
  ['#c4403f', '#fbdedd'],
  ['#5b7f1e', '#e4f0cf'],
  ['#85634a', '#eee3da'],
];
/** By depth. */
const VALUES = [2.2, 1.35];
const LINK_WIDTHS = [0, 4, 2.5, 1.5];

interface Level {
  node: Fields;
  indent: number;
  colors?: string[];
}

class MindMapReader extends Diagram {
  /** From the root to the last node. */
  readonly #path: Level[] = [];
  #branches = 0;

  *read(): Steps<ParsedGraph> {
    const { scanner, builder } = this;
    for (;;) {
      while (scanner.take(FILLER)) if (this.pauses) yield scanner.progress;
      if (scanner.at >= scanner.text.length) break;
      if (!this.#takeDecoration()) this.#line();
    }
    builder.directed = false;
    builder.useOptions({ layout: 'radial', ...(this.#path.length && { rootNode: this.#path[0].node.id }) });
    return yield* this.finish(undefined);
  }

  /** An icon or classes, which belong to the node before them and need the page's own CSS. */
  #takeDecoration(): boolean {
    const [match, icon, classes] = this.scanner.take(/::icon\(([^)\n]*)\)|:::(.*)/y) ?? [];
    const node = this.#path.at(-1)?.node;
    if (node && match) Object.assign(node, icon ? { icon } : { class: classes?.trim() });
    return !!match;
  }

  #line(): void {
    const { scanner, builder } = this;
    const path = this.#path;
    const indent = scanner.at - scanner.text.lastIndexOf('\n', scanner.at) - 1;
    while (path.length > 1 && path.at(-1)!.indent >= indent) path.pop();
    const parent = path.at(-1);
    if (parent && parent.indent >= indent) throw scanner.unexpected('a line that is indented further than the root');
    // A root on the line of the keyword is above all others.
    const isInHeader = scanner.text.lastIndexOf('\n', scanner.at) < this.header.index;
    const node = this.#node();
    const depth = path.length;
    const colors = depth === 1 ? COLORS[this.#branches++ % COLORS.length] : parent?.colors;
    path.push({ node, indent: isInHeader ? -1 : indent, colors });
    if (VALUES[depth]) node.val = VALUES[depth];
    if (!parent || !colors) return;
    Object.assign(node, { branch: path[1].node.name, color: colors[depth === 1 ? 0 : 1] });
    builder.setBorder(node, colors[0]);
    Object.assign(builder.link(parent.node.id, node.id), { color: colors[0], width: LINK_WIDTHS[Math.min(depth, 3)] });
  }

  #node(): Fields {
    const { scanner } = this;
    const id = scanner.take(/(?:[^\n()[{]|\{(?!\{))*/y)![0].trim();
    const [, close, shapeName = 'default', shape = 'stadium'] = BRACKETS.find(([open]) => scanner.take(open)) ?? [];
    let text = id;
    if (close) {
      text = scanner.quoted() ?? this.#textBefore(close);
      scanner.expect(close, 'the closing bracket');
      scanner.expect(/(?=\n|%%|::icon\(|:::|$)/y, 'the end of the line');
    }
    const label = asMarkdown(text);
    const node = this.newNode(id || labelText(label));
    this.setLabel(node, label);
    return Object.assign(node, { shape, shapeName });
  }

  #textBefore(close: RegExp): string {
    return this.scanner.expect(new RegExp(`[^]*?(?=${close.source})`, 'y'), 'a text with its closing bracket')[0];
  }
}

export function read(text: string, reading: Reading): Steps<ParsedGraph> {
  return new MindMapReader(text, reading, HEADER).read();
}
