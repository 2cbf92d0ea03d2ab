// Writes `{ groups, nodes, links }` in each format that nests. Groups and nodes are `{ id, parent }`, and links are pairs of
// ids. The id of a group starts with g.

const isGroup = (id) => id[0] === 'g';

function byParent(items) {
  const children = new Map(items.map(({ parent }) => [parent, []]));
  for (const item of items) children.get(item.parent).push(item);
  return children;
}

/** Joins what `writeNode` and `writeGroup` give for each item, with a group's content as the second argument. */
function nested({ groups, nodes }, writeNode, writeGroup, separator = '\n') {
  const children = byParent([...nodes, ...groups]);
  const inside = (parent) =>
    (children.get(parent) ?? [])
      .map(({ id }) => (isGroup(id) ? writeGroup(id, inside(id)) : writeNode(id)))
      .join(separator);
  return inside(undefined);
}

const flat = ({ groups, nodes }, write) => [...groups, ...nodes].map(write);
const edgesOf = ({ links }) => links.map(([source, target]) => ({ source, target }));
const xmlEdges = ({ links }) =>
  links.map(([source, target]) => `<edge source="${source}" target="${target}"/>`).join('');
const xmlNode = (id) => `<node id="${id}"/>`;

function dot(model) {
  const body = nested(model, String, (id, inner) => `subgraph cluster_${id} { label=${id}\n${inner} }`);
  const memberOf = (id) => model.nodes.find(({ parent }) => parent === id).id;
  const edges = model.links.map(
    ([from, to]) => `${from} -> ${isGroup(to) ? `${memberOf(to)} [lhead=cluster_${to}]` : to}`,
  );
  return `digraph { compound=true\n${body}\n${edges.join('\n')} }`;
}

/** Boxes in a row, each group a little larger than its content. */
function canvas({ groups, nodes, links }) {
  const children = byParent([...nodes, ...groups]);
  const cards = [];
  let right = 0;
  const place = ({ id }, depth) => {
    const x = (right += 10);
    for (const child of children.get(id) ?? []) place(child, depth + 1);
    const size = { x, y: depth, width: (right += 10) - x, height: 5000 - 2 * depth };
    cards.push({ id, ...size, ...(isGroup(id) ? { type: 'group', label: id } : { type: 'text', text: id }) });
  };
  for (const item of children.get(undefined)) place(item, 0);
  return JSON.stringify({ nodes: cards, edges: links.map(([fromNode, toNode]) => ({ fromNode, toNode })) });
}

function elk(model) {
  const children = nested(
    model,
    (id) => `{"id":"${id}"}`,
    (id, inner) => `{"id":"${id}","children":[${inner}]}`,
    ',',
  );
  const edges = model.links.map(([source, target]) => ({ sources: [source], targets: [target] }));
  return `{"id":"root","children":[${children}],"edges":${JSON.stringify(edges)}}`;
}

function gml(model) {
  const nodes = flat(
    model,
    ({ id, parent }) => `node [ id ${id} ${isGroup(id) ? 'isGroup 1' : ''} ${parent ? `gid ${parent}` : ''} ]`,
  );
  const edges = model.links.map(([source, target]) => `edge [ source ${source} target ${target} ]`);
  return `graph [\n${[...nodes, ...edges].join('\n')} ]`;
}

function reactFlow(model) {
  const nodes = flat(model, ({ id, parent }, i) => ({
    id,
    parentId: parent,
    type: isGroup(id) ? 'group' : 'default',
    position: { x: 50 * i, y: 0 },
    data: { label: id },
  }));
  return JSON.stringify({ nodes, edges: edgesOf(model) });
}

export const NESTED_WRITERS = {
  Mermaid: (model) =>
    `graph TD\n${model.links.map((ends) => ends.join(' --> ')).join('\n')}\n${nested(model, String, (id, inner) => `subgraph ${id}\n${inner}\nend`)}`,
  DOT: dot,
  GraphML: (model) =>
    `<graphml><graph>${nested(model, xmlNode, (id, inner) => `<node id="${id}"><graph>${inner}</graph></node>`)}${xmlEdges(model)}</graph></graphml>`,
  GEXF: (model) =>
    `<gexf><graph><nodes>${nested(model, xmlNode, (id, inner) => `<node id="${id}"><nodes>${inner}</nodes></node>`)}</nodes>${xmlEdges(model)}</graph></gexf>`,
  'GEXF with pid': (model) =>
    `<gexf>${flat(model, ({ id, parent }) => `<node id="${id}" ${parent ? `pid="${parent}"` : ''}/>`).join('\n')}${xmlEdges(model)}</gexf>`,
  GML: gml,
  'Cytoscape.js': (model) =>
    JSON.stringify({
      elements: { nodes: flat(model, (data) => ({ data })), edges: edgesOf(model).map((data) => ({ data })) },
    }),
  'JSON Canvas': canvas,
  ELK: elk,
  'React Flow': reactFlow,
};
