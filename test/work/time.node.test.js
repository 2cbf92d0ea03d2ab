import { expect } from 'chai';
import fc from 'fast-check';
import { cellOf, dateAxis, findTimeField, numberAxis, TimeScale } from '../../src/algorithms.ts';
import { parseGraph } from '../../src/formats/index.ts';
import { create, positions, settled } from '../headless/support.js';
import { range, shown, team } from './support.js';

const star = (times) => ({ links: times.map((time, i) => ({ source: 'hub', target: i, time })) });
const inRange = (graph, timeRange) =>
  Object.assign(graph, { timeRange })
    .whenSettled()
    .then(() => graph.getData({ shown: true }).links.map(({ target }) => target));
const utc = (text) => Date.parse(`${text}T00:00Z`);

describe('a time', () => {
  const DAYS = ['2024-01-15', '2024-02-29', '2024-03-14'];
  const FORMS = {
    'ISO dates': (day) => day,
    'with a time of day': (day) => `${day} 23:59:59`,
    'with a zone': (day) => `${day}T12:00:00.5+05:30`,
    'Date objects': (day) => new Date(utc(day)),
    'Unix seconds': (day) => utc(day) / 1000,
    'Unix milliseconds as text': (day) => String(utc(day)),
    'Unix nanoseconds': (day) => BigInt(utc(day)) * 1_000_000n,
    digits: (day) => +day.replaceAll('-', ''),
    'the day first': (day) => day.split('-').reverse().join('.'),
    'as in e-mail': (day) => new Date(utc(day)).toUTCString(),
    'intervals as lists': (day) => [day, `${day}T01:00`],
    'intervals as objects': (day) => ({ start: day, end: day }),
    'intervals as ISO text': (day) => `${day}/${day}`,
    'intervals as Gephi writes them': (day) => `<[2001-01-01, 2002-01-01]; [${day}, ${day}]>`,
    'lists of instants': (day) => ['2001-01-01', '2002-01-01', day],
  };
  for (const [name, write] of Object.entries(FORMS)) {
    it(`is read from ${name}`, async () => {
      const graph = await settled({ data: star(DAYS.map(write)), linkTime: 'time' });
      for (const february of [
        ['2024-02-01', '2024-02-29'],
        ['2024-02', '2024-02'],
        [new Date(utc('2024-02-01')), utc('2024-03-01') / 1000],
      ]) {
        expect(await inRange(graph, february)).to.eql([1]);
      }
      expect(await inRange(graph, ['2024-02-01', null])).to.eql([1, 2]);
    });
  }

  it('that cannot be read is counted in one warning, and its item stays', async () => {
    const data = star(['2024-01-15', 'soon', '2024-02-30', null, ['2024-05-01', '2024-04-01'], {}, '2023-01-01']);
    const { graph, problems } = create({ data, linkTime: 'time' });
    expect(await inRange(graph, ['2024-01-01', '2024-01-31'])).to.eql([0, 1, 2, 3, 4, 5]);
    expect(await inRange(graph, [2023, 2023])).to.eql([1, 2, 3, 4, 5, 6]);
    expect(problems).to.have.length(1);
    expect(problems[0]).to.match(/^invalid-time: .*\(4\): links\[1\] is "soon", links\[2\] is "2024-02-30"/);
  });

  it('that is no range shows all, with a warning', async () => {
    const { graph, problems } = create({ data: star([1, 2, 3]), linkTime: 'time' });
    expect(await inRange(graph, [3, 'x'])).to.eql([0, 1, 2]);
    expect(problems[0]).to.match(/timeRange takes two numbers in order, not \[3, "x"\]/);
  });

  it('of a node hides its links too, from two fields with an open end', async () => {
    const nodes = [{ id: 'a', from: 1 }, { id: 'b', from: 1, to: 2 }, { id: 'c' }];
    const links = [
      { source: 'a', target: 'b' },
      { source: 'a', target: 'c' },
    ];
    const graph = await settled({ data: { nodes, links }, nodeTime: ['from', 'to'], timeRange: [3, 9] });
    expect(shown(graph)).to.eql({ nodes: ['a', 'c'], links: ['a-c'] });
  });
});

