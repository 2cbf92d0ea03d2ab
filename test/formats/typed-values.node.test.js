// Money, dates and totals as people type them in tables.

import { expect } from 'chai';
import fc from 'fast-check';
import { column, ids, pairs, read, readWarned } from './support.js';

const tableOf = (name, cells, delimiter = '\t') =>
  [['from', 'to', name], ...cells.map((cell, i) => [`n${i}`, 'hub', `"${cell}"`])]
    .map((row) => `${row.join(delimiter)}\n`)
    .join('');
const valuesOf = async (name, cells, delimiter) => column((await read(tableOf(name, cells, delimiter))).links, name);

async function expectWarning(name, cells, values, message) {
  const { links, warnings } = await readWarned(tableOf(name, cells));
  expect(column(links, name)).to.eql(values);
  expect(warnings).to.match(message).and.not.include('\n');
}

describe('money in a table', () => {
  const TYPED = [
    ['$1,234,567.50', '-$20', '$ -'],
    ['US$ 1,234,567.5', '($20.00)', '—'],
    ['$1234567.5 USD', '$(20)', 'n/a'],
    ['1.234.567,50 €', '−20 €', '- €'],
    ['EUR 1\u202f234\u202f567,5', '20,00- €', '–'],
    ['1\xa0234\xa0567,50 zł', '-20,- zł', ''],
    ["CHF 1'234'567.50", 'CHF-20.–', '-'],
    ['₹12,34,567.50', 'Rs. -20', '-'],
    ['R$ 1.234.567,50', '-R$ 20,00', '-'],
    ['1,234,567.50 THB', '(20.00 THB)', '-'],
    ['１，２３４，５６７．５円', '-20円', '-'],
    ['1234567.5', '(20)', '-'],
  ];
  for (const cells of TYPED) {
    it(`may be ${cells.join(' | ')}`, async () =>
      expect(await valuesOf('q1', cells)).to.eql([1234567.5, -20, undefined]));
  }

  it('is read as Intl writes it', () => {
    const locales = fc.constantFrom('en-US', 'en-IN', 'de-DE', 'de-CH', 'fr-FR', 'nl-NL', 'sv-SE', 'pt-BR', 'pl-PL');
    const style = fc.record({
      currency: fc.constantFrom('USD', 'EUR', 'GBP', 'CHF', 'INR', 'SEK'),
      currencyDisplay: fc.constantFrom('symbol', 'code'),
      currencySign: fc.constantFrom('standard', 'accounting'),
    });
    const amounts = fc.array(
      fc.integer({ min: -1e9, max: 1e9 }).map((cents) => cents / 100),
      { minLength: 1 },
    );
    const isRead = async (locale, options, values) => {
      const { format } = new Intl.NumberFormat(locale, { style: 'currency', ...options });
      expect(await valuesOf('q1', values.map(format))).to.eql(values);
    };
    return fc.assert(fc.asyncProperty(locales, style, amounts, isRead), { seed: 1, numRuns: 300 });
  });

  it('has thousands rather than three decimals', async () => {
    expect(await valuesOf('q1', ['$1,200', '$950'], ',')).to.eql([1200, 950]);
    expect(await valuesOf('q1', ['1.200 €', '950 €'], ';')).to.eql([1200, 950]);
    await expectWarning('q1', ['$3.459'], [3.459], /decimals or thousands.*read as 3.459/);
    await expectWarning('q1', ['1.200 €'], [1200], /decimals or thousands.*read as 1200/);
  });

  for (const [name, delimiter, cells, values, isGuess = false] of [
    ['Betrag', ';', '1.200 950 12.500', [1200, 950, 12500]],
    ['Jahresumsatz', ';', '1.234 950', [1234, 950]],
    ['amount', '\t', '1.200 950 12.500', [1200, 950, 12500]],
    ['amount', ';', '1,200 950 12,500', [1200, 950, 12500]],
    ['q1', ';', '-1.230 950', [-1230, 950]],
    ['q1', ',', '$1.200 $45.000', [1200, 45000], true],
    ['q1', '\t', '1.200 950', [1200, 950], true],
    ['q1', ';', '1.125 2.375', [1.125, 2.375], true],
    ['q1', ',', '1,200 1.200', [1200, 1.2], true],
    ['q1', ',', '$1,200 $1.200,50', [1.2, 1200.5], true],
    ['cost', ',', '1.125 2.375 12', [1.125, 2.375, 12], true],
    ['price', ';', '1.200 950 0.250', [1.2, 950, 0.25]],
    ['price', ',', 'KWD1.200 KWD2.500', [1.2, 2.5]],
    ['weight', ',', '1.125 2.375 950', [1.125, 2.375, 950]],
    ['weight', '\t', '1.000 2.500', [1, 2.5]],
    ['weight', ';', '1.125 2.375', [1.125, 2.375]],
    ['q1', ';', '1,125 2,250', [1.125, 2.25]],
    ['q1', ',', '$1.1k $3M -$2.5bn $500', [1100, 3e6, -2.5e9, 500]],
    ['q1', ',', '$1.125M $2.500M', [1_125_000, 2_500_000]],
    ['Umsatz', ';', '1,2\xa0Mio.\xa0€ 950\xa0Tsd. 3k€', [1_200_000, 950_000, 3000]],
    ['value', ',', '5m 300K', ['5m', '300K']],
  ]) {
    it(`reads ${cells} in ${name}, between ${JSON.stringify(delimiter)}`, async () => {
      const { links, warnings } = await readWarned(tableOf(name, cells.split(' '), delimiter));
      expect(column(links, name)).to.eql(values);
      expect(warnings).to.match(isGuess ? /decimals or thousands/ : /^$/);
    });
  }

  it('is read as Intl writes it without cents, or else with a warning', () => {
    const amounts = fc.array(fc.integer({ min: 0, max: 999_999 }), { minLength: 1 });
    const isRead = async (locale, delimiter, values) => {
      const cells = values.map((value) => value.toLocaleString(locale));
      const { links, warnings } = await readWarned(tableOf('amount', cells, delimiter));
      if (!warnings) expect(column(links, 'amount')).to.eql(values);
    };
    const [locales, delimiters] = [fc.constantFrom('en-US', 'de-DE', 'es-ES'), fc.constantFrom(...',;\t')];
    return fc.assert(fc.asyncProperty(locales, delimiters, amounts, isRead), { seed: 1, numRuns: 300 });
  });

  it('follows the other columns, and the only way in which its total adds up', async () => {
    const { links } = await read('from;to;Betrag;q2\na;b;1.200;1.125\nb;c;950;2.375\n');
    expect(column(links, 'q2')).to.eql([1125, 2375]);
    for (const [total, value] of [
      ['2.075', 1125],
      ['951.125', 1.125],
    ]) {
      const graph = await readWarned(`from,to,q\na,b,1.125\nb,c,950\nTotal,,${total}\n`);
      expect(column(graph.links, 'q')).to.eql([value, 950]);
      expect(graph.warnings).to.not.include('thousands');
    }
  });

  it('stays text in mixed currencies, and says so', () =>
    expectWarning(
      'price',
      ['$5', '€5', '6'],
      ['$5', '€5', '6'],
      /"price".*mixes currencies: "\$5" on line 2 and "€5"/,
    ));

  it('says where decimal marks are mixed, or a formula failed', async () => {
    await expectWarning('q1', ['1,5', '1,200.50', '2,5'], [1.5, 1200.5, 2.5], /both decimal points and decimal commas/);
    await expectWarning('q1', ['1', '#DIV/0!'], [1, undefined], /formula failed.*line 3/);
  });

  it('is the weight where there is no header', async () => {
    expect(column((await read('a\tb\t$1,200.00\nb\tc\t($5.00)\n')).links, 'weight')).to.eql([1200, -5]);
  });
});

