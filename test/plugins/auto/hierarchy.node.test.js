import { describe, it } from 'node:test';
import { expect } from 'chai';
import { createGraph } from '../../../src/headless/index.ts';

async function drawn(data, options = {}) {
  const graph = createGraph({ auto: true, width: 1200, height: 800, cooldownTicks: 1, ...options });
  if (typeof data === 'string') await graph.load(new Blob([data]));
  else graph.data = data;
  await graph.whenSettled();
  return graph;
}

/** Each node links to the next and to the one after that. */
function dataOf(records, more = {}) {
  const nodes = records.map((record) => (typeof record === 'string' ? { id: record } : record));
  const links = nodes.flatMap(({ id }, i) =>
    nodes.slice(i + 1, i + 3).map((next) => ({ source: id, target: next.id })),
  );
  return { nodes, links, ...more };
}

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const WORDS = ['core', 'view', 'shop', 'util', 'data', 'mail'];
const word = (i, count = 3) => WORDS[i % count];
const sourceTree = (count) => times(count, (i) => `src/${word(i, 6)}/${word(Math.floor(i / 6), 5)}/file${i}.ts`);

describe('auto finds a hierarchy', () => {
  for (const [kind, [make, groupSeparator]] of Object.entries({
    'paths of files': [(i) => (i ? `src/${word(i)}/file${i}.ts` : 'README.md'), '/'],
    'paths of Windows': [(i) => `C:\\My code\\${word(i)}\\file${i}.cs`, '\\'],
    'packages of Java': [(i) => `com.acme.${word(i)}.Class${i}`, '.'],
    'tables in schemas': [(i) => `${word(i)}.table_${i}`, '.'],
    'modules of Rust': [(i) => `app::${word(i)}::item${i}`, '::'],
    'packages of Go': [(i) => `github.com/acme/${word(i)}/pkg${i}`, '/'],
    'scoped packages of a few owners': [(i) => `@${word(i)}/package${i}`, '/'],
  })) {
    it(`in ${kind}`, async () => {
      const graph = await drawn(dataOf(times(24, make)));
      expect(graph.autoOptions).to.include({ nodeGroup: 'id', groupSeparator });
      expect(graph.getGroups().filter(({ nodes }) => nodes.length >= 7 && nodes.length <= 8)).to.have.length(3);
    });
  }

  it('in a field that holds paths', async () => {
    const graph = await drawn(dataOf(sourceTree(60).map((filePath, id) => ({ id, filePath }))));
    expect(graph.autoOptions).to.include({ nodeGroup: 'filePath', groupSeparator: '/' });
  });

  it('in a column of parents, unless the links say the same', async () => {
    const nodes = times(12, (id) => ({ id, parentId: id < 3 ? null : id % 3 }));
    const tree = nodes.slice(3).map(({ id, parentId }) => ({ source: parentId, target: id }));
    const graph = await drawn({ nodes, links: dataOf(nodes.slice(3)).links });
    expect([graph.autoOptions.nodeParent, graph.getGroups().length]).to.eql(['parentId', 3]);
    expect((await drawn({ nodes, links: tree })).autoOptions).not.to.have.property('nodeParent');
    const strangers = dataOf(nodes.map(({ id }) => ({ id, parent: `Acme ${id % 2}` })));
    expect((await drawn(strangers)).autoOptions).not.to.have.property('nodeParent');
  });

  it('unless the page groups the nodes itself', async () => {
    const data = dataOf(sourceTree(60).map((id, i) => ({ id, team: word(i, 2) })));
    expect((await drawn(data, { nodeGroup: 'team' })).autoOptions).not.to.have.property('groupSeparator');
  });
});