describe('as time runs', () => {
  for (const layout of ['force', 'clusters', 'layered', 'radial', 'map']) {
    it(`the nodes keep their places in ${layout}, and the links are those in the range`, async () => {
      const data = team();
      const graph = await settled({ data, layout, linkTime: 'time', nodeText: 'id', mergeLinks: true });
      const before = positions(graph);
      for (const [from, to] of [
        [0, 2],
        [4, 4],
        [3, 9],
      ]) {
        await inRange(graph, [from, to]);
        expect(graph.getData({ shown: true }).links).to.eql(
          data.links
            .filter(({ time }) => time >= from && time <= to)
            .map(({ source, target, ...rest }) => ({ ...rest, source, target })),
        );
        expect(positions(graph)).to.eql(before);
      }
    });
  }

  it('nodes with no link in the range recede', async () => {
    const graph = await settled({ data: star([1, 2, 3]), linkTime: 'time', nodeColor: '#ff0000', timeRange: [1, 1] });
    const svg = await graph.toSVG();
    const [faint] = svg.match(/<g fill="#ff0000" fill-opacity.*/);
    expect([svg.match(/<circle fill="#ff0000"/g).length, faint.match(/<circle/g).length]).to.eql([2, 2]);
  });

  it('a merged link counts and sums its events in the range, as does one of a collapsed group', async () => {
    const links = range(6, (i) => ({ source: 'ab'[i % 2], target: 'ba'[i % 2], time: i, amount: 10 ** i }));
    const data = { nodes: [{ id: 'a', team: 't' }, { id: 'b' }], links };
    const linkText = ({ count, amount }) => `${count}:${amount}`;
    for (const options of [{ mergeLinks: true }, { nodeGroup: 'team', collapsedGroups: ['t'] }]) {
      const graph = await settled({
        data,
        linkTime: 'time',
        aggregate: { amount: 'sum' },
        linkText,
        linkDistance: 200,
        timeline: true,
        ...options,
      });
      expect(await graph.toSVG()).to.include('>6:111111<');
      await inRange(graph, [1, 3]);
      expect(await graph.toSVG()).to.include('>3:1110<');
    }
  });
});

describe('files with times', () => {
  it("give GEXF's spells and changing values", async () => {
    const values = '<attvalue for="r" value="boss" start="5"/><attvalue for="r" value="clerk" start="1" end="4"/>';
    const text = `<gexf><graph mode="dynamic"><attributes class="node"><attribute id="r" title="role"/></attributes>
      <node id="a">${values}</node><node id="b" start="3"/>
      <edge source="a" target="b"><spells><spell start="1" end="2"/><spell timestamp="7"/></spells></edge></graph></gexf>`;
    const graph = await settled({ auto: true }, new File([text], 'a.gexf'));
    expect([graph.links[0].spells, graph.getNode('b').spells]).to.eql([
      [
        [1, 2],
        [7, 7],
      ],
      [[3, null]],
    ]);
    const seen = [];
    for (const timeRange of [[1, 2], [3, 4], [6, 8], null]) {
      await inRange(graph, timeRange);
      seen.push([graph.getNode('a').role, ...Object.values(shown(graph)).map(String)]);
    }
    expect(seen).to.eql([
      ['clerk', 'a', ''],
      ['clerk', 'a,b', ''],
      ['boss', 'a,b', 'a-b'],
      ['boss', 'a,b', 'a-b'],
    ]);
  });

  it("give KONECT's additions and removals as one link", async () => {
    const rows = ['1 2 +1 100', '2 3 +1 200', '2 1 -1 300', '1 2 +1 400', '3 4 -1 150'];
    const { links } = await parseGraph(`% sym dynamic\n${rows.join('\n')}`, { name: 'out.changing' });
    expect(links.map(Object.values)).to.eql([
      [
        '1',
        '2',
        [
          [100, 300],
          [400, null],
        ],
      ],
      ['3', '4', [[null, 150]]],
      ['2', '3', [[200, null]]],
    ]);
  });

  it('get a timeline from auto, and one link with a count for repeated events', async () => {
    const rows = range(100, (i) => `a,${'ab'[i % 2]},${i >> 1}`);
    const graph = await settled(
      { auto: true, width: 900, height: 600 },
      new File([`source,target,time\n${rows.join('\n')}`], 'a.csv'),
    );
    expect(graph.autoOptions).to.include({ linkTime: 'time', timeline: true, mergeLinks: true });
    expect((await graph.toSVG()).match(/>50</g)).to.have.length(2);
  });

  for (const [fields, takesSteps, expected] of [
    [(i) => ({ Datum: `2024-01-0${i + 1}` }), false, 'Datum'],
    [(i) => ({ created_at: 1.7e9 + i, amount: 2e9 + i }), false, 'created_at'],
    [(i) => ({ year: 1990 + i }), false, 'year'],
    [(i) => ({ valid_from: `202${i}-01-01`, valid_to: i ? null : '2021-01-01' }), false, ['valid_from', 'valid_to']],
    [(i) => ({ time: i }), true, 'time'],
    [(i) => ({ time: i + 0.5 }), false, undefined],
    [(i) => ({ travel_time: i, price: 1990 + i }), true, undefined],
    [(i) => ({ birth_date: `199${i}-01-01` }), false, undefined],
  ]) {
    it(`have ${expected ?? 'no time'} among ${Object.keys(fields(0))}`, () =>
      expect(findTimeField(range(5, fields), takesSteps)).to.eql(expected));
  }
});