describe('dates in a table', () => {
  const TYPED = [
    ['31/01/2024', '2/3/2023'],
    ['1/31/2024', '03/02/2023'],
    ['31.1.2024', '02.03.2023'],
    ['31-01-24', '02-03-23'],
    ['2024/1/31', '2023.03.02'],
    ['2024年1月31日', '2023. 3. 2.'],
    ['31-Jan-24', '02MAR2023'],
    ['Wednesday, January 31st, 2024', 'Mar. 2, 2023'],
    ['31. Januar 2024', '2 de marzo de 2023'],
    ['31 janv. 2024', '2 марта 2023 г.'],
    ['31/01/2024', '2023-03-02'],
  ];
  for (const cells of TYPED) {
    it(`may be ${cells.join(' | ')}`, async () => {
      expect(await valuesOf('q', [...cells, '-'])).to.eql(['2024-01-31', '2023-03-02', undefined]);
    });
  }

  it('keep their times and zones', async () => {
    const TIMES = {
      '1/31/2024 2:05 PM': '2024-01-31T14:05:00',
      '1/31/2024, 12:00:09\u202fam': '2024-01-31T00:00:09',
      'Jan 31, 2024 at 12 p.m.': '2024-01-31T12:00:00',
      '2024-01-31 23:59:59.5 UTC': '2024-01-31T23:59:59.5Z',
      'Wed, 31 Jan 2024 09:00:00 +0100': '2024-01-31T09:00:00+01:00',
      '2024-01-31T09:00Z': '2024-01-31T09:00Z',
    };
    expect(await valuesOf('q', Object.keys(TIMES))).to.eql(Object.values(TIMES));
  });

  it('are read as Intl writes them', () => {
    const locales = fc.constantFrom('en-US', 'en-GB', 'de-DE', 'fr-FR', 'es-ES', 'it-IT', 'nl-NL', 'pt-BR', 'ja-JP');
    const days = fc.array(fc.integer({ min: 0, max: 21_000 }), { maxLength: 2 });
    const isRead = async (locale, dateStyle, days) => {
      const dates = [30, ...days].map((day) => new Date(day * 86_400_000));
      const { format } = new Intl.DateTimeFormat(locale, { dateStyle, timeZone: 'UTC' });
      expect(await valuesOf('date', dates.map(format))).to.eql(dates.map((date) => date.toJSON().slice(0, 10)));
    };
    return fc.assert(fc.asyncProperty(locales, fc.constantFrom('short', 'medium', 'long'), days, isRead), {
      seed: 1,
      numRuns: 300,
    });
  });

  for (const [cells, cause] of [
    [['01/02/2024', '03/04/2024'], /whether the day or the month comes first, as in "01\/02\/2024" on line 2/],
    [['31/01/2024', '01/31/2024'], /day comes first in .* line 2, but the month in .* line 3/],
    [['24/01/15', '24/02/20', '24/03/11'], /the day or the year/],
    [['24-01-31', '24-02-15'], /the day or the year may come first in "24-01-31" on line 2/],
    [['24/01/05', '24/01/20'], /the day or the year/],
    [['99-01-31', '31-01-99'], /year comes first in "99-01-31" on line 2, but not in all/],
  ]) {
    it(`stay text as ${cells.join(' | ')}, and say why`, () => expectWarning('q', cells, cells, cause));
  }

  it('may have points in their times', async () => {
    const times = await valuesOf('q', ['31.01.2024 14.05', '1.2.24, 9.05.30', '31.01.2024 14:05 Uhr']);
    expect(times).to.eql(['2024-01-31T14:05:00', '2024-02-01T09:05:30', '2024-01-31T14:05:00']);
  });

  it('start with the year where one of them must', async () =>
    expect(await valuesOf('q', ['24-01-31', '99-02-15'])).to.eql(['2024-01-31', '1999-02-15']));

  it('say what is no date, and which century is guessed', async () => {
    await expectWarning('q', ['30/01/2024', '30/02/2024'], ['2024-01-30', '30/02/2024'], /line 3 is none/);
    await expectWarning('q', ['30/01/55'], ['1955-01-30'], /two digits.*read as 1955/);
  });

  it("stay numbers as a spreadsheet's count of days, and say so", async () => {
    for (const name of ['Due date', 'hired', 'created_at'])
      await expectWarning(name, ['45322'], [45322], /count of days/);
    expect(await valuesOf('start', ['45322'])).to.eql([45322]);
  });

  it('make one warning for several columns', async () => {
    const { warnings } = await readWarned('from,to,start,stop\na,b,1/2/2024,3/4/2024\n');
    expect(warnings).to.match(/^The column "start" .* The same goes for "stop"\.$/);
  });
});

