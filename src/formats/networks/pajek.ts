import { describe } from '../../errors.js';
import { DrawingBuilder } from '../drawing-builder.js';
import { checkLimit, MAX_NODES } from '../limits.js';
import { lineStyleIn, nearestShape, setPosition, setShape } from '../appearance.js';
import { setLook, SPREAD_SPACING } from '../looks.js';
import type { Fields } from '../records.js';
import { eachRecord } from '../lines.js';
import { inSteps, type Steps } from '../../steps.js';
import { errorOnLine, lineAt } from '../syntax-error.js';
import type { ParsedGraph, Reading } from '../types.js';
import { decodeEntities } from '../markup.js';
import { inferValue, toDecimal } from '../values.js';
import { Cases } from '../wording.js';

const WORD = /"((?:\\"(?=[^\s])|[^"])*)("?)|\S+/g;
const SHAPE = /^(ellipse|box|diamond|triangle|cross|empty|house|man|woman)$/i;
/** Pajek's colours are those of LaTeX's dvips. These are the ones that CSS names too. */
const CSS_COLOR =
  /^(#[\da-f]{6}|black|white|gray|red|green|blue|yellow|cyan|magenta|orange|purple|brown|pink|violet|maroon|salmon|tan|plum|orchid|thistle|lavender|fuchsia|goldenrod|turquoise|aquamarine|(forest|lime|sea|spring|yellow|light)green|(royal|sky|cadet|cornflower|midnight)blue|greenyellow|orangered|blueviolet|light(yellow|cyan))$/i;

function endsInQuote(record: string): boolean {
  const [, quoted, closing] = [...record.matchAll(WORD)].at(-1)!;
  return quoted !== undefined && !closing && !/^[%#]/.test(record);
}

function wordsOf(line: string, number: number): string[] {
  return Array.from(line.matchAll(WORD), ({ 0: whole, 1: quoted, index }) => {
    // The quote that seems to close a label of several lines opens the next label.
    if (quoted?.includes('\n') && /\S/.test(line[index + whole.length] ?? ''))
      throw errorOnLine(number, 'A quote is never closed.');
    return quoted?.replaceAll('\\"', '"') ?? whole;
  });
}

/** Pajek breaks a label at `\n`. */
function labelText(word: string): string {
  return decodeEntities(word.replace(/\\[\\n]/g, (escape) => (escape === '\\n' ? '\n' : escape)));
}

function toCss(color: unknown): string | undefined {
  if (typeof color !== 'string') return undefined;
  // A compound name such as BrickRed falls back on its last word.
  return [color, /[A-Z][a-z]+$/.exec(color.slice(-20))?.[0] ?? ''].find((name) => CSS_COLOR.test(name))?.toLowerCase();
}

class PajekReader {
  readonly #builder: DrawingBuilder;
  readonly #otherSections = new Cases();
  #section = '';
  /** The name of the section's relation, in a network that has several. */
  #relation?: string;
  #count = -1;
  /** How many vertices the first mode of a two-mode network has. */
  #firstMode = 0;
  /** How many values of a matrix, a partition or a vector have been read. */
  #cells = 0;
  #field = '';
  #hasArcs = false;

  constructor(private readonly reading: Reading) {
    this.#builder = new DrawingBuilder(reading);
  }

  *read(text: string): Steps<ParsedGraph> {
    const builder = this.#builder;
    yield* eachRecord(text, endsInQuote, (line, number) => {
      if (line[0] === '*') return this.#startSection(line, number);
      if (line[0] !== '%' && line[0] !== '#') this.#readLine(wordsOf(line, number), number);
    });
    this.#endSection(lineAt(text, text.trimEnd().length));
    if (this.#count < 0) throw errorOnLine(1, 'Expected "*Vertices".');
    this.#otherSections.report(this.reading.reporter, 'left-out', 'Sections that hold no nodes or links are left out');

    const nodes: Fields[] = [];
    yield* inSteps(this.#count, (i) => nodes.push(builder.node(i + 1)));
    builder.nodes.clear();
    // Pajek draws in the unit square, with y pointing down.
    const inUnitSquare = nodes.every(({ x = 0, y = 0 }) => Math.abs(x) <= 1 && Math.abs(y) <= 1);
    const scale = inUnitSquare ? 2 * SPREAD_SPACING * Math.sqrt(nodes.length) : 1;
    yield* inSteps(nodes.length, (i) => {
      const node = nodes[i];
      builder.nodes.set(node.id, node);
      if (this.#firstMode) node.mode = i < this.#firstMode ? 1 : 2;
      if (node.x !== undefined) setPosition(node, (node.x *= scale), (node.y *= scale), 'down');
    });
    builder.directed = this.#hasArcs;
    return yield* builder.finish();
  }

  /** False when the rest of the file is another network. */
  #startSection(line: string, number: number): boolean {
    this.#endSection(number);
    const [keyword, ...rest] = wordsOf(line, number);
    const section = keyword.slice(1).toLowerCase().replace(/:\d+$/, '');
    if (section === 'vertices' && this.#section === 'values') return true;
    if ((section === 'vertices' || section === 'network') && this.#count >= 0) {
      this.reading.reporter.warn('left-out', `Only the first network is read. Another starts on line ${number}.`);
      return false;
    }
    [this.#section, this.#cells] = [section, 0];
    if (section === 'vertices') {
      [this.#count, this.#firstMode] = [toDecimal(rest[0]), toDecimal(rest[1]) || 0];
      if (!Number.isInteger(this.#count) || this.#count < 0)
        throw errorOnLine(number, '"*Vertices" needs their number.');
      checkLimit(this.#count, MAX_NODES, 'nodes');
    } else if (/^(partition|vector|permutation)$/.test(section)) {
      [this.#section, this.#field] = ['values', rest.join(' ').replace(/\.(clu|vec|per)$/i, '') || section];
    } else if (/^((arcs|edges)(list)?|matrix)$/.test(section))
      this.#relation = line.includes('"') ? rest.at(-1) : undefined;
    else if (section !== 'network') {
      this.#otherSections.add(`${describe(keyword)} on line ${number}`);
      this.#section = 'other';
    }
    return true;
  }

  get #matrixSize(): [rows: number, columns: number] {
    return [this.#firstMode || this.#count, this.#count - this.#firstMode];
  }

  #endSection(number: number): void {
    const [rows, columns] = this.#matrixSize;
    if (this.#section === 'matrix' && this.#cells !== rows * columns) {
      throw errorOnLine(number, `The matrix has ${this.#cells} of ${rows * columns} values. Is the file cut off?`);
    }
  }

  #vertex(word: string | undefined, number: number): number {
    const id = toDecimal(word);
    if (Number.isInteger(id) && id >= 1 && id <= this.#count) return id;
    throw errorOnLine(
      number,
      `Expected a vertex from 1 to ${this.#count}, but found ${word ? describe(word) : 'nothing'}.`,
    );
  }

  #readLine(words: string[], number: number): void {
    const section = this.#section;
    if (section === 'other') return;
    if (this.#count < 0) throw errorOnLine(number, `Expected "*Vertices", but found ${describe(words[0])}.`);
    if (section === 'vertices') return this.#readVertex(words, number);
    if (section === 'matrix') return words.forEach((word) => this.#readMatrixCell(word, number));
    if (section === 'values') {
      const node = this.#builder.node(this.#vertex(String(++this.#cells), number));
      return this.#builder.set('node', node, this.#field, inferValue(words[0]));
    }
    const source = this.#vertex(words[0], number);
    if (section.endsWith('list')) {
      for (const word of words.slice(1)) this.#link(source, this.#vertex(word.replace(/^-/, ''), number));
      return;
    }
    const link = this.#link(source, this.#vertex(words[1], number));
    const weight = toDecimal(words[2]);
    if (!Number.isNaN(weight)) link.weight = weight;
    const { c, w, l, p } = this.#setParameters('link', link, words.slice(Number.isNaN(weight) ? 2 : 3));
    setLook(link, 'color', toCss(c));
    if (typeof w === 'number') setLook(link, 'width', w);
    if (l !== undefined) link.label = l;
    this.#builder.setLineStyle(link, lineStyleIn(p));
  }

  #readVertex([id, label, ...rest]: string[], number: number): void {
    const node = this.#builder.declare(this.#vertex(id, number), () => `on line ${number}`);
    if (label !== undefined) node.label = labelText(label);
    const coordinates = [];
    while (!Number.isNaN(toDecimal(rest[0])) && coordinates.length < 3) coordinates.push(+rest.shift()!);
    if (coordinates.length > 1) [node.x, node.y] = coordinates;
    const shape = SHAPE.test(rest[0]) ? rest.shift() : undefined;
    const { ic, bc } = this.#setParameters('node', node, rest);
    setShape(node, nearestShape(shape, 'square'));
    if (shape && !/ellipse/i.test(shape)) this.#builder.useOptions({ nodeShape: 'shape' });
    setLook(node, 'color', toCss(ic));
    this.#builder.outlineIfPale(node, toCss(bc));
  }

  #readMatrixCell(word: string, number: number): void {
    const [rows, columns] = this.#matrixSize;
    const [value, cell] = [toDecimal(word), this.#cells++];
    if (Number.isNaN(value)) throw errorOnLine(number, `${describe(word)} is no number.`);
    if (cell >= rows * columns) throw errorOnLine(number, `The matrix has more than ${rows * columns} values.`);
    if (value) this.#link(Math.floor(cell / columns) + 1, (cell % columns) + this.#firstMode + 1).weight = value;
  }

  #link(source: number, target: number): Fields {
    const link = this.#builder.link(source, target);
    link.directed = this.#section.startsWith('arcs') || (this.#section === 'matrix' && !this.#firstMode);
    this.#hasArcs ||= link.directed;
    if (this.#relation) link.name = link.relation = this.#relation;
    return link;
  }

  /** Pairs of a name and a value. A time interval in brackets stands alone. */
  #setParameters(kind: 'node' | 'link', record: Fields, words: string[]): Fields {
    const pairs = words.filter((word) => word[0] !== '[');
    for (let i = 0; i + 1 < pairs.length; i += 2) {
      const [name, value] = [pairs[i], pairs[i + 1]];
      this.#builder.set(kind, record, name, name === 'l' ? labelText(value) : inferValue(value));
    }
    return record;
  }
}

/** Pajek's networks (.net), and the first network of a project (.paj) with its partitions and vectors. */
export function readPajek(text: string, reading: Reading): Steps<ParsedGraph> {
  return new PajekReader(reading).read(text);
}
