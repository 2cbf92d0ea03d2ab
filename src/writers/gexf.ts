import { radiusOf } from '../formats/appearance.js';
import { Columns, commonType, typeOf, type Column } from './columns.js';
import { nameOf, toHex } from './looks.js';
import type { Losses } from './losses.js';
import { idsOf, noteInfo, type Item, type Link, type Model, type Part } from './model.js';
import { coursesOf, Times, type Spell } from './times.js';
import { element, fitXml, PROLOG, xmlType, xmlValue } from './xml.js';

const ROOT = { xmlns: 'http://gexf.net/1.3', 'xmlns:viz': 'http://gexf.net/1.3/viz', version: '1.3' };

const isPositive = (value: unknown): boolean => typeof value === 'number' && value > 0 && value < Infinity;

/** GEXF has a type for a list of plain values. */
function gexfType({ type, field }: Column, items: readonly Item[]): string | undefined {
  if (type !== 'object') return xmlType(type);
  const lists = items.flatMap(({ fields }) => (field in fields ? [fields[field]] : []));
  const inner =
    lists.every(Array.isArray) &&
    xmlType(
      lists
        .flat()
        .map<Column['type']>(typeOf)
        .reduce(commonType, typeOf(lists.flat()[0] ?? '')),
    );
  return inner ? `list${inner}` : undefined;
}

function listText(list: unknown[]): string {
  return `[${list.map((item) => (typeof item === 'string' ? `"${item.replace(/["\\]/g, '\\$&')}"` : item)).join(', ')}]`;
}

function vizColor(color: unknown): string {
  const [r, g, b, alpha] =
    toHex(color)
      ?.match(/\w\w/g)
      ?.map((pair) => parseInt(pair, 16)) ?? [];
  return r === undefined ? '' : element('viz:color', { r, g, b, a: alpha && +(alpha / 255).toFixed(4) });
}

/** The nodes or the links, with their attributes and their times. */
class Section {
  readonly #columns: Columns;
  readonly #types: (string | undefined)[];
  readonly #changing = new Set<string>();

  /** A field is left to GEXF's own tags where those can state all its values: `fits` tells by name. */
  constructor(
    private readonly kind: 'node' | 'edge',
    items: readonly Item[],
    fits: Record<string, (item: never) => unknown>,
    private readonly times: Times,
    private readonly losses: Losses,
  ) {
    for (const item of items)
      if (item.fields.valuesOverTime) for (const field of coursesOf(item).keys()) this.#changing.add(field);
    const all = {
      ...fits,
      spells: (item: Item) => times.of(item).length,
      valuesOverTime: (item: Item) => coursesOf(item).size,
    };
    const stated = Object.entries(all).flatMap(([field, isFit]) =>
      !this.#changing.has(field) && items.every((item) => !(field in item.fields) || isFit(item as never)) ? field : [],
    );
    const reserved = kind === 'node' ? /^id$/ : /^(source|target)$/;
    this.#columns = new Columns(items, losses, {
      fit: fitXml,
      reserved,
      stated: new RegExp(`^(${stated.join('|')})$`),
    });
    this.#types = this.#columns.list.map((column) => gexfType(column, items));
  }

  *declarations(): Generator<string> {
    for (const mode of ['static', 'dynamic']) {
      const columns = this.#columns.list.filter(({ field }) => this.#changing.has(field) === (mode === 'dynamic'));
      if (!columns.length) continue;
      yield element('attributes', { class: this.kind, mode }, null);
      for (const { index, name, field } of columns) {
        if (!this.#types[index]) this.losses.add('types', field);
        yield `  ${element('attribute', { id: index, title: name, type: this.#types[index] ?? 'string' })}`;
      }
      yield '</attributes>';
    }
  }

  content(item: Item): string {
    const { times, losses } = this;
    const courses = item.fields.valuesOverTime && coursesOf(item);
    const during = (spell: Spell): object | undefined =>
      times.attributes(spell) ?? void losses.addPart('graph', 'times that cannot be read');
    const values = this.#columns.cellsOf(item).flatMap(([{ index, field }, value]) => {
      const text = (own: unknown): string =>
        xmlValue(Array.isArray(own) && this.#types[index] ? listText(own) : own, field, losses);
      const course: [unknown, unknown, unknown][] = courses?.get(field) ?? [[null, null, value]];
      return course.map(([from, to, own]) =>
        element('attvalue', { for: index, value: text(own), ...during([from, to]) }),
      );
    });
    const spells = times
      .of(item)
      .flatMap((spell) => during(spell) ?? [])
      .map((ends) => element('spell', { ...ends }));
    const wrapped = (name: string, parts: string[]): string => (parts.length ? element(name, {}, parts.join('')) : '');
    return wrapped('attvalues', values) + wrapped('spells', spells) + vizColor(item.fields.color);
  }
}