describe('what only looks like a number or a date', () => {
  const KEPT = [
    ['phone', '555 123 456', '5551234567'],
    ['contact', '+34 612 345 678'],
    ['Postal code', '75001', '10115'],
    ['appVersion', '1.10', '2'],
    ['installed', '1.20.10', '10.15.17', '2024.1.2'],
    ['host', '192.168.100.200'],
    ['sort_code', '20-11-33'],
    ['order id', '1.10', '1e3'],
    ['name', '31/01/2024'],
    ['note', '(1)', '(2)'],
    ['chart', 'TOP 10', 'TOP 40'],
    ['address', '12 Main 45', '1-2-10'],
  ];
  for (const [name, ...cells] of KEPT) {
    it(`stays in ${name}: ${cells.join(' | ')}`, async () => expect(await valuesOf(name, cells)).to.eql(cells));
  }

  it('stays in the ends of links and the ids of nodes', async () => {
    const graph = await read('from;to\n1/2/2024;$5\n', { nodeTable: 'day;n\n1/2/2024;1\n$5;2\n' });
    expect([pairs(graph), column(graph.nodes, 'day')]).to.eql([['1/2/2024>$5'], ['1/2/2024', '$5']]);
  });
});

describe('a row of totals', () => {
  const LINKS = 'source,target\nann,bob\nbob,cy\n';
  const STAFF = 'id,salary,hired\nann,$52000.5,31/01/2024\nbob,$61000,02/03/2023\ncy,$48000,15/11/2021\n';

  it('is left out of a table of nodes', async () => {
    const graph = await readWarned(LINKS, { nodeTable: `${STAFF}Total,$161000.5,\n` });
    expect(column(graph.nodes, 'salary')).to.eql([52000.5, 61000, 48000]);
    expect(column(graph.nodes, 'hired')).to.eql(['2024-01-31', '2023-03-02', '2021-11-15']);
    expect(graph.warnings).to.equal('The node table: Rows of totals are left out: "Total" on line 5.');
  });

  it('is left out of a tree, with its subtotals', async () => {
    const graph = await readWarned(
      'id,parent,n\na,,1\nb,a,2\nA total,,3\nc,a,4\nd,c,5\nSubtotal,,9\nGrand Total,,12\n',
    );
    expect([ids(graph).join(''), graph.warnings]).to.eql([
      'abcd',
      'Rows of totals are left out: "A total" on line 4, "Subtotal" on line 7 and "Grand Total" on line 8.',
    ]);
  });

  it('is left out below a group of one row', async () => {
    for (const label of ['b Total', 'Total b', 'b Ergebnis', 'Subtotal']) {
      const graph = await readWarned(`from,to,n\nb,c,5\n${label},,5\na,b,1\na,c,2\na Total,,3\nGrand Total,,8\n`);
      expect(ids(graph), label).to.eql(['b', 'c', 'a']);
    }
    expect(ids(await read('from,to\nBP,Eni\n', { nodeTable: 'id,n\nBP,5\nTotal,5\nEni,1\n' }))).to.include('Total');
  });

  it('is left out of a matrix, with its column', async () => {
    const graph = await readWarned(',a,b,Total\na,0,2,2\nb,3,0,3\nTotal,3,2,5\n');
    expect(pairs(graph)).to.eql(['a>b', 'b>a']);
    expect(graph.warnings).to.match(/the row "Total" and the column "Total"/);
  });

  it('is not a node that has that name', async () => {
    const nodeTable = 'id,sales\nShell,1\nBP,2\nTotal,3\n';
    expect(column((await read('from,to\nShell,Total\n', { nodeTable })).nodes, 'sales')).to.eql([1, 2, 3]);
    expect(ids(await read('from,to\nShell,BP\n', { nodeTable: nodeTable.replace('3', '7') }))).to.include('Total');
    expect(ids(await read('id,parent,n\nrent,Total,1\nfood,Total,2\nTotal,,3\n'))).to.include('Total');
    expect(ids(await read(',BP,Eni,Total\nBP,0,1,1\nEni,1,0,0\nTotal,1,0,0\n'))).to.include('Total');
  });
});
