// One small file of each kind: its name, its content, and its links. The fuzz test mutates these.

const json = JSON.stringify;
const lines = (...records) => records.map((record) => json(record)).join('\n');
const person = (id, name) => ({ id, labels: ['Person'], properties: { name } });

// prettier-ignore
export const SAMPLES = [
  ['flow.mmd', '---\ntitle: x\n---\nflowchart LR\n a["A"]:::c -- to --> b{B} & c((C))\n subgraph s [S]\n  c -.->|x| d@{ shape: cyl }\n end\n classDef c fill:#f96\n linkStyle 0 stroke:red', 'a>b a>c c>d'],
  ['notes.md', '# Plan\n\nSome words.\n\n```mermaid\ngraph TD\n  a --> b\n  a --- c\n```\n', 'a>b a>c'],
  ['looks.dot', 'digraph { a [shape=record, label="{<p> l | r}", pos="1,2!"] subgraph cluster_k { label=K; b } a:p -> b [style=dashed] }', 'a>b'],
  ['nested.json', json({ name: 's', children: [{ name: 'u', children: [{ name: 'i' }] }, { name: 'd', children: ['i'] }] }), 's>u u>i s>d d>i (2)'],
  ['forest.json', json([{ title: 'a', items: [{ title: 'b', items: [] }] }, { title: 'c' }]), 'a>b'],
  ['parents.json', json([{ id: 1, parentId: 0 }, { id: 2, parentId: 1 }, { id: 3, parentId: '1' }]), '1>2 1>3'],
  ['staff.csv', 'Employee ID,Name,Reports To\n1,Ada,\n2,Bo,1.0\n3,Cy,2.0\n', '1>2 2>3'],
  ['madge.json', json({ 'a.js': ['b.js'], 'b.js': ['a.js'], 'c.js': [] }), 'a.js>b.js b.js>a.js'],
  ['dict-of-dicts.json', json({ a: { b: { weight: 2 } }, b: { a: { weight: 2 } } }), 'a>b'],
  ['cruiser.json', json({ modules: [{ source: 'a', dependencies: [{ resolved: 'b' }] }, { source: 'b', dependencies: [] }], summary: {} }), 'a>b'],
  ['imports.json', json([{ name: 'a', imports: ['b'] }, { name: 'b', imports: [] }]), 'a>b'],
  ['npm-ls.json', json({ name: 'r', dependencies: { a: { version: '1', dependencies: { b: { version: '2' } } }, b: { version: '2' } } }), 'r>a@1 r>b@2 a@1>b@2'],
  ['rels.json', json({ vertices: [{ id: 'a' }, { id: 'b' }], connections: [{ src: 'a', dst: 'b' }] }), 'a>b'],
  ['columns.json', json({ source: ['a', 'b'], target: ['b', 'c'] }), 'a>b b>c'],
  ['matrix.json', json([[0, 1, 0], [1, 0, 1], [0, 1, 0]]), '0>1 1>2'],
  ['relaxed.json', '// people\n{ "nodes": [{"id": "a//,]"}, /* b */ {"id": "b"},],\n "links": [{"source": "a//,]", "target": "b"},], }', 'a//,]>b'],
  ['vis.json', json({ nodes: [{ id: 1, value: 9, color: { background: '#fff' } }, { id: 2, shape: 'box' }], edges: [{ from: 1, to: 2, arrows: { from: true } }] }), '2>1'],
  ['links.jsonl', lines({ source: 'a', target: 'b' }, { source: 'b', target: 'c' }), 'a>b b>c'],
  ['mixed.jsonl', lines({ name: 'a' }, { from: 'a', to: 'b' }, { name: 'b' }), 'a>b'],
  ['triples.jsonl', lines({ head: 'a', relation: 'r', tail: 'b' }), 'a>b'],
  ['apoc.json', lines({ type: 'node', ...person('0', 'A') }, { type: 'relationship', id: '0', label: 'R', start: person('0', 'A'), end: person('1', 'B') }), '0>1'],
  ['neo4j.json', json({ results: [{ columns: ['p'], data: Array(2).fill({ graph: { nodes: [person('1', 'A'), person('2', 'B')], relationships: [{ id: '7', type: 'R', startNode: '1', endNode: '2', properties: { km: 3 } }] } }) }] }), '1>2'],
  ['board.canvas', json({ nodes: [{ id: 'a', type: 'text', text: '# **Idea**', x: 0, y: 0, width: 200, height: 60, color: '1' }, { id: 'b', type: 'file', file: 'x/Plan.md', x: 400, y: 0, width: 200, height: 60 }, { id: 'g', type: 'group', label: 'Later', x: 380, y: -20, width: 300, height: 200 }], edges: [{ id: 'e', fromNode: 'a', toNode: 'b', label: 'to' }] }), 'a>b'],
  ['facts.csv', 'subject,predicate,object\na,in,b\nc,in,b\n', 'a>b c>b'],
  ['import.csv', ':START_ID(U),stars:int,:END_ID(M),:TYPE\n1,5,1,RATED\n', 'U:1>M:1'],
  ['apoc.csv', '_id,_labels,name,_start,_end,_type\n0,:P,A,,,\n1,:P,B,,,\n,,,0,1,KNOWS\n', '0>1'],
  ['gremlin.csv', '~id,~from,~to,~label,w:Double\ne1,v1,v2,knows,0.5\n', 'v1>v2'],
  ['tags.csv', 'source,target\n# rust,tokio\n# a note\nNew\u00a0York,css\n', '# rust>tokio New York>css'],
  ['proteins.sif', 'P0\nP 1\tbinds\tP2\tP3\nP2\tinhibits\tP3\n', 'P 1>P2 P 1>P3 P2>P3'],
  ['friends.adjlist', '# list\na b c\nb c\nc\n', 'a>b a>c b>c'],
  ['multiline.adjlist', "a 2\nb {}\nc {'w': 1}\nb 0\n", 'a>b a>c'],
  ['arrows.txt', 'a -> b\nb -> c\n', 'a>b b>c'],
  ['out.two-mode', '% bip unweighted\n% 2 1 2\n1 1\n1 2\n', 'r1>c1 r1>c2'],
  ['list.mtx', '1 2\n2 3\n', '1>2 2>3'],
  ['people.ttl', '@prefix : <x:> .\n:a a :P ; :label "Anna"@de, "Ann"@en ; :age 31 ; :knows :b, :b, [ :name "X" ] .', 'x:a>x:P x:a>x:b x:a>_:anonymous1'],
  ['people.nt', '<x:a> <http://x/knows> _:b .\n_:b <http://x/name> "B" .\n', 'x:a>_:b'],
  ['farms.net', '% note\n*Vertices 3\n1 "Ash Farm" 0.1 0.2 box ic Red\n2 "B" 0.8 0.3\n3 "C" 0.5 0.9\n*Arcs\n1 2 2.5 c Blue\n*Edgeslist\n2 1 3\n*Partition team\n*Vertices 3\n1\n2\n1\n', '1>2 2>1 2>3'],
  ['two-mode.net', '*Vertices 4 2\n*Matrix\n1 0\n1 1\n', '1>3 2>3 2>4'],
  ['club.gdf', `nodedef>name VARCHAR,label VARCHAR,age INT default 9,color\na,"Lee, A",31,'255,0,0'\nb,'Bo, B'\nedgedef>node1,node2,weight DOUBLE\na,b,2\n`, 'a>b'],
  ['ports.tgf', '1 Harbour\n2 Old Town\n#\n1 2 night ferry\n', '1>2'],
];