export function* writeGexf(model: Model, losses: Losses): Generator<string> {
  const { parts, links, directed } = model;
  const ids = idsOf(model, losses, fitXml);
  const times = new Times(model);
  // An attribute beside the tag would keep the colour as it was written.
  const color = ({ fields }: Item): boolean => toHex(fields.color) === fields.color;
  const name = ({ fields }: Item): boolean => typeof fields.name === 'string' && !!fields.name;
  const label = ({ fields }: Item): boolean => typeof fields.label === 'string' && fields.label === nameOf({ fields });
  const placed = ({ place }: Part): unknown => place;
  const pinned = ({ place, fields }: Part): unknown => place && fields.fx === place.x && fields.fy === place.y;
  const weight = ({ fields }: Link): boolean => Number.isFinite(fields.weight);
  const width = ({ fields }: Link): boolean => isPositive(fields.width);
  const shared = { color, label, name: (item: Item) => name(item) && (item.fields.label === undefined || label(item)) };
  const nodes = new Section('node', parts, { ...shared, x: placed, y: placed, fx: pinned, fy: pinned }, times, losses);
  const edges = new Section('edge', links, { ...shared, id: () => true, weight, width }, times, losses);
  const labelOf = (item: Item): string | undefined =>
    nameOf(item) && xmlValue(nameOf(item), 'name' in item.fields ? 'name' : 'label', losses);
  noteInfo(model, losses);

  yield PROLOG;
  yield element('gexf', ROOT, null);
  const mode = times.format ? 'dynamic' : 'static';
  yield element(
    'graph',
    { defaultedgetype: directed ? 'directed' : 'undirected', mode, timeformat: times.format },
    null,
  );
  yield* nodes.declarations();
  yield* edges.declarations();
  yield '<nodes>';
  for (const part of parts) {
    const { index, parent, place, fields } = part;
    const position = place ? element('viz:position', { x: place.x, y: -place.y, z: 0 }) : '';
    const size = isPositive(fields.val) ? element('viz:size', { value: radiusOf(fields) }) : '';
    const attributes = { id: ids[index], label: labelOf(part) ?? ids[index], pid: parent && ids[parent.index] };
    yield `  ${element('node', attributes, nodes.content(part) + position + size || undefined)}`;
  }
  yield '</nodes>\n<edges>';
  for (const link of links) {
    const { fields, source, target } = link;
    const attributes = {
      id: fields.id === undefined ? undefined : xmlValue(fields.id, 'id', losses),
      source: ids[source.index],
      target: ids[target.index],
      type: link.directed === directed ? undefined : 'undirected',
      label: labelOf(link),
      weight: weight(link) ? fields.weight : undefined,
    };
    const thickness = width(link) ? element('viz:thickness', { value: fields.width }) : '';
    yield `  ${element('edge', attributes, edges.content(link) + thickness || undefined)}`;
  }
  yield '</edges>\n</graph>\n</gexf>';
}
