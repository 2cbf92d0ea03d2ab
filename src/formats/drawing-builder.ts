import { DASHES, isPale, type LineStyle } from './appearance.js';
import { GraphBuilder, type Kind } from './builder.js';
import { LETTER_WIDTH, longestLine } from './cards.js';
import { setLook } from './looks.js';
import { Nesting } from './nesting.js';
import type { Fields } from './records.js';
import { inSteps, type Steps } from '../steps.js';
import type { Direction, GraphInfo, ParsedGraph, Reading } from './types.js';

/** Above this, a layered layout is slow and unreadable. */
export const MAX_DIAGRAM_NODES = 2000;
/** The default of `textMaxWidth`. */
const USUAL_TEXT_WIDTH = 13;
/** The widest lines that are kept whole, in ems. */
const KEPT_WIDTH = { prose: 36, code: 100 };
/** Beside the text of a diagram that is laid out here, which is about a third as high as that of a drawing in pixels. */
const FINE_DASHES = { dashed: [2, 1.5], dotted: [0.9, 0.9] };
const OUTLINE_COLOR = '#7c879c';

/** The fields in which readers say how a diagram is drawn, and the options that read them. */
const OPTION_OF = {
  boxWidth: 'nodeWidth',
  boxHeight: 'nodeHeight',
  rows: 'nodeRows',
  badge: 'nodeBadge',
  textAlign: 'nodeTextAlign',
  textColor: 'nodeTextColor',
  borderWidth: 'nodeBorderWidth',
  borderDash: 'nodeBorderDash',
  sameRank: 'nodeRank',
  sourceMarker: 'linkSourceMarker',
  targetMarker: 'linkTargetMarker',
  sourceText: 'linkSourceText',
  targetText: 'linkTargetText',
  sourcePort: 'linkSourcePort',
  targetPort: 'linkTargetPort',
  labelColor: 'linkTextColor',
  bends: 'linkBends',
  minLength: 'linkMinLength',
  constrains: 'linkConstraint',
} as const;

/** A builder for formats that also say how a graph is drawn: with groups, dashes, borders and hidden parts. */
export class DrawingBuilder extends GraphBuilder {
  readonly nesting: Nesting;
  readonly #hidden: Record<Kind, Set<Fields>> = { node: new Set(), link: new Set() };
  readonly #texts: Record<Kind, Map<Fields, string>> = { node: new Map(), link: new Map() };
  readonly #lineStyles = new Map<Fields, LineStyle>();
  #textWidth = USUAL_TEXT_WIDTH;

  constructor(reading: Reading) {
    super(reading);
    this.nesting = new Nesting(this, reading);
  }

  /** Asks the element for option values, which apply unless the page sets its own. */
  useOptions(options: GraphInfo['defaultOptions']): void {
    Object.assign((this.info.defaultOptions ??= {}), options);
  }

  hide(kind: Kind, record: Fields): void {
    this.#hidden[kind].add(record);
  }

  setLineStyle(link: Fields, style: LineStyle | undefined): void {
    if (!style) return;
    setLook(link, 'dash', [...DASHES[style]]);
    this.#lineStyles.set(link, style);
    this.useOptions({ linkLineDash: 'dash' });
  }

  setBorder(node: Fields, color: string): void {
    setLook(node, 'borderColor', color);
    this.useOptions({ nodeBorderColor: 'borderColor' });
  }

  /** Sets a field of the drawing, and asks for the option that reads it. */
  setDrawn(record: Fields, field: keyof typeof OPTION_OF, value: unknown): void {
    if (value === undefined) return;
    setLook(record, field, value);
    this.useOptions({ [OPTION_OF[field]]: field });
  }

  /** A size in graph units. Nothing is set unless both are lengths. */
  setSize(node: Fields, width: unknown, height: unknown): void {
    if (![width, height].every((length) => typeof length === 'number' && length > 0 && length < Infinity)) return;
    this.setDrawn(node, 'boxWidth', width);
    this.setDrawn(node, 'boxHeight', height);
  }

  /** The markers at a link's source and target. A plain arrow at the target of a directed link needs none. */
  setMarkers(link: Fields, source: string | undefined, target: string | undefined): void {
    this.setDrawn(link, 'sourceMarker', source);
    if (target !== 'arrow' || !(link.directed ?? this.directed)) this.setDrawn(link, 'targetMarker', target);
  }

  /** The text that is drawn, where that may not be the record's name: the title of a card, or none. */
  setText(record: Fields, text: string, kind: Kind = 'node'): void {
    this.#texts[kind].set(record, text);
  }

  textOf(node: Fields): string {
    return this.#texts.node.get(node) ?? String(node.name ?? node.id);
  }

  /** Asks that the lines of this text are not wrapped again, unless they are very long. */
  keepLines(text: string, kind: keyof typeof KEPT_WIDTH): void {
    // Capitals and code are wider than the mean.
    const width = Math.min(KEPT_WIDTH[kind], Math.ceil(1.2 * LETTER_WIDTH * longestLine(text)));
    if (width > this.#textWidth) this.useOptions({ textMaxWidth: (this.#textWidth = width) });
  }

  /** Drawing programs outline every node. Without that outline, a near-white one is invisible on a white page. */
  outlineIfPale(node: Fields, outline?: unknown): void {
    if (isPale(node.color))
      this.setBorder(node, typeof outline === 'string' && !isPale(outline) ? outline : OUTLINE_COLOR);
  }

  /** Asks for shapes and texts to be shown, and with a `direction` for the layered layout. */
  drawAsDiagram(direction?: Direction): void {
    this.info.kind = 'diagram';
    this.useOptions({ diagram: true, nodeShape: 'shape', nodeText: 'name', linkText: 'name' });
    if (!direction) return;
    this.info.direction = direction;
    if (this.nodes.size <= MAX_DIAGRAM_NODES) this.useOptions({ layout: 'layered', layoutDirection: direction });
  }

  *#applyVisibility(kind: Kind, records: Fields[]): Steps {
    const hidden = this.#hidden[kind];
    if (!hidden.size) return;
    this.useOptions({ [`${kind}Visibility`]: 'visible' });
    yield* inSteps(records.length, (i) => setLook(records[i], 'visible', !hidden.has(records[i])));
  }

  *#applyTexts(kind: Kind, records: Fields[]): Steps {
    const texts = this.#texts[kind];
    if ([...texts].every(([record, text]) => text === String(record.name ?? ''))) return;
    this.useOptions({ [`${kind}Text`]: 'shownText' });
    yield* inSteps(records.length, (i) => setLook(records[i], 'shownText', texts.get(records[i]) ?? records[i].name));
  }

  override *finish(options?: { weighs?: boolean }): Steps<ParsedGraph> {
    const groupOptions = yield* this.nesting.finish();
    if (groupOptions.nodeGroup) this.useOptions(groupOptions);
    const graph = yield* super.finish(options);
    if (this.info.defaultOptions?.diagram && graph.nodes.every(({ fx }) => fx === undefined))
      for (const [link, style] of this.#lineStyles) link.dash = [...FINE_DASHES[style]];
    yield* this.#applyTexts('node', graph.nodes);
    yield* this.#applyTexts('link', graph.links);
    this.nesting.scaleFrames(this.scale);
    yield* this.#applyVisibility('node', graph.nodes);
    yield* this.#applyVisibility('link', graph.links);
    return { ...graph, ...this.info };
  }
}