describe('an axis', () => {
  const holds = (axis, values) => {
    expect(axis.stops.length).to.be.within(2, 760);
    expect(axis.stops.every((stop, i) => !i || stop > axis.stops[i - 1])).to.equal(true);
    for (const value of values)
      expect(value).to.be.within(axis.stops[cellOf(axis, value)], axis.endOf(cellOf(axis, value)));
    expect(axis.ticks(8).length).to.be.at.most(10);
  };

  it('has a cell for each number', () => {
    const number = fc.oneof(
      fc.integer({ min: -9, max: 99 }),
      fc.double({ min: -1e9, max: 1e15, noNaN: true }),
      fc.float({ min: 0, max: 1, noNaN: true }),
    );
    const check = (values, mayBeLog) => holds(numberAxis([Float64Array.from(values)], mayBeLog), values);
    fc.assert(fc.property(fc.array(number, { minLength: 1 }), fc.boolean(), check), { seed: 27, numRuns: 500 });
  });

  it('has a cell for each date, whose ends come back from the form of the data', () => {
    const check = (start, offsets, unit, form) => {
      const times = offsets.map((offset) => (Math.floor(start / unit) + offset) * unit);
      const scale = new TimeScale(times.map((time) => (form ? time / form : new Date(time))));
      const axis = dateAxis([Float64Array.from(times)]);
      holds(axis, times);
      const cell = cellOf(axis, times[0]);
      const ends = [axis.stops[cell], axis.endOf(cell)];
      ends.forEach((end, i) => expect(scale.read(scale.write(end, i > 0), i > 0)).to.be.closeTo(end, 0.01));
    };
    const parts = [
      fc.integer({ min: 2e11, max: 2e12 }),
      fc.array(fc.nat(20_000), { minLength: 1 }),
      fc.constantFrom(1, 1e3, 36e5, 864e5),
      fc.constantFrom(0, 1, 1000),
    ];
    fc.assert(fc.property(...parts, check), { seed: 27, numRuns: 200 });
  });
});

describe('filters', () => {
  it('leave what passes all of them, of nodes, links and computed fields, and move nothing', async () => {
    const data = team();
    const graph = await settled({ data, filters: ['age', 'team', '@degree', 'link:time'] });
    const before = positions(graph);
    const degreeOf = ({ id }) =>
      data.links.flatMap(({ source, target }) => [source, target]).filter((end) => end === id).length;
    const check = async (min, without, degree, max) => {
      graph.filterValues = {
        'node:age': { min },
        'node:team': { without },
        'node:@degree': { min: degree },
        'link:time': { max },
      };
      await graph.whenSettled();
      const nodes = data.nodes
        .filter((node) => node.age >= min && !without.includes(node.team) && degreeOf(node) >= degree)
        .map(({ id }) => id);
      const links = data.links.filter(
        ({ source, target, time }) => time <= max && nodes.includes(source) && nodes.includes(target),
      );
      expect(shown(graph)).to.eql({ nodes, links: links.map(({ source, target }) => `${source}-${target}`) });
      expect(positions(graph)).to.eql(before);
    };
    await fc.assert(
      fc.asyncProperty(fc.integer({ min: 18, max: 30 }), fc.subarray(['t0', 't1']), fc.nat(4), fc.nat(9), check),
      { seed: 27, numRuns: 30 },
    );
  });

  it('warn of a field that nothing has', async () => {
    const { graph, problems } = create({ data: team(), filters: 'age, shoe size', filterValues: {} });
    await graph.whenSettled();
    expect(problems).to.eql(['invalid-option: filters names "shoe size", but no node or link has that field.']);
  });
});
