// `erDiagram`. An entity is a card with a row for each attribute.

import type { Steps } from '../../steps.js';
import { compact, type Row } from '../cards.js';
import type { Fields } from '../records.js';
import type { ParsedGraph, Reading } from '../types.js';
import { Diagram } from './diagram.js';
import { asMarkdown, labelText, withGenerics } from './scanner.js';
import { Subgraphs } from './subgraphs.js';

const HEADER = /erDiagram/y;
const NAME = /"([^"\n]*)"|(?:[^\s"[\]{}|:;,%.-]|[.-](?![.-]))+/y;
const WORD = /`([^`\n]*)`|(?:[^\s{}"`(]|\([^()\n]*\))+/y;
const KEYS = /[PFU]K(?:[ \t]*,[ \t]*[PFU]K)*(?![^\s"}])/iy;
const CARDINALITIES: [RegExp, string][] = [
  [/\|o|o\||(?:one or zero|zero or one)\b/iy, 'zero-or-one'],
  [/\}\||\|\{|one or (?:more|many)\b|many\(1\)|1\+/iy, 'one-or-many'],
  [/\}o|o\{|zero or (?:more|many)\b|many\(0\)|0\+|many\b/iy, 'zero-or-many'],
  [/\|\||(?:only one|one|1)\b/iy, 'one'],
  [/u(?=[-.]{2})/y, 'diamond'],
];
/** The group is there for a relationship that identifies. */
const LINE = /(--|to\b)|\.\.|\.-|-\.|optionally to\b/iy;
const COLUMNS = ['type', 'name', 'keys', 'comment'] as const;

type Attribute = Partial<Record<(typeof COLUMNS)[number], string>>;

/** Only the columns that some attribute fills. A primary key is bold. */
function rowsOf(attributes: Attribute[]): Row[] {
  const columns = COLUMNS.filter((column) => attributes.some((attribute) => attribute[column]));
  return attributes.map((attribute) => ({
    id: attribute.name,
    cells: columns.map((column) =>
      compact({
        text: attribute[column] ?? '',
        align: 'left' as const,
        bold: column === 'name' && /PK/.test(attribute.keys ?? ''),
        italic: column === 'comment',
      }),
    ),
  }));
}

class ErReader extends Diagram {
  readonly #subgraphs = new Subgraphs(this);
  readonly #attributes = new Map<Fields, Attribute[]>();

  *read(): Steps<ParsedGraph> {
    const { builder } = this;
    while (yield* this.next()) yield* this.#statement();
    yield* this.#subgraphs.finish();
    for (const node of builder.nodes.values()) {
      const attributes = this.#attributes.get(node) ?? [];
      node.shape = 'card';
      builder.setDrawn(node, 'rows', rowsOf(attributes));
      builder.keepLines(node.name ?? node.id, 'prose');
      for (const { type, name } of attributes) builder.keepLines(`${type}\n${name}`, 'prose');
      if (attributes.length) node.attributes = attributes.map((attribute) => Object.values(attribute).join(' '));
      if (this.pauses) yield;
    }
    builder.directed = false;
    return yield* this.finish(this.direction);
  }

  *#statement(): Steps {
    const { scanner } = this;
    const direction = this.takeDirection();
    const subgraph = this.#subgraphs.innermost;
    if (direction && subgraph) subgraph.fields.direction = direction;
    else if (direction) this.direction = direction;
    if (direction || this.#subgraphs.takeStatement() || this.styles.takeStatement(scanner) || this.takeTitle()) return;
    const node = this.#entity();
    const marker = this.#cardinality();
    if (marker) this.#relationship(node, marker);
    else if (scanner.take(/\s*\{/y)) yield* this.#body(node);
  }

  #entity(): Fields {
    const { scanner } = this;
    const [plain, quoted] = scanner.expect(NAME, "an entity's name");
    const node = this.builder.node(quoted ?? plain);
    this.#subgraphs.mention(node.id);
    if (scanner.take(/\[/y)) {
      const [, inQuotes, bare] = scanner.expect(/(?:"([^"]*)"[ \t]*|([^"\]\n]*))\]/y, 'an alias and "]"');
      node.name = node.label = labelText(inQuotes ?? bare);
    } else if (quoted) node.name ??= labelText(asMarkdown(quoted));
    this.styles.takeSuffix(scanner, node.id);
    return node;
  }

  #cardinality(): string | undefined {
    return CARDINALITIES.find(([pattern]) => this.scanner.take(pattern))?.[1];
  }

  #relationship(source: Fields, sourceMarker: string): void {
    const { scanner, builder } = this;
    const identifying = !!scanner.expect(LINE, '"--" or ".."')[1];
    const targetMarker = this.#cardinality();
    if (!targetMarker) throw scanner.unexpected('a cardinality, such as "||" or "o{"');
    const link = builder.link(source.id, this.#entity().id);
    scanner.expect(/:/y, '":" and a label');
    const [plain, quoted] = scanner.expect(/"([^"]*)"|(?:(?!%%)[^\n;"])+/y, 'a label');
    const label = labelText(quoted ?? plain);
    Object.assign(link, label && { label }, { identifying });
    builder.setMarkers(link, sourceMarker, targetMarker);
    if (!identifying) builder.setLineStyle(link, 'dashed');
  }

  *#body(node: Fields): Steps {
    const { scanner } = this;
    const attributes = this.#attributes.get(node) ?? [];
    this.#attributes.set(node, attributes);
    const word = (wanted: string): string => {
      const [plain, quoted] = scanner.expect(WORD, wanted);
      return quoted ?? withGenerics(plain);
    };
    for (;;) {
      scanner.take(/\s*/y);
      if (scanner.take(/\}/y)) return;
      if (this.pauses) yield scanner.progress;
      if (scanner.take(/%%.*/y)) continue;
      const type = word(`an attribute's type, or "}" for the entity "${node.id}"`);
      const name = word("an attribute's name");
      const keys = scanner.take(KEYS)?.[0].toUpperCase().match(/\w+/g)!.join(', ');
      const comment = labelText(scanner.take(/"([^"]*)"/y)?.[1] ?? '') || undefined;
      attributes.push(compact({ type, name, keys, comment }));
    }
  }
}

export function read(text: string, reading: Reading): Steps<ParsedGraph> {
  return new ErReader(text, reading, HEADER).read();
}
