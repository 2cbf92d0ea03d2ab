import { expect } from 'chai';
import { column, expectRefusal, ids, pairs, read, readWarned } from './support.js';

const CLEAN = 'source,target,weight\nAnn Lee,Bob,1.5\nBob,007,1200\n';

describe('a table of links', () => {
  it('gives nodes with names, and links with typed fields and widths', async () => {
    expect(await read(CLEAN)).to.eql({
      nodes: ['Ann Lee', 'Bob', '007'].map((id) => ({ id, name: id })),
      links: [
        { source: 'Ann Lee', target: 'Bob', weight: 1.5 },
        { source: 'Bob', target: '007', weight: 1200, width: 5 },
      ],
    });
  });

  const SAME = {
    'no header': 'Ann Lee,Bob,1.5\nBob,007,1200',
    'other columns first': 'weight,To,FROM\n1.5,Bob,Ann Lee\n1200,007,Bob\n',
    'names with suffixes': CLEAN.replace('source,target', 'Source ID,target_id'),
    'numbered names': CLEAN.replace('source,target', 'person1,person2'),
    tabs: CLEAN.replaceAll(',', '\t'),
    'semicolons and decimal commas': 'source;target;weight\nAnn Lee;Bob;1,5\nBob;007;1.200\n',
    'decimal commas and no header': 'Ann Lee;Bob;1,5\nBob;007;1200\n',
    'thousands in quotes': CLEAN.replace('1200', '"1,200.0"'),
    'a sep= line': `sep=^\r\n${CLEAN.replaceAll(',', '^')}`,
    CRLF: CLEAN.replaceAll('\n', '\r\n'),
    CR: CLEAN.replaceAll('\n', '\r'),
    'mixed line ends': CLEAN.replace('\n', '\r\n'),
    'empty rows': `\n${CLEAN.replaceAll('\n', '\n,,\n  \n')}`,
    'a title': `Who knows whom\nExported,2024-01-02\n\n${CLEAN}`,
    comments: `# made by hand, twice\n${CLEAN}% the end\n`,
    'stray spaces': 'source , target, weight \n "Ann Lee" , Bob,1.5\nBob, "007", 1200 \n',
    'trailing separators': CLEAN.replaceAll('\n', ',\n'),
    'a repeated header': CLEAN.replace('\nBob', '\nsource,target,weight\nBob'),
    'spaces and quotes': '% a list\n"Ann Lee"  Bob 1.5 # first\n\nBob\t007 1200\n',
  };
  for (const [trait, text] of Object.entries(SAME)) {
    it(`is the same with ${trait}`, async () => expect(await read(text)).to.eql(await read(CLEAN)));
  }

  it('types each column as a whole, and keeps codes as text', async () => {
    const { links } = await read('from,to,zip,n,ok,note\na,b,01234,NA,TRUE,"x, ""y""\nz"\nb,c,99999,-2e3,false,5\n');
    expect(links).to.eql([
      { source: 'a', target: 'b', zip: '01234', ok: true, note: 'x, "y"\nz' },
      { source: 'b', target: 'c', zip: '99999', n: -2000, ok: false, note: '5' },
    ]);
  });

  it("reads Gephi's columns", async () => {
    const { links } = await read('Source,Target,Type,Label,Weight\n1,2,Directed,x,0\n2,1,Undirected,y,1\n');
    expect(links[0]).to.include({ directed: true, name: 'x', weight: 0, Weight: 0 });
    expect(links[1].directed).to.be.false;
  });

  it("reads NetworkX's edge lists", async () => {
    const { links } = await read("a b {'weight': 1, 'kind': 'x, y', 'ok': True}\nb c {}\n");
    expect(links[0]).to.eql({ source: 'a', target: 'b', weight: 1, kind: 'x, y', ok: true });
    expect(links[1]).to.eql({ source: 'b', target: 'c' });
  });

  it('takes hashtags and braces for ids', async () => {
    expect(pairs(await read('#cats,#dogs\n#dogs,#fish\n'))).to.eql(['#cats>#dogs', '#dogs>#fish']);
    expect(pairs(await read('{a} {b}\n'))).to.eql(['{a}>{b}']);
  });

  it('takes the ends from the columns that the options name, and moves fields that clash aside', async () => {
    const options = { linkSource: 'boss', linkTarget: 'worker', nodeId: 'key' };
    const { nodes, links } = await read('index,source,worker,boss\n4,survey,b,a\n', options);
    expect(links).to.eql([{ boss: 'a', worker: 'b', index_: 4, source_: 'survey' }]);
    expect(column(nodes, 'key')).to.eql(['a', 'b']);
    const swapped = await read('source,target\na,b\n', { linkSource: 'target', linkTarget: 'source' });
    expect(pairs(swapped)).to.eql(['a>b']);
  });

  it('makes one node of a name whose accent is stored in two ways', async () => {
    expect(ids(await read('Zoe\u0308,b\nb,Zo\u00eb\n'))).to.eql(['Zo\u00eb', 'b']);
  });

  it('warns of what it leaves out or guesses', async () => {
    const warningsOf = async (text) => (await readWarned(text)).warnings;
    expect(await warningsOf(`${CLEAN}Total,,1201.5\n`)).to.match(/lack a source or a target.*line 4/);
    expect(await warningsOf('from\tto\tn\na\tb\t1,234\n')).to.match(/Line 2: "1,234".*read as 1234/);
    expect(await warningsOf(`${CLEAN}a,b,about 3\n`)).to.match(/"weight" holds numbers, but line 4 has "about 3"/);
    expect(await warningsOf(`${CLEAN}BOB,b,1\n`)).to.match(/letter case.*"Bob" is "BOB"/);
  });

  it('names the line of a fault', async () => {
    await expectRefusal(`${CLEAN}"a\nb",c,1\nd,"e,2\n`, 'parse-error', /Line 6: A quote is never closed/);
    await expectRefusal(`${CLEAN}Lee, Ann,Bob,1\n`, 'parse-error', /Line 4: There are 4 values for 3 columns/);
    await expectRefusal(`${CLEAN}Bob,An`, 'parse-error', /Line 4: .*cut off/);
    await expectRefusal('who,whom,times\na,b,1\n', 'invalid-data', /"who", "whom", "times".*link-source/);
    await expectRefusal('Id,Label\na,Ann\n', 'invalid-data', /nodes-src/);
    await expectRefusal('It was the best of times\nand so on\n', 'unknown-format', /no graph/);
  });
});

