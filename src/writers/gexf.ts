import { radiusOf } from '../formats/appearance.js';
import { Columns, type Column } from './columns.js';
import { nameOf, toHex } from './looks.js';
import type { Losses } from './losses.js';
import { idsOf, noteInfo, type Item, type Link, type Model, type Part } from './model.js';
import { coursesOf, Times, type Spell } from './times.js';
import { element, fitXml, PROLOG, xmlType, xmlValue } from './xml.js';

/** Of version 1.2, since NetworkX before 3.5 and many other programs read no later one. */
const NAMESPACE = 'http://www.gexf.net/1.2draft';
const ROOT = { xmlns: NAMESPACE, 'xmlns:viz': `${NAMESPACE}/viz`, version: '1.2' };

const isPositive = (value: unknown): boolean => typeof value === 'number' && value > 0 && value < Infinity;

/** GEXF has a type for lists of texts, which have no way to escape their separators. */
function gexfType({ type, field }: Column, items: readonly Item[]): string | undefined {
  const isWord = (text: unknown): boolean => typeof text === 'string' && /^[^\s|,;[]([^|,;]*[^\s|,;])?$/.test(text);
  const isList = ({ fields: { [field]: value = [] } }: Item): boolean => Array.isArray(value) && value.every(isWord);
  return type === 'object' && items.every(isList) ? 'liststring' : xmlType(type);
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
        xmlValue(Array.isArray(own) && this.#types[index] ? own.join('|') : own, field, losses);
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
  // Each needs an id.
  const taken = new Set(links.map(({ fields }) => String(fields.id)));
  let count = 0;
  const freeId = (): number => {
    while (taken.has(String(count))) count++;
    return count++;
  };
  for (const link of links) {
    const { fields, source, target } = link;
    const attributes = {
      id: fields.id === undefined ? freeId() : xmlValue(fields.id, 'id', losses),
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
