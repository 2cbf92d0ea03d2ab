import { inferValue } from '../formats/values.js';
import { Columns, toText } from './columns.js';
import { nameOf, shapeOf, textOf, toHex } from './looks.js';
import type { Losses } from './losses.js';
import { idsOf, nested, noteInfo, type Item, type Link, type Model, type Part } from './model.js';

type Attributes = Record<string, string | number | undefined>;

/** The element's shapes and markers that Graphviz has, or has under another name. */
const SHAPES =
  pairsIn(`box card:box text:box stadium:box circle square diamond triangle star ellipse cylinder hexagon octagon
  parallelogram parallelogram-left:parallelogram trapezoid:trapezium trapezoid-down:invtrapezium triangle-down:invtriangle house
  flag:cds note document:note folder subroutine:box component cube:box3d double-circle:doublecircle plain:plaintext point`);
const MARKERS =
  pairsIn(`none arrow:normal triangle:onormal open-arrow:vee inverted-triangle:inv diamond open-diamond:odiamond dot
  open-dot:odot square:box open-square:obox bar:tee one:teetee many:crow zero-or-one:teeodot zero-or-many:crowodot one-or-many:crowtee`);
const RANKDIRS: Record<string, string | undefined> = { bu: 'BT', lr: 'LR', rl: 'RL' };

/** What Graphviz has computed, and what is written anew from the element's fields. */
const REWRITTEN = 'pos|lp|xlp|head_lp|tail_lp|rects|_\\w*draw_|name|label';
const OF_DIAGRAMS = `shape nodeShape shapeName rows shownText textColor borderColor color_ dash visible bidirectional
  (source|target)(Marker|Text) style fillcolor fontcolor cluster dir arrowhead arrowtail penwidth lhead ltail headport tailport
  width height`.replace(/\s+/g, '|');
/** These would change the drawing, merge links, or have Graphviz open a file. */
const RESERVED =
  /^(shape|style|fillcolor|color|width|height|image|shapefile|fontpath|dir|arrowhead|arrowtail|penwidth|key|lhead|ltail|headport|tailport|(x|head|tail)label|source|target)$/;

/** Graphviz would copy these into its SVG, which cannot hold them. */
const UNPRINTABLE = /[^\P{Cc}\t\n\r]|\p{Cs}/gu;

function pairsIn(text: string): Map<unknown, string> {
  return new Map(text.split(/\s+/).map((word) => [word.split(':')[0], word.split(':').at(-1)!]));
}

