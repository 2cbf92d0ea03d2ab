import { Columns } from './columns.js';
import type { Losses } from './losses.js';
import { idsOf, nested, noteInfo, type Item, type Model, type Part } from './model.js';
import { element, escape, fitXml, PROLOG, xmlType, xmlValue } from './xml.js';

const NAMESPACE = 'http://graphml.graphdrawing.org/xmlns';

/** Beside a size or a colour in channels, `x` and `y` are taken for Gephi's drawing, in which y points up. */
function isDrawn({ place, fields: { size, r, g, b } }: Part): boolean {
  return !!place && (Number.isFinite(size) || [r, g, b].every(Number.isFinite));
}

export function* writeGraphml(model: Model, losses: Losses): Generator<string> {
  const { parts, links, directed } = model;
  const ids = idsOf(model, losses, fitXml);
  const columns = {
    node: new Columns(parts, losses, { fit: fitXml, reserved: /^id$/ }),
    edge: new Columns(links, losses, { fit: fitXml, stated: /^id$/, reserved: /^(source|target)$/ }),
  };
  const dataOf = (kind: 'node' | 'edge', item: Item): string =>
    columns[kind]
      .cellsOf(item)
      .map(([{ index, field }, value]) =>
        element('data', { key: kind[0] + index }, escape(xmlValue(value, field, losses))),
      )
      .join('');
  const edgedefault = directed ? 'directed' : 'undirected';
  noteInfo(model, losses);

  yield PROLOG;
  yield element('graphml', { xmlns: NAMESPACE }, null);
  for (const [kind, { list }] of Object.entries(columns)) {
    for (const { index, field, name, type } of list) {
      if (!xmlType(type)) losses.add('types', field);
      yield element('key', {
        id: kind[0] + index,
        for: kind,
        'attr.name': name,
        'attr.type': xmlType(type) ?? 'string',
      });
    }
  }
  yield element('graph', { edgedefault }, null);
  yield* nested(parts, function* (part, inside) {
    const id = ids[part.index];
    const data = dataOf('node', isDrawn(part) ? { fields: { ...part.fields, y: -part.place!.y } } : part);
    if (!inside) return yield element('node', { id }, data || undefined);
    yield element('node', { id }, null) + data + element('graph', { edgedefault }, null);
    yield* inside;
    yield '</graph></node>';
  });
  for (const link of links) {
    const id = link.fields.id === undefined ? undefined : xmlValue(link.fields.id, 'id', losses);
    const ends = { source: ids[link.source.index], target: ids[link.target.index] };
    const attributes = { id, ...ends, directed: link.directed === directed ? undefined : String(link.directed) };
    yield `  ${element('edge', attributes, dataOf('edge', link) || undefined)}`;
  }
  yield '</graph>\n</graphml>';
}
