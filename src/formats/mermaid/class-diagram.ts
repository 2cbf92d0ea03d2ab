// `classDiagram`. A class is a card, and a namespace is a group.

import type { Steps } from '../../steps.js';
import { checkGroupDepth, type Group } from '../groups.js';
import type { Fields } from '../records.js';
import type { ParsedGraph, Reading } from '../types.js';
import { addMember, rowsOf, type Members } from './class-members.js';
import { Diagram } from './diagram.js';
import { labelText, withGenerics } from './scanner.js';

const HEADER = /classDiagram(-v2)?/y;
const NAME = /`([^`\n]+)`|(?:[^\s`~"'<>()[\]{}|*:;,.%-]|-(?!-)|\.(?!\.))+/y;
const GENERIC = /~[^~\n"]*(?:~[\p{L}\d_][^~\n"]*?(?=~))*~+/uy;
const ANNOTATION = /<<([^<>\n]*)>>/y;
const RELATION = /(<\||[*o<]|\(\))?[ \t]*(--|\.\.)[ \t]*(\|>|[*>]|o(?![\p{L}\d_])|\(\))?/uy;
const TEXT = /:(?!::)((?:(?!%%).)*)/y;
const LINK_OR_CALLBACK = /(?:link|callback)[ \t]+[^\s"]+[ \t]+"[^"\n]*"(?![ \t]*[*o<(|]*(?:--|\.\.)).*/y;
const END_OF_STATEMENT = /(?=[\n;}]|%%|$)/y;

/** By the sign at an end of a relation: its marker, and what UML calls it with a solid and with a dashed line. */
const ENDS: [sign: RegExp, marker: string, solid: string, dashed?: string][] = [
  [/\|/, 'triangle', 'inheritance', 'realization'],
  [/\*/, 'diamond', 'composition'],
  [/o/, 'open-diamond', 'aggregation'],
  [/\(/, 'open-dot', 'interface'],
  [/[<>]/, 'open-arrow', 'association', 'dependency'],
];

interface Name {
  id: string;
  generic?: string;
}

interface Class extends Members {
  label?: string;
  generic?: string;
}

class ClassReader extends Diagram {
  readonly #classes = new Map<Fields, Class>();
  readonly #namespaces = new Map<string, Group>();
  readonly #open: Group[] = [];
  readonly #notes: [note: Fields, about: string][] = [];

  *read(): Steps<ParsedGraph> {
    while (yield* this.next()) yield* this.#statement();
    if (this.#open.length) throw this.scanner.unexpected(`"}" for the namespace "${this.#open.at(-1)!.id}"`);
    for (const [node, members] of this.#classes) {
      this.#drawClass(node, members);
      if (this.pauses) yield;
    }
    // As in Mermaid, a note does not make the class that it is about.
    for (const [note, about] of this.#notes) if (this.builder.nodes.has(about)) this.tie(note.id, about);
    this.builder.directed = true;
    return yield* this.finish(this.direction);
  }

  *#statement(): Steps {
    const { scanner, styles } = this;
    const direction = this.takeDirection();
    if (direction) this.direction = direction;
    else if (scanner.take(/class[ \t]+(?=[^\s:"<*.-])/y)) yield* this.#declaration();
    else if (scanner.take(/namespace[ \t]+(?=[^\s:"<*.-])/y)) this.#openNamespace();
    else if (this.#open.length && scanner.take(/\}/y)) this.#open.pop();
    else if (scanner.take(/cssClass[ \t]+(?=")/y)) this.#cssClass();
    else if (scanner.take(/note[ \t]+(?=for[ \t]|")/y)) this.#note();
    else if (!(scanner.take(LINK_OR_CALLBACK) || styles.takeStatement(scanner) || this.takeTitle())) this.#aboutClass();
  }

  #name(): Name {
    const [plain, quoted] = this.scanner.expect(NAME, "a class's name");
    return { id: quoted ?? plain, generic: this.scanner.take(GENERIC)?.[0] };
  }

  #class({ id, generic }: Name): Class {
    const node = this.builder.node(id);
    const members = this.#classes.get(node) ?? { annotations: [], attributes: [], methods: [] };
    members.generic ??= generic;
    this.#classes.set(node, members);
    return members;
  }

  #putHere(node: Fields): void {
    if (this.#open.length) this.builder.nesting.put(node, this.#open.at(-1)!);
  }

  /** Reads `["Some text"]`, if that follows. */
  #label(): string | undefined {
    if (!this.scanner.take(/\[/y)) return undefined;
    const [, quoted, plain] = this.scanner.expect(/(?:"([^"]*)"[ \t]*|([^"\]\n]*))\]/y, 'a text and "]"');
    return labelText(quoted ?? plain);
  }

  *#declaration(): Steps {
    const { scanner } = this;
    const name = this.#name();
    const members = this.#class(name);
    this.#putHere(this.builder.node(name.id));
    members.label = this.#label() ?? members.label;
    this.styles.takeSuffix(scanner, name.id);
    for (let match; (match = scanner.take(ANNOTATION));) members.annotations.push(match[1].trim());
    this.styles.takeSuffix(scanner, name.id);
    if (!scanner.take(/\s*\{/y)) return void scanner.expect(END_OF_STATEMENT, '"{" or the end of the line');
    for (;;) {
      scanner.take(/\s*/y);
      if (scanner.take(/\}/y)) return;
      if (this.pauses) yield scanner.progress;
      if (scanner.take(/%%.*/y)) continue;
      addMember(
        members,
        scanner.expect(/(?:[^{}\n]|\{[^{}\n]*\})+/y, `a member, or "}" for the class "${name.id}"`)[0],
      );
    }
  }

  /** `a.b` is the namespace `b` inside `a`. */
  #openNamespace(): void {
    const place = this.here();
    let group = this.#open.at(-1);
    const parts = this.#name().id.split('.');
    checkGroupDepth(this.#open.length + parts.length, parts[0], place);
    for (const label of parts) {
      const id = group ? `${group.id}.${label}` : label;
      group = this.#namespaces.get(id) ?? this.builder.nesting.add({ id, label, parent: group, fields: {}, place });
      this.#namespaces.set(id, group);
    }
    group!.label = this.#label() ?? group!.label;
    this.scanner.expect(/\s*\{/y, '"{"');
    this.#open.push(group!);
  }

  #cssClass(): void {
    const [, ids, list] = this.scanner.expect(/"([^"]*)"[ \t]*([^\s;]+)/y, 'the classes in quotes, and a style');
    for (const id of ids.split(',')) this.styles.addClasses(id.trim(), list);
  }

  #note(): void {
    const { scanner } = this;
    const about = scanner.take(/for\b/y) && this.#name();
    const note = this.addNote(scanner.expect(/"([^"]*)"/y, "the note's text in quotes")[1]);
    this.#putHere(note);
    if (about) this.#notes.push([note, about.id]);
  }

  /** An annotation, a member or a relation. */
  #aboutClass(): void {
    const { scanner } = this;
    const annotation = scanner.take(ANNOTATION)?.[1];
    const name = this.#name();
    this.styles.takeSuffix(scanner, name.id);
    const member = scanner.take(TEXT)?.[1];
    if (annotation !== undefined) this.#class(name).annotations.push(annotation.trim());
    else if (member !== undefined) addMember(this.#class(name), member);
    else if (!scanner.take(END_OF_STATEMENT)) this.#relation(name);
    scanner.expect(END_OF_STATEMENT, 'the end of the line');
  }

  /** As in Mermaid, the class that is written first is the source, and stands first in the flow. */
  #relation(left: Name): void {
    const { scanner, builder } = this;
    const cardinality = (): string | undefined => labelText(scanner.take(/"([^"\n]*)"/y)?.[1] ?? '') || undefined;
    const sourceText = cardinality();
    const [, atSource = '', line, atTarget = ''] = scanner.expect(RELATION, 'a relation such as "<|--", or ":"');
    const targetText = cardinality();
    const right = this.#name();
    this.styles.takeSuffix(scanner, right.id);
    const link = builder.link(this.#end(left, atSource), this.#end(right, atTarget));
    const label = labelText(scanner.take(TEXT)?.[1] ?? '').replace(/;$/, '');
    if (label) link.label = label;
    const [source, target] = [atSource, atTarget].map((sign) => ENDS.find(([pattern]) => pattern.test(sign)));
    const [, , solid = 'link', dashed = solid] = ENDS.find((end) => end === source || end === target) ?? [];
    Object.assign(link, { relation: line === '..' ? dashed : solid, directed: !!target && !source });
    builder.setMarkers(link, source?.[1], target?.[1]);
    builder.setDrawn(link, 'sourceText', sourceText);
    builder.setDrawn(link, 'targetText', targetText);
    if (line === '..') builder.setLineStyle(link, 'dashed');
  }

  /** Each lollipop has its own text at its end. */
  #end(name: Name, sign: string): string {
    if (sign === '()') return Object.assign(this.newNode(`(${name.id})`), { name: name.id, shape: 'plain' }).id;
    this.#class(name);
    return name.id;
  }

  #drawClass(node: Fields, members: Class): void {
    const { builder } = this;
    const { annotations, label, generic = '' } = members;
    node.name = label ?? node.id + withGenerics(generic);
    if (label !== undefined) node.label = label;
    node.shape = 'card';
    if (annotations.length) node.annotations = annotations;
    for (const list of ['attributes', 'methods'] as const) {
      if (members[list].length) node[list] = members[list].map(({ text }) => text);
      for (const { text } of members[list]) builder.keepLines(text, 'code');
    }
    builder.setText(node, [...annotations.map((text) => `«${text}»`), node.name].join('\n'));
    builder.keepLines(node.name, 'prose');
    builder.setDrawn(node, 'rows', rowsOf(members));
  }
}

export function read(text: string, reading: Reading): Steps<ParsedGraph> {
  return new ClassReader(text, reading, HEADER).read();
}