describe('auto finds no hierarchy', () => {
  const NAMES = ['jane', 'omar', 'li', 'sven', 'ana', 'raj'];
  for (const [kind, make] of Object.entries({
    URLs: (i) => `https://${word(i)}.example/docs/page${i}`,
    'URLs without a scheme': (i) => `www.${word(i)}.com/docs/page${i}`,
    hosts: (i) => `${word(i)}.host${i}.example.com`,
    'e-mail addresses': (i) => `${word(i)}.user${i}@mail.example`,
    'IPv4 addresses': (i) => `10.0.${i % 3}.${i}`,
    subnets: (i) => `10.${i % 3}.0.0/${i}`,
    'IPv6 addresses': (i) => `fe8${i % 3}::a${i}`,
    versions: (i) => `v${i % 3}.${i % 2}.${i}`,
    'packages with versions': (i) => `${word(i)}@1.${i % 2}.${i}`,
    'releases with names': (i) => `${word(i)}-1.x.${i}`,
    dates: (i) => `2024/0${1 + (i % 3)}/${i + 1}`,
    'dates with months': (i) => `2024/${['Jan', 'Feb', 'Mar'][i % 3]}/${i + 1}`,
    decimals: (i) => `${i % 3}.${i}1`,
    'names with initials': (i) => `${'JKL'[i % 3]}. Smith${i}`,
    'names with close initials': (i) => `${'JKL'[i % 3]}.Smith${i}`,
    'names of users': (i) => `${NAMES[i % 6]}.${['meyer', 'silva', 'chen', 'novak', 'khan'][Math.floor(i / 6)]}`,
    'names of files': (i) => `${word(i)}${i >> 1}.${['js', 'css'][i % 2]}`,
    'scoped packages with little in common': (i) => (i % 4 ? `@owner${i < 8 ? 0 : i}/package${i}` : `package${i}`),
    'one folder': (i) => `src/lib/file${i}.ts`,
    DOIs: (i) => `10.100${i % 3}/paper${i}`,
  })) {
    it(`in ${kind}`, async () => {
      expect((await drawn(dataOf(times(30, make)))).autoOptions).not.to.have.any.keys('nodeGroup', 'groupSeparator');
    });
  }
});

describe('auto opens', () => {
  it('as many levels as stay legible', async () => {
    const depthOf = async (count, options) => (await drawn(dataOf(sourceTree(count)), options)).autoOptions.groupDepth;
    expect(await depthOf(90)).to.be.undefined;
    expect(await depthOf(900)).to.equal(2);
    expect(await depthOf(90, { width: 360, height: 500 })).to.equal(2);
  });

  it('a network of collapsed groups with room between them', async () => {
    expect((await drawn(dataOf(sourceTree(900)))).autoOptions.linkDistance).to.be.above(30);
  });

  it('all of a diagram that fits, and less of one that is too long', async () => {
    const nodes = times(60, (id) => ({ id, group: `g${Math.floor(id / 5)}` }));
    const groupParents = Object.fromEntries(times(12, (i) => [`g${i}`, `outer${i >> 2}`]));
    const chain = times(59, (i) => ({ source: i, target: i + 1 }));
    const links = [...chain.filter(({ target }) => target % 5), { source: 0, target: 2 }];
    const fitting = await drawn({ nodes, links, directed: true, groupParents });
    expect(fitting.autoOptions)
      .to.include({ layout: 'layered', nodeGroup: 'group' })
      .and.not.have.property('groupDepth');
    expect(fitting.getGroups()).to.have.length(15);
    const long = await drawn({ nodes, links: chain, directed: true, groupParents });
    expect(long.autoOptions).to.include({ layout: 'layered', groupDepth: 1 });
  });

  it('the same groups as its options do without it', async () => {
    const data = dataOf(sourceTree(900), { directed: true });
    const graph = await drawn(data);
    const copy = await drawn(data, { ...graph.autoOptions, auto: false });
    const stateOf = (shown) => shown.getGroups().map(({ id, collapsed }) => [id, collapsed]);
    expect(stateOf(graph).filter(([, collapsed]) => collapsed)).to.have.length(30);
    expect(stateOf(copy)).to.eql(stateOf(graph));
  });
});

it('auto takes no field from the ends of links to groups', async () => {
  const groups = times(4, (i) => `subgraph g${i}\nn${i}\nend\nhub --> g${i}`);
  const { autoOptions } = await drawn(`graph TD\n${groups.join('\n')}`);
  expect(autoOptions).to.include({ nodeText: 'name' });
  const data = { nodes: [{ id: 1 }], links: WORDS.map((name) => ({ source: 1, target: `group:${name}` })) };
  const groupParents = Object.fromEntries(WORDS.map((name) => [name, null]));
  expect((await drawn({ ...data, groupParents })).autoOptions.nodeText).to.equal('id');
});
