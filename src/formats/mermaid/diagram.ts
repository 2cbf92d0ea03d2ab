// What all kinds of Mermaid diagram share: the header, comments, directions, styles and notes.

import { isPause, type Steps } from '../../steps.js';
import type { TextStyle } from '../cards.js';
import { DrawingBuilder } from '../drawing-builder.js';
import { drawEmphasis, isEmphasized, styledLines } from '../emphasis.js';
import type { Place } from '../groups.js';
import type { Fields } from '../records.js';
import { lineAt } from '../syntax-error.js';
import type { Direction, ParsedGraph, Reading } from '../types.js';
import { settingIn, startOfDiagram, titleIn } from './preamble.js';
import { labelHtml, labelText, Scanner } from './scanner.js';
import { StyleSheet } from './styles.js';

const DIRECTIONS: Record<string, Direction> = { BT: 'bu', '^': 'bu', LR: 'lr', '>': 'lr', RL: 'rl', '<': 'rl' };
const FILLER = /[\s;]+|%%\{[^]*?(?:\}%%|$)|%%.*/y;
/** Links, callbacks and accessibility texts have no effect. */
const IGNORED = /click[ \t]+[^\s&=:<|}.-](?:"[^"]*"|[^\n;])*|accDescr\s*\{[^}]*\}|acc(?:Title|Descr)[ \t]*:.*/y;
const DIRECTION = /direction[ \t]+(T[BD]|BT|RL|LR)\b/y;
const TITLE = /title[ \t]+(?![^\n]{0,200}(?:--|\.\.))([\p{L}\d].*)/uy;
/** The style or the attribute of a tag in a label. */
const ALIGNMENT = /(?:text-align *: *|\balign=["']?)(left|right)\b[^<>]{0,200}>/;

export function directionFor(word: string): Direction {
  return DIRECTIONS[word] ?? 'td';
}

export class Diagram {
  readonly scanner: Scanner;
  readonly builder: DrawingBuilder;
  readonly styles: StyleSheet;
  /** The match of the header. */
  readonly header: RegExpExecArray;
  direction: Direction = 'td';
  readonly #preamble: string;
  readonly #counts = new Map<string, number>();
  /** The nodes' labels, as they are written. */
  readonly #labels = new Map<Fields, string>();
  #work = 0;

  constructor(text: string, reading: Reading, header: RegExp) {
    this.scanner = new Scanner(text);
    this.builder = new DrawingBuilder(reading);
    this.styles = new StyleSheet(this.builder);
    this.scanner.at = startOfDiagram(text);
    this.#preamble = text.slice(0, this.scanner.at);
    this.header = this.scanner.expect(header, 'the kind of diagram, such as "flowchart" or "classDiagram"');
    this.#setCaption(titleIn(this.#preamble));
  }

  /** Counts a piece of work, and says whether the reader should yield. */
  get pauses(): boolean {
    return isPause(this.#work++);
  }

  /** Moves to the next statement, past comments and what has no effect. False at the end. */
  *next(): Steps<boolean> {
    const { scanner } = this;
    do if (this.pauses) yield scanner.progress;
    while (scanner.take(FILLER) ?? scanner.take(IGNORED));
    return scanner.at < scanner.text.length;
  }

  /** Reads `direction LR`, if that follows. */
  takeDirection(): Direction | undefined {
    const word = this.scanner.take(DIRECTION)?.[1];
    return word ? directionFor(word) : undefined;
  }

  /** Reads `title Some words`, which people write as in Mermaid's other kinds. */
  takeTitle(): boolean {
    const title = this.scanner.take(TITLE)?.[1];
    this.#setCaption(title);
    return !!title;
  }

  /** The line that is being read, for a later message. */
  here(): Place {
    const { text, at } = this.scanner;
    return () => `on line ${lineAt(text, at)}`;
  }

  /** A node for something that has no id of its own: `stem`, then `stem (2)` and so on. */
  newNode(stem: string): Fields {
    let count = this.#counts.get(stem) ?? 1;
    const idOf = (): string => (count > 1 ? `${stem} (${count})` : stem);
    while (this.builder.nodes.has(idOf())) count++;
    this.#counts.set(stem, count);
    return this.builder.node(idOf());
  }

  setLabel(node: Fields, label: string): void {
    node.name = node.label = labelText(label);
    this.#labels.set(node, label);
    this.builder.setDrawn(node, 'textAlign', ALIGNMENT.exec(label)?.[1]);
  }

  addNote(text: string): Fields {
    const note: Fields = Object.assign(this.newNode('[note]'), { shape: 'note', shapeName: 'note' });
    this.setLabel(note, text);
    if (note.name.includes('\n')) this.builder.setDrawn(note, 'textAlign', 'left');
    return note;
  }

  /** The line between a note and what it is about. */
  tie(source: unknown, target: unknown): Fields {
    const link = Object.assign(this.builder.link(source, target), { directed: false });
    this.builder.setLineStyle(link, 'dotted');
    return link;
  }

  /** Without a direction, the caller chooses the layout. */
  *finish(direction: Direction | undefined): Steps<ParsedGraph> {
    const { builder, styles } = this;
    for (const node of builder.nodes.values()) {
      this.#emphasize(node, styles.applyToNode(node));
      if (this.pauses) yield;
    }
    builder.drawAsDiagram(direction);
    // Mermaid draws right angles, unless the file asks for a curve. Its `linear` goes round nodes, which `straight` does not.
    const curve = settingIn(this.#preamble, 'curve') ?? 'step';
    if (/^(step|rounded)/.test(curve) && builder.info.defaultOptions?.layout === 'layered')
      builder.useOptions({ linkRouting: 'orthogonal' });
    return yield* builder.finish();
  }

  #emphasize(node: Fields, style: TextStyle): void {
    const html = labelHtml(this.#labels.get(node) ?? '');
    if (!(html.includes('<') || isEmphasized(style)) || node.rows || !this.builder.textOf(node)) return;
    const lines = html ? styledLines(html, labelText) : [{ text: this.builder.textOf(node) }];
    const styled = lines.map((line) => ({ ...style, ...line }));
    drawEmphasis(this.builder, node, styled, node.textAlign);
  }

  #setCaption(title: string | undefined): void {
    if (title) this.builder.info.caption = labelText(title);
  }
}
