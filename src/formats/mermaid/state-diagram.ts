// `stateDiagram` and `stateDiagram-v2`. A composite state is a group, and so is each of its concurrent regions.

import type { Steps } from '../../steps.js';
import { checkGroupDepth, type Group } from '../groups.js';
import type { Fields } from '../records.js';
import type { Direction, ParsedGraph, Reading } from '../types.js';
import { Diagram } from './diagram.js';
import { asMarkdown, labelText } from './scanner.js';
import { drawShape } from './shapes.js';

const HEADER = /stateDiagram(-v2)?/y;
const ID = /(?!-)(?:[^\s:;{}"<[%-]|-(?![->])|%(?!%))+/y;
const PSEUDO_STATE = /\[\*\]/y;
const TYPE = /(?:<<|\[\[)(fork|join|choice)(?:>>|\]\])/iy;
const TEXT = /:(?!::)((?:(?!%%).)*)/y;
const NO_EFFECT = /hide empty description\b|scale[ \t]+\d+[ \t]+width\b/y;
const NOTE = /note[ \t]+(left|right)[ \t]+of\b/iy;
/** In graph units. */
const CHOICE_SIZE = 10;

/** The body of a composite state, or the part of it between two `--`. */
interface Region {
  composite: Group;
  /** The composite itself, until a `--` shows that there are several regions. */
  group: Group;
  number: number;
}

interface Note {
  node: Fields;
  about: string;
  link: Fields;
}

class StateReader extends Diagram {
  readonly #open: Region[] = [];
  readonly #composites = new Map<string, Group>();
  /** As in Mermaid, a state lies in the last composite that mentions it. */
  readonly #homes = new Map<string, Region>();
  readonly #descriptions = new Map<string, string[]>();
  readonly #notes: Note[] = [];

  *read(): Steps<ParsedGraph> {
    const { scanner, builder } = this;
    while (yield* this.next()) this.#statement();
    if (this.#open.length) throw scanner.unexpected(`"}" for the state "${this.#open.at(-1)!.composite.id}"`);
    for (const [id, composite] of this.#composites) {
      composite.parent = this.#homes.get(id)?.group;
      composite.label = this.#descriptions.get(id)?.join('\n');
      this.styles.applyToGroup(composite.fields, id);
      builder.nodes.delete(id);
      if (this.pauses) yield;
    }
    builder.nesting.check();
    for (const note of this.#notes) this.#placeNote(note);
    for (const node of builder.nodes.values()) {
      this.#drawState(node);
      if (this.pauses) yield;
    }
    builder.directed = true;
    return yield* this.finish(this.direction);
  }

  #statement(): void {
    const { scanner } = this;
    const region = this.#open.at(-1);
    const direction = this.takeDirection();
    if (direction && region) region.composite.fields.direction = direction;
    else if (direction) this.direction = direction;
    else if (scanner.take(NO_EFFECT) || this.styles.takeStatement(scanner) || this.takeTitle()) return;
    else if (scanner.take(/state[ \t]+(?!-->|:)/y)) this.#declaration();
    else if (region && scanner.take(/\}/y)) this.#open.pop();
    else if (region && scanner.take(/--(?!>)-*/y)) this.#nextRegion(region);
    else if (!this.#takeNote()) this.#transition();
  }

  /** What follows the word `state`. */
  #declaration(): void {
    const { scanner } = this;
    let description = scanner.quoted();
    if (description !== undefined) scanner.expect(/as\b/y, '"as"');
    const id = scanner.expect(ID, "a state's name")[0];
    if (description === undefined && scanner.take(/as[ \t]+(?=")/y)) description = scanner.quoted();
    this.styles.takeSuffix(scanner, id);
    const type = scanner.take(TYPE)?.[1].toLowerCase();
    if (type) this.#mention(id).shapeName = type;
    this.#describe(id, description);
    this.#describe(id, scanner.take(TEXT)?.[1]);
    if (scanner.take(/\s*\{/y)) this.#openComposite(id);
    else scanner.expect(/(?=[\n;}]|%%|$)/y, '"{" or the end of the line');
  }

  #openComposite(id: string): void {
    const place = this.here();
    this.#mention(id);
    const composite = this.#composites.get(id) ?? this.builder.nesting.add({ id, fields: {}, place }, id);
    this.#composites.set(id, composite);
    checkGroupDepth(this.#open.push({ composite, group: composite, number: 1 }), id, place);
  }

  #nextRegion(region: Region): void {
    const { composite, number } = region;
    const groupFor = (n: number): Group =>
      this.builder.nesting.add({ id: `${composite.id} #${n}`, title: '', parent: composite, fields: {} });
    if (number === 1) region.group = groupFor(1);
    this.#open[this.#open.length - 1] = { composite, group: groupFor(number + 1), number: number + 1 };
  }

  #takeNote(): boolean {
    const { scanner } = this;
    const floating = scanner.take(/note[ \t]+"([^"]*)"[ \t]+as[ \t]+\S+/y)?.[1];
    if (floating !== undefined) this.#mention(this.addNote(floating).id);
    const side = floating === undefined && scanner.take(NOTE)?.[1].toLowerCase();
    if (!side) return floating !== undefined;
    const about = this.#state(side === 'left' ? 'start' : 'end', false);
    const text = scanner.take(TEXT) ?? scanner.expect(/([^]*?)\bend[ \t]+note\b/iy, `the note's text and "end note"`);
    const node = this.addNote(asMarkdown(text[1]));
    const isBefore = (side === 'left') !== (this.direction === 'rl');
    this.#notes.push({ node, about, link: isBefore ? this.tie(node.id, about) : this.tie(about, node.id) });
    return true;
  }

  /** A state with its description, or a transition with its label. */
  #transition(): void {
    const { scanner } = this;
    const source = this.#state('start');
    if (!scanner.take(/-->/y)) {
      this.#describe(source, scanner.take(TEXT)?.[1]);
      return;
    }
    const link = this.builder.link(source, this.#state('end'));
    const label = labelText(asMarkdown(scanner.take(TEXT)?.[1] ?? '')).replace(/;$/, '');
    if (label) link.label = label;
  }

  /** `[*]` is the start or the end of the region in which it stands. */
  #state(end: 'start' | 'end', moves = true): string {
    const { scanner } = this;
    const region = this.#open.at(-1);
    const isPseudo = scanner.take(PSEUDO_STATE);
    const scope = region ? `${region.composite.id}${region.number > 1 ? ` #${region.number}` : ''}/` : '';
    const id = isPseudo ? `${scope}[*]${end}` : scanner.expect(ID, 'a state')[0];
    const node = moves || !this.builder.nodes.has(id) ? this.#mention(id) : this.builder.node(id);
    if (isPseudo)
      Object.assign(node, end === 'start' ? { name: 'Start', shapeName: end } : { name: 'End', shapeName: 'stop' });
    this.styles.takeSuffix(scanner, id);
    return id;
  }

  #mention(id: string): Fields {
    const region = this.#open.at(-1);
    // A transition from inside a composite to its outline does not put it into itself.
    if (region && !this.#open.some(({ composite }) => composite.id === id)) this.#homes.set(id, region);
    return this.builder.node(id);
  }

  #describe(id: string, text: string | undefined): void {
    if (text === undefined) return;
    this.#mention(id);
    const lines = this.#descriptions.get(id) ?? [];
    this.#descriptions.set(id, lines);
    if (text.trim()) lines.push(labelText(asMarkdown(text)));
  }

  #directionAt(group: Group | undefined): Direction {
    while (group && !group.fields.direction) group = group.parent;
    return group?.fields.direction ?? this.direction;
  }

  /** A note stands beside its state, which in a vertical flow is on the same rank. */
  #placeNote({ node, about, link }: Note): void {
    const home = this.#homes.get(about);
    if (home) this.#homes.set(node.id, home);
    const isVertical = /td|bu/.test(this.#directionAt(home?.group));
    if (isVertical && !this.#composites.has(about)) this.builder.setDrawn(link, 'minLength', 0);
  }

  #drawState(node: Fields): void {
    const { builder } = this;
    const home = this.#homes.get(node.id)?.group;
    if (home) builder.nesting.put(node, home);
    if (node.shape) return;
    node.shapeName ??= 'rounded';
    drawShape(builder, node, this.#directionAt(home));
    const [title, ...rest] = this.#descriptions.get(node.id) ?? [];
    if (title) node.name = node.label = title;
    if (node.shapeName === 'choice') {
      node.shape = 'diamond';
      builder.setText(node, title ?? '');
      if (!title) builder.setSize(node, CHOICE_SIZE, CHOICE_SIZE);
    } else if (rest.length && node.shape === 'text') {
      Object.assign(node, { shape: 'card', description: rest.join('\n') });
      builder.setDrawn(node, 'rows', rest);
      builder.keepLines(node.description, 'prose');
    }
  }
}

export function read(text: string, reading: Reading): Steps<ParsedGraph> {
  return new StateReader(text, reading, HEADER).read();
}
