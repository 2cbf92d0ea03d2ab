import { nameOf, shapeOf, textOf, toHex } from './looks.js';
import type { Losses } from './losses.js';
import { idsOf, nested, type Item, type Link, type Model } from './model.js';

/** The brackets of the element's shapes. Any other is a rectangle. */
const BRACKETS = new Map<unknown, string>(
  Object.entries({
    text: '( )',
    stadium: '([ ])',
    ellipse: '([ ])',
    subroutine: '[[ ]]',
    cylinder: '[( )]',
    circle: '(( ))',
    'double-circle': '((( )))',
    diamond: '{ }',
    hexagon: '{{ }}',
    flag: '> ]',
    parallelogram: '[/ /]',
    'parallelogram-left': '[\\ \\]',
    trapezoid: '[/ \\]',
    'trapezoid-down': '[\\ /]',
  }),
);
const DIRECTIONS: Record<string, string | undefined> = { td: 'TD', bu: 'BT', lr: 'LR', rl: 'RL' };
const HEADS: Record<string, string | undefined> = { dot: 'o', cross: 'x' };
/** Mermaid's words, which break a line that starts with them, and the properties of any object. */
const KEYWORD =
  /^(end|subgraph|graph|flowchart|swimlane|style|linkStyle|class|classDef|click|call|href|default|interpolate|direction|accTitle|accDescr|constructor|toString|valueOf|hasOwnProperty|isPrototypeOf|propertyIsEnumerable|toLocaleString|root|_\w*|L_\w*)$/i;
/** The fields that a flowchart shows, and those that its reader makes of that. */
const SHOWN =
  /^(name|label|color|borderColor|textColor|shape|nodeShape|shapeName|rows|shownText|dash|visible|bidirectional|minLength|direction)$/;

function fit(id: string): string {
  const word = id.replace(/\W+/g, '_').slice(0, 100);
  return !word || KEYWORD.test(word) || /^\d+\D|direction$/.test(word) ? `n${word}_` : word;
}

/** All else could start an entity, a tag, a comment, Markdown, an icon or a formula. */
function quote(text: string): string {
  const coded = text.replace(/[^\p{L}\p{N} .,!?'()/+=-]|^ | $| (?=\n)|(?<=\n) |(?<=direction) /gu, (sign) =>
    sign === '\n' ? '<br>' : /\p{Extended_Pictographic}|\p{M}/u.test(sign) ? sign : `#${sign.codePointAt(0)};`,
  );
  // A line's end at either end would be trimmed.
  return `"${coded.replace(/^<br>|<br>$/g, '#10;') || ' '}"`;
}

function arrowOf({ fields, directed }: Link): string {
  if (fields.visible === false) return '~~~';
  const head = HEADS[fields.targetMarker] ?? (directed || fields.bidirectional ? '>' : '');
  const tail = fields.bidirectional ? head.replace('>', '<') : '';
  const longer = Math.min(Math.max(0, fields.minLength - 1) || 0, 8);
  const stroke = fields.width >= 3 ? '=' : '-';
  return tail + (fields.dash ? `-${'.'.repeat(1 + longer)}-${head}` : stroke.repeat(2 + longer) + (head || stroke));
}

function stylesOf(styles: Record<string, unknown>): string {
  return Object.entries(styles)
    .flatMap(([name, color]) => (toHex(color) ? `${name}:${toHex(color)}` : []))
    .join();
}

export function* writeMermaid(model: Model, losses: Losses): Generator<string> {
  const { parts, links, info, options } = model;
  const ids = idsOf(model, losses, fit);
  const grouping: unknown[] = [options.nodeGroup, options.nodeParent].flat();
  const noteFields = ({ fields }: Item): void => {
    for (const field in fields) if (!SHOWN.test(field) && !grouping.includes(field)) losses.add('fields', field);
    if (fields.color !== undefined && !toHex(fields.color)) losses.add('fields', 'color');
    if (fields.label !== undefined && fields.label !== nameOf({ fields })) losses.add('fields', 'label');
  };
  for (const items of [parts, links]) items.forEach(noteFields);

  if (info.caption) yield `---\ntitle: ${JSON.stringify(info.caption.replace(/\s+/g, ' '))}\n---`;
  yield `flowchart ${DIRECTIONS[info.direction!] ?? 'TD'}`;
  yield* nested(parts, function* (part, inside) {
    const [id, text] = [ids[part.index], textOf(part, model)];
    const [open, close] = (BRACKETS.get(shapeOf(part)) ?? '[ ]').split(' ');
    if (!inside) return yield text === id && open === '[' ? id : id + open + quote(text) + close;
    yield `subgraph ${id}[${quote(text)}]`;
    if (DIRECTIONS[part.fields.direction]) yield `  direction ${DIRECTIONS[part.fields.direction]}`;
    yield* inside;
    yield 'end';
  });
  for (const link of links) {
    const text = nameOf(link);
    yield `  ${ids[link.source.index]} ${arrowOf(link)}${text ? `|${quote(text)}|` : ''} ${ids[link.target.index]}`;
  }
  for (const { index, fields } of parts) {
    const styles = stylesOf({ fill: fields.color, stroke: fields.borderColor, color: fields.textColor });
    if (styles) yield `  style ${ids[index]} ${styles}`;
  }
  for (const [i, { fields }] of links.entries())
    if (toHex(fields.color)) yield `  linkStyle ${i} ${stylesOf({ stroke: fields.color })}`;
}
