import { expect } from 'chai';
import { expectRefusal, gzip, ids, pairs, read, readWarned } from './support.js';
import { WRITERS } from './writers.js';

/** Each character's code as one byte. */
const bytesOf = (text) => Uint8Array.from(text, (character) => character.charCodeAt(0));
const utf8 = (text) => new TextEncoder().encode(text);
const utf16 = (text) => bytesOf(text.replace(/[^]/g, '$&\0'));
const graphml = (prolog, id) => `${prolog}<graphml><graph><node id="${id}"/></graph></graphml>`;

describe('encodings', () => {
  const TEXT = 'from,to\nZoé,b\n';
  const SAVED = {
    'a byte-order mark': utf8(`\ufeff${TEXT}`),
    'a byte-order mark in text': `\ufeff${TEXT}`,
    'UTF-16': Uint8Array.of(0xff, 0xfe, ...utf16(TEXT)),
    'UTF-16 with no mark': utf16(TEXT),
    'big-endian UTF-16': Uint8Array.of(0xfe, 0xff, 0, ...utf16(TEXT).slice(0, -1)),
    'an ArrayBuffer': utf8(TEXT).buffer,
    'part of a buffer': utf8(`xx${TEXT}`).subarray(2),
  };
  for (const [form, input] of Object.entries(SAVED)) {
    it(`reads ${form}`, async () => expect(pairs(await read(input))).to.eql(['Zoé>b']));
  }

  it('guesses Windows-1252, and says so', async () => {
    const graph = await readWarned(bytesOf('from,to\nZo\xe9,5 \x80\n'));
    expect(ids(graph)).to.eql(['Zoé', '5 €']);
    expect(graph.warnings).to.match(/Line 2 is not UTF-8.*Windows-1252/);
  });

  it('follows what XML, DOT or the caller declares', async () => {
    const declared = (name) => `<?xml version="1.0" encoding="${name}"?>`;
    expect(ids(await read(bytesOf(graphml(declared('windows-1251'), '\xcc\xe8\xf0'))))).to.eql(['Мир']);
    expect(ids(await read(utf8(graphml(declared('UTF-16'), 'é'))))).to.eql(['é']);
    expect(ids(await read(bytesOf('graph { charset="Latin-1"; \xe9 }')))).to.eql(['é']);
    expect(ids(await read(bytesOf('\xcc\xe8\xf0,b'), { encoding: 'windows-1251' }))).to.eql(['Мир', 'b']);
  });

  it('refuses what it would garble', async () => {
    await expectRefusal(bytesOf('a,b\n\xcc\xe8\xf0,b'), 'parse-error', /Line 2: .*Save the file as UTF-8/);
    await expectRefusal(Uint8Array.of(...utf8('é,ü\n'), 0xe9, 44, 98), 'parse-error', /Line 2: .*not UTF-8/);
  });
});

describe('telling formats apart', () => {
  it('goes by content before name and format', async () => {
    expect(pairs(await read('graph { a -- b }', { name: 'x.csv', format: 'gml' }))).to.eql(['a>b']);
    expect(pairs(await read('graph,node\n[a],<b>\n'))).to.eql(['graph>node', '[a]><b>']);
  });

  it('takes the hint for a damaged file', () =>
    expectRefusal('digrph { a }', 'parse-error', /^x.GV.gz: Line 1: Expected "graph"/, { name: 'x.GV.gz' }));

  it('says what else a file is', async () => {
    await expectRefusal('<!DOCTYPE html>\n<title>Sign in</title>', 'unknown-format', /HTML page/, { name: 'g.json' });
    await expectRefusal('<?xml version="1.0"?><Error>No</Error>', 'unknown-format', /root is <error>/i);
    await expectRefusal(bytesOf('PK\x03\x04abc'), 'unknown-format', /ZIP/);
    await expectRefusal(
      Uint8Array.from({ length: 256 }, (_, i) => i),
      'unknown-format',
      /binary/,
    );
    await expectRefusal(' \n', 'parse-error', /empty/);
    await expectRefusal('a,b', 'unknown-format', /"xlsx" is none of json/, { format: 'xlsx' });
    await expectRefusal((await gzip('a,b\n'.repeat(99))).slice(0, -9), 'parse-error', /gzip data is cut off/);
    await expectRefusal({ nodes: [] }, 'invalid-data', /text, bytes or a Blob/);
  });
});

describe('limits', () => {
  const names = (count) => Array.from({ length: count }, (_, i) => `n${i}`).join(' ');

  it('refuses deep nesting', async () => {
    for (const [start, level] of [
      ['{"a":', '['],
      ['graph', '{'],
      ['graph [', ' a ['],
      ['<gexf>', '<a>'],
    ]) {
      await expectRefusal(start + level.repeat(100_000), 'too-large', /256 levels/);
    }
  });

  it('refuses a statement or a size line that stands for too much', async () => {
    await expectRefusal(`graph { {${names(1001)}} -- {${names(1000)}} }`, 'too-large', /links in one statement/);
    await expectRefusal('%%MatrixMarket matrix coordinate real general\n9e9 9e9 0', 'too-large', /nodes/);
    await expectRefusal('a,'.repeat(30_000), 'too-large', /columns/, { format: 'csv' });
  });

  it('expands plain entities within a bound, and no others', async () => {
    const doctype = (entities) => `<!DOCTYPE graphml [${entities}]>`;
    expect(ids(await read(graphml(doctype('<!ENTITY co "A &amp; B">'), '&co;')))).to.eql(['A & B']);
    for (const entities of ['<!ENTITY a "x"><!ENTITY b "&a;&a;">', '<!ENTITY b SYSTEM "b.txt">']) {
      await expectRefusal(graphml(doctype(entities), '&b;'), 'parse-error', /entity.*not expanded/);
    }
    const long = doctype(`<!ENTITY a "${'x'.repeat(100_000)}">`);
    await expectRefusal(graphml(long, '&a;'.repeat(501)), 'too-large', /entities/);
  });

  it('takes __proto__ for a field like any other', async () => {
    const files = [
      'from,to,__proto__\na,b,x',
      'graph { a -- b [__proto__=x] }',
      'graph [ edge [ source a target b __proto__ "x" ] ]',
      '{"edges": [{"from": "a", "to": "b", "__proto__": "x"}]}',
      '<graphml><graph><edge source="a" target="b"><data key="__proto__">x</data></edge></graph></graphml>',
    ];
    for (const file of files) {
      const [link] = (await read(file)).links;
      expect(Object.getOwnPropertyDescriptor(link, '__proto__').value).to.equal('x');
      expect(Object.getPrototypeOf(link)).to.equal(Object.prototype);
    }
  });
});

describe('a large file', () => {
  const graph = {
    ids: Array.from({ length: 1000 }, (_, i) => `n${i}`),
    links: Array.from({ length: 300_000 }, (_, i) => [i % 1000, (i + 1) % 1000, 1]),
  };

  for (const format of ['json', 'csv', 'gexf', 'gml', 'dot', 'mtx']) {
    it(`in ${format} reports progress, and can be cancelled from another task`, async () => {
      const controller = new AbortController();
      const fractions = [];
      const onProgress = (fraction) => fractions.push(fraction) && setTimeout(() => controller.abort());
      const error = await read(WRITERS[format](graph), { onProgress, signal: controller.signal }).catch(
        (error) => error,
      );
      expect(error.name).to.equal('AbortError');
      expect(fractions[0]).to.be.within(0, 1);
    });
  }
});
