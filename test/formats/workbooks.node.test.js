import { expect } from 'chai';
import { strFromU8, strToU8 } from 'fflate';
import { column, expectRefusal, ids, pairs, read, readWarned } from './support.js';
import { workbook } from './workbook.js';

const sheetOf = (name, cells) => ({ S: [['from', 'to', name], ...cells.map((cell, i) => [`n${i}`, 'hub', cell])] });
const valuesOf = async (name, cells, options) =>
  column((await read(workbook(sheetOf(name, cells), options))).links, name);
const styled = (value) => ({ xml: `s="2"><v>${value}</v>` });

describe("a workbook's cells", () => {
  it('keep their stored types', async () => {
    const rows = [
      ['from', 'to', 'weight', 'platforms'],
      ['a', 'b', 1.125, '3,4'],
      ['b', 'c', 2.375, '1,2'],
    ];
    const { links } = await read(workbook({ S: rows }));
    expect([column(links, 'weight'), column(links, 'platforms')]).to.eql([
      [1.125, 2.375],
      ['3,4', '1,2'],
    ]);
    for (const cells of [
      [3, '3,4'],
      ['12', '1.10'],
      ['true', 'false'],
      [1.5, 'high', 'low'],
    ]) {
      expect(await valuesOf('q', cells)).to.eql(cells);
    }
    expect(await valuesOf('q', [{ xml: 't="b"><v>1</v>' }, { xml: 't="b"><v>0</v>' }])).to.eql([true, false]);
  });

  it('are money or dates where their text shows it', async () => {
    expect(await valuesOf('q', ['1.200,50 €', 1.125, '(3)'])).to.eql([1200.5, 1.125, -3]);
    expect(await valuesOf('price', ['3,5', '12'])).to.eql([3.5, 12]);
    expect(await valuesOf('q', [1.5, '12'])).to.eql([1.5, 12]);
    expect(await valuesOf('q', ['31/01/2024', { xml: 's="1"><v>45000</v>' }])).to.eql(['2024-01-31', '2023-03-15']);
  });

  const FORMATS = [
    [57, 45000, '2023-03-15'],
    [81, 45000, '2023-03-15'],
    [14, 59, '1900-02-28'],
    [22, 45000.75, '2023-03-15T18:00:00'],
    [20, 0.75, '18:00:00'],
    [46, 1.5, 1.5],
    ['[$-409]mmmm', 45000, '2023-03-15'],
    ['[h]:mm', 1.5, 1.5],
    ['#,##0.00\\ _D_M', 12.5, 12.5],
    ['0.0 "days";[Red]-0.0', 12.5, 12.5],
    ['General\\ \\d', 12, 12],
    ['0%', 0.5, 0.5],
    ['00000', 1234, '01234'],
    ['"EMP-"000', 7, 'EMP-007'],
    ['[<=9999999]###\\-####;\\(000\\)\\ 000\\-0000', 2125550100, '(212) 555-0100'],
  ];
  for (const [format, stored, value] of FORMATS) {
    it(`give ${value} for ${stored} in the format ${format}`, async () => {
      expect(await valuesOf('q', [styled(stored)], { formats: [format] })).to.eql([value]);
    });
  }

  it('give ids as they are shown', async () => {
    const rows = [
      ['from', 'to'],
      [styled(1234), styled(987654)],
    ];
    expect(ids(await read(workbook({ S: rows }, { formats: ['00000'] })))).to.eql(['01234', '987654']);
  });

  it('say where a formula has no value, or an error', async () => {
    const cells = ['><f>1+1</f>', '><f>2</f><v/>', 't="e"><f>1/0</f><v>#DIV/0!</v>', 't="str"><f>""</f><v></v>'];
    const { warnings } = await readWarned(
      workbook(
        sheetOf(
          'q',
          cells.map((xml) => ({ xml })),
        ),
      ),
    );
    expect(warnings).to.match(/^Sheet "S": Formulas have no stored value.*: C2 and C3\.\n.*an error.*: C4\.$/);
  });
});

describe("a workbook's package", () => {
  const SHEETS = {
    S: [
      ['from', 'to'],
      ['Zoé', 'b'],
    ],
  };
  const rootOf = (target) =>
    strToU8(`<Relationships><Relationship Id="r" Type="http://x/officeDocument" Target="${target}"/></Relationships>`);
  const mapParts = (change) => (files) =>
    Object.fromEntries(Object.entries(files).map(([name, bytes]) => change(name, strFromU8(bytes))));

  it('says where its parts are', async () => {
    const move = mapParts((name, xml) => [
      name.replace(/^xl\/(?=_rels|workbook)/, 'my book/').replace('workbook', 'main'),
      strToU8(xml.replaceAll('Target="', 'Target="../xl/./')),
    ]);
    const edit = (files) => ({ ...move(files), '_rels/.rels': rootOf('/my%20book/main.xml') });
    expect(pairs(await read(workbook(SHEETS, { edit })))).to.eql(['Zoé>b']);
  });

  it('may hold parts in UTF-16', async () => {
    for (const order of [(bytes) => bytes, (bytes) => bytes.swap16()]) {
      const edit = mapParts((name, xml) => [name, order(Buffer.from(`\ufeff${xml}`, 'utf16le'))]);
      expect(pairs(await read(workbook(SHEETS, { edit })))).to.eql(['Zoé>b']);
    }
  });

  it('names the hidden sheets that are not read', async () => {
    const edit = mapParts((name, xml) => [name, strToU8(xml.replace('name="Old"', '$& state="hidden"'))]);
    expect((await readWarned(workbook({ Old: SHEETS.S, ...SHEETS }, { edit }))).warnings).to.match(/"Old" \(hidden\)/);
  });

  it('is told from that of another document', () => {
    const edit = () => ({ '_rels/.rels': rootOf('word/document.xml'), 'word/document.xml': strToU8('<document/>') });
    return expectRefusal(workbook(SHEETS, { edit }), 'unknown-format', /not an Excel workbook/);
  });
});