/** A quoted string keeps its backslashes, so it cannot have an odd one before a quote, a line's end or its own end. */
function fit(text: string): string {
  return text
    .replace(/\\+(?=["\n]|$)/g, (run) => (run.length % 2 ? `${run}\\` : run))
    .replace(UNPRINTABLE, '\ufffd')
    .replaceAll('\r', '\ufffd');
}

const quote = (text: string): string =>
  /^[a-z_]\w*$/i.test(text) && !/^(strict|graph|digraph|subgraph|node|edge)$/i.test(text)
    ? text
    : `"${text.replaceAll('"', '\\"')}"`;

/** In a label, a backslash starts an escape and `&` an entity. */
const labelFor = (text: string): string =>
  fit(
    text
      .replace(/[\\&\n\r]/g, (sign) => ({ '\\': '\\\\', '&': '&amp;', '\n': '\\n' })[sign] ?? '&#13;')
      .replace(/\\n$/, '\\n\\n'),
  );

const listOf = (attributes: Attributes): string[] =>
  Object.entries(attributes).flatMap(([name, value]) =>
    value === undefined
      ? []
      : `${quote(name)}=${typeof value === 'number' && !/[a-z]/i.test(`${value}`) ? value : quote(`${value}`)}`,
  );

const bracketed = (attributes: string[]): string => (attributes.length ? ` [${attributes.join(', ')}]` : '');

class DotWriter {
  readonly #ids: string[];
  readonly #nodes: Columns;
  readonly #edges: Columns;

  constructor(
    private readonly model: Model,
    private readonly losses: Losses,
  ) {
    const { parts, links, info } = model;
    const own = `${REWRITTEN}${info.kind === 'diagram' ? `|${OF_DIAGRAMS}` : ''}`;
    const ifAll = (items: Item[], field: string, isFit: (item: never) => unknown): string =>
      items.every((item) => !(field in item.fields) || isFit(item as never)) ? `|${field}` : '';
    const hasColor = ({ fields }: Item): unknown => toHex(fields.color);
    const ofNodes =
      ifAll(parts, 'shape', (part) => SHAPES.has(shapeOf(part))) +
      ['x', 'y', 'fx', 'fy'].map((axis) => ifAll(parts, axis, ({ place }) => place)).join('');
    // Graphviz would line up the nodes that have one `group`.
    const group = ifAll(parts, 'group', ({ fields, parent }: Part) => parent && fields.group === nameOf(parent));
    const ofLinks = ifAll(links, 'width', ({ fields }: Link) => fields.width >= 0);
    const rules = (items: Item[], more: string): object => ({
      fit: (name: string) => fit(name) || '_',
      reserved: RESERVED,
      stated: new RegExp(`^(${own}${ifAll(items, 'color', hasColor)}${more})$`),
    });
    this.#ids = idsOf(model, losses, fit);
    this.#nodes = new Columns(
      parts.filter(({ isNode }) => isNode),
      losses,
      rules(parts, ofNodes + group),
    );
    this.#edges = new Columns(links, losses, rules(links, ofLinks));
  }

  *lines(): Generator<string> {
    const { model } = this;
    const { parts, links, directed, info } = model;
    const graph = {
      rankdir: RANKDIRS[info.direction!],
      label: info.caption && labelFor(info.caption),
      labelloc: info.caption && info.captionPosition !== 'bottom' ? 't' : undefined,
      compound: links.some(({ source, target }) => source.children ?? target.children) ? 'true' : undefined,
      // Positions are in points.
      inputscale: parts.some(({ place }) => place) ? 72 : undefined,
    };
    noteInfo(model, this.losses, 'caption', 'looks');
    yield `${directed ? 'digraph' : 'graph'} {`;
    for (const attribute of listOf(graph)) yield `  ${attribute}`;
    yield* nested(parts, (part, inside) => (inside ? this.#cluster(part, inside) : [this.#node(part)]));
    for (const link of links) yield `  ${this.#link(link)}`;
    yield '}';
  }

  #fieldsOf(columns: Columns, item: Item): string[] {
    const { losses } = this;
    const { name, label, pos } = item.fields;
    if (name !== undefined && label !== undefined && name !== label) losses.add('fields', 'label');
    if (pos !== undefined && !('fx' in item.fields || 'bends' in item.fields)) losses.add('fields', 'pos');
    if (/object|number|boolean/.test(typeof (name ?? label)))
      losses.add('types', name === undefined ? 'label' : 'name');
    return columns.cellsOf(item).flatMap(([{ name, field }, value]) => {
      const text = toText(value, field);
      // DOT has no types, and a reader takes for a number what looks like one.
      if (inferValue(text) !== value) losses.add('types', field);
      if (fit(text) !== text) losses.add('characters', field);
      return listOf({ [name]: Number.isSafeInteger(value) ? (value as number) : fit(text) });
    });
  }

  #label(text: string | undefined): string | undefined {
    if (text?.match(UNPRINTABLE)) this.losses.add('characters', 'name');
    return text === undefined ? undefined : labelFor(text);
  }

  #node(part: Part): string {
    const { fields, place, index } = part;
    const [id, text] = [this.#ids[index], textOf(part, this.model)];
    const fillcolor = toHex(fields.color);
    const styles = [
      fillcolor && 'filled',
      /^(text|stadium)$/.test(String(shapeOf(part))) && 'rounded',
      fields.visible === false && 'invis',
    ];
    const drawing = {
      label: text === id && !/[\\&\n]/.test(id) ? undefined : this.#label(text),
      shape: SHAPES.get(shapeOf(part)),
      style: styles.filter(Boolean).join() || undefined,
      fillcolor,
      color: toHex(fields.borderColor),
      fontcolor: this.model.info.kind === 'diagram' ? toHex(fields.textColor) : undefined,
      pos: place && `${place.x},${0 - place.y}!`,
    };
    return quote(id) + bracketed([...listOf(drawing), ...this.#fieldsOf(this.#nodes, part)]);
  }

  #clusterOf({ index }: Part): string {
    return `cluster_${this.#ids[index]}`;
  }

  *#cluster(part: Part, inside: Iterable<string>): Generator<string> {
    const color = toHex(part.fields.color);
    yield `subgraph ${quote(this.#clusterOf(part))} {`;
    // A cluster inherits what the one around it has.
    const own = { label: this.#label(nameOf(part) ?? String(part.id)), color: color ?? (part.parent && 'black') };
    for (const attribute of listOf(own)) yield `  ${attribute}`;
    if (part.isNode)
      for (const field in part.fields) if (!/^(name|label|color)$/.test(field)) this.losses.add('fields', field);
    // Graphviz draws no empty cluster, and a link to a cluster needs a node in it.
    if (!part.children!.length) yield `  ${quote(this.#ids[part.index])} [shape=point, style=invis]`;
    yield* inside;
    yield '}';
  }

  #link(link: Link): string {
    const { directed } = this.model;
    const { fields, source, target } = link;
    const inside = (part: Part): string =>
      part.children?.length ? inside(part.children[0]) : quote(this.#ids[part.index]);
    const [arrowtail, arrowhead] = [fields.sourceMarker, fields.targetMarker].map((marker) => MARKERS.get(marker));
    const hasHead = arrowhead || link.directed;
    const dir = arrowtail ? (hasHead ? 'both' : 'back') : hasHead ? 'forward' : 'none';
    const drawing = {
      label: this.#label(nameOf(link)),
      dir: dir === (directed ? 'forward' : 'none') ? undefined : dir,
      arrowtail,
      arrowhead,
      taillabel: this.#label(fields.sourceText?.toString()),
      headlabel: this.#label(fields.targetText?.toString()),
      color: toHex(fields.color),
      penwidth: fields.width >= 0 ? +fields.width : undefined,
      style: fields.visible === false ? 'invis' : fields.dash ? 'dashed' : undefined,
      ltail: source.children && this.#clusterOf(source),
      lhead: target.children && this.#clusterOf(target),
    };
    const attributes = bracketed([...listOf(drawing), ...this.#fieldsOf(this.#edges, link)]);
    return `${inside(source)} ${directed ? '->' : '--'} ${inside(target)}${attributes}`;
  }
}

export const writeDot = (model: Model, losses: Losses): Iterable<string> => new DotWriter(model, losses).lines();
