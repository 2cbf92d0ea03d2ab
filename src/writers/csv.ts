import { FORMULA } from '../formats/tables/formula.js';
import { inferValue } from '../formats/values.js';
import { Columns, toText } from './columns.js';
import type { Losses } from './losses.js';
import { idsOf, noteInfo, type Item, type Model } from './model.js';

const NUMBER = /^-\d+(\.\d+)?$/;

function cell(value: unknown): string {
  const text = String(value);
  const isFormula = FORMULA.test(text) && !NUMBER.test(text);
  // `#` and `%` start comments, and other programs part cells by semicolons.
  return isFormula || /[",;\t\n\r]|^[\s#%]|\s$/.test(text)
    ? `"${isFormula ? "'" : ''}${text.replaceAll('"', '""')}"`
    : text;
}

/** A table's reader trims a name, and ignores its case in the header. */
const fit = (name: string): string =>
  name
    .normalize()
    .replace(/[\xa0\u2007\u202f]/g, ' ')
    .replace(/[\u200b\ufeff]|\r(?=\n)/g, '')
    .trim() || '_';

function* table<Row extends Item>(
  rows: readonly Row[],
  keys: Record<string, (row: Row) => unknown>,
  losses: Losses,
): Generator<string> {
  const reserved = new RegExp(`^(${Object.keys(keys).join('|')})$`, 'i');
  const columns = new Columns(rows, losses, { fit, reserved });
  yield [...Object.keys(keys), ...columns.list.map(({ name }) => cell(name))].join();
  for (const { type, field } of columns.list) {
    const isNumeral = ({ fields }: Item): boolean => !(field in fields) || inferValue(fields[field]) !== fields[field];
    if (/object|mixed/.test(type) || (type === 'text' && rows.every(isNumeral))) losses.add('types', field);
  }
  for (const row of rows) {
    const cells = columns.list.map(() => '');
    for (const [{ index, field }, value] of columns.cellsOf(row)) {
      if (typeof value === 'number' && !Number.isFinite(value)) losses.add('numbers', field);
      else cells[index] = typeof value === 'number' ? toText(value, field) : cell(toText(value, field));
    }
    yield [...Object.values(keys).map((read) => cell(read(row))), ...cells].join();
  }
}

export function writeCsv(model: Model, losses: Losses): Iterable<string> {
  const { parts, links, directed, options, info } = model;
  const ids = idsOf(model, losses, fit).map((id, i) => (parts[i].isNode ? id : `group:${parts[i].id}`));
  const nodes = parts.filter(({ isNode }) => isNode);
  if (options.table === 'nodes') {
    if (info.groupParents) losses.addPart('graph', 'the groups around the groups');
    return table(nodes, { id: ({ index }) => ids[index] }, losses);
  }
  const linked = new Set(links.flatMap(({ source, target }) => [source, target]));
  if (nodes.some((node) => !linked.has(node))) losses.addPart('nodeTable', 'the nodes that have no link');
  for (const { fields, id } of nodes)
    for (const field in fields) if (field !== 'name' || fields.name !== id) losses.add('nodeTable', field);
  noteInfo(model, losses);
  type Read = (link: Model['links'][number]) => unknown;
  const ends: Record<string, Read> = {
    source: ({ source }) => ids[source.index],
    target: ({ target }) => ids[target.index],
  };
  return table(links, directed ? { ...ends, directed: (link) => link.directed } : ends, losses);
}