describe('an adjacency matrix', () => {
  const FORMS = {
    'an empty corner': ' ,a,b,c\na,0, 2.5 ,0\nb,0,0,1\nc,0,0,1\n',
    'a word in the corner': 'node;a;b;c\na;;2,5;\nb;;;1\nc;;;1\n',
    'no corner': '"a" "b" "c"\n"a" 0 2.5 0\n"b" 0 0 1\n"c" 0 0 1\n',
    'a title': 'Trade,2024\n,a,b,c\na,0,2.5,0\nb,NA,0,1\nc,0,0,1\n',
  };
  for (const [form, text] of Object.entries(FORMS)) {
    it(`may have ${form}`, async () => {
      const graph = await read(text);
      expect([pairs(graph), column(graph.links, 'weight')]).to.eql([
        ['a>b', 'b>c', 'c>c'],
        [2.5, 1, 1],
      ]);
      expect(graph.directed).to.be.true;
    });
  }

  it('is undirected when symmetric, and needs no names', async () => {
    const graph = await read('0 1 1\n1 0 0\n1 0 0\n');
    expect([pairs(graph), graph.directed]).to.eql([['0>1', '0>2'], false]);
  });

  it('is told from a list of links by the format, where the content leaves it open', async () => {
    const text = '1,2,3\n2,3,1\n3,1,2\n';
    expect((await read(text)).links).to.have.length(3);
    expect((await read(text, { format: 'matrix' })).links).to.have.length(6);
  });

  it('is refused when rows are missing or a value is no number', async () => {
    await expectRefusal(',a,b,c\na,0,1,0\nb,0,0,1\n', 'parse-error', /3 columns, but 2 rows/);
    await expectRefusal(',a,b\na,0,1\nb,one,0\n', 'parse-error', /Line 3: "one" is no number/);
  });
});

describe('a table of nodes', () => {
  it('joins by id, sets the order, and adds nodes that have no links', async () => {
    const nodeTable = 'Staff\nId;Label;team;x;index\n007;James;a;north;1\nBob;;b;;2\nAnn Lee;Ann;a;;3\nEve;Eve;c;;4\n';
    const { nodes } = await read(CLEAN, { nodeTable });
    expect(column(nodes, 'id')).to.eql(['007', 'Bob', 'Ann Lee', 'Eve']);
    expect(column(nodes, 'name')).to.eql(['James', 'Bob', 'Ann', 'Eve']);
    expect(nodes[0]).to.include({ team: 'a', x_: 'north', index_: 1 }).and.not.have.property('x');
  });

  it('finds the column that the links name, in CSV and JSON', async () => {
    const tables = ['id,who,age\n1,a,30\n2,b,40\n', '[{"id":1,"who":"a","age":30},{"id":2,"who":"b","age":40}]'];
    for (const nodeTable of tables) {
      const { nodes } = await read('a,b\n', { nodeTable });
      expect(nodes[1]).to.eql({ id: 'b', id_: 2, who: 'b', name: 'b', age: 40 });
    }
  });

  it('keeps nodes that it lacks, and says so', async () => {
    const graph = await readWarned(CLEAN, { nodeTable: 'name\nAnn Lee\nBob\nBob\n' });
    expect(ids(graph)).to.eql(['Ann Lee', 'Bob', '007']);
    expect(graph.warnings).to.match(/repeat one.*line 4[^]*no row.*"007"/);
  });

  it('is refused when no column holds ids', () =>
    expectRefusal(CLEAN, 'invalid-data', /^The node table: .*"a", "b".*node-id/, { nodeTable: 'a,b\n1,2\n' }));
});
