// Writes `{ ids, links: [[source's place, target's place, weight]] }` as a directed graph in each format.

const lines = (items, write) => items.map(write).join('\n');
const cell = (text) => (/^[#%{<[]|[",;|\s]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
const markup = (text) => text.replace(/[&<>"\s]/g, (character) => `&#${character.charCodeAt(0)};`);
const json = (value) => JSON.stringify(value);

function table(delimiter, header, number = String) {
  return ({ ids, links }) =>
    `${header}\n${lines(links, ([s, t, weight]) => [cell(ids[s]), cell(ids[t]), number(weight)].join(delimiter))}\n`;
}

export const WRITERS = {
  json: ({ ids, links }) =>
    json({
      nodes: ids.map((id) => ({ id })),
      links: links.map(([s, t, weight]) => ({ source: ids[s], target: ids[t], weight })),
    }),
  graphology: ({ ids, links }) =>
    json({
      nodes: ids.map((key) => ({ key })),
      edges: links.map(([s, t, weight]) => ({ source: ids[s], target: ids[t], attributes: { weight } })),
    }),
  cytoscape: ({ ids, links }) =>
    json({
      elements: [
        ...ids.map((id) => ({ data: { id } })),
        ...links.map(([s, t, weight]) => ({ data: { source: ids[s], target: ids[t], weight } })),
      ],
    }),
  vis: ({ ids, links }) =>
    json({
      nodes: ids.map((id) => ({ id })),
      edges: links.map(([s, t, value]) => ({ from: ids[s], to: ids[t], value })),
    }),
  csv: table(',', 'source,target,weight'),
  semicolons: table(';', 'From;To;Weight', (weight) => String(weight).replace('.', ',')),
  tsv: table('\t', 'SOURCE\tTARGET\tweight'),
  edgelist: table(' ', 'source target weight'),
  graphml: ({ ids, links }) => `<?xml version="1.0"?>
<graphml><key id="w" for="edge" attr.name="weight" attr.type="double"/><graph edgedefault="directed">
${lines(ids, (id) => `<node id="${markup(id)}"/>`)}
${lines(links, ([s, t, weight]) => `<edge source="${markup(ids[s])}" target="${markup(ids[t])}"><data key="w">${weight}</data></edge>`)}
</graph></graphml>`,
  gexf: ({ ids, links }) => `<gexf version="1.3"><graph defaultedgetype="directed"><nodes>
${lines(ids, (id) => `<node id="${markup(id)}"/>`)}
</nodes><edges>
${lines(links, ([s, t, weight]) => `<edge source="${markup(ids[s])}" target="${markup(ids[t])}" weight="${weight}"/>`)}
</edges></graph></gexf>`,
  gml: ({ ids, links }) => `graph [ directed 1
${lines(ids, (id) => `node [ id "${markup(id)}" ]`)}
${lines(links, ([s, t, weight]) => `edge [ source "${markup(ids[s])}" target "${markup(ids[t])}" weight ${weight} ]`)}
]`,
  dot({ ids, links }) {
    const names = ids.map((id) => `"${id.replaceAll('"', '\\"')}"`);
    return `digraph {\n${names.join('\n')}\n${lines(links, ([s, t, weight]) => `${names[s]} -> ${names[t]} [weight=${weight}]`)}\n}`;
  },
  mtx: ({ ids, links }) => `%%MatrixMarket matrix coordinate real general
${ids.length} ${ids.length} ${links.length}
${lines(links, ([s, t, weight]) => `${s + 1} ${t + 1} ${weight}`)}\n`,
  matrix({ ids, links }) {
    const rows = ids.map(() => ids.map(() => 0));
    for (const [s, t, weight] of links) rows[s][t] = weight;
    return `,${ids.map(cell)}\n${lines(rows, (row, i) => `${cell(ids[i])},${row}`)}\n`;
  },
};
