// Ten times the links should take about ten times the time and memory. Work that grew with their square would take 100.

import { median, megabytes, ms, times } from '../statistics.js';

const LINEAR = 15;

function caseOf(format) {
  return async ({ inPage, report }) => {
    const measure = (linkCount, runs) =>
      inPage(
        'reading.js',
        async (call) => {
          await call('write', format, linkCount);
          const results = [];
          for (let i = 0; i < runs; i++) results.push(await call('read'));
          if (results[0].linkCount !== linkCount) throw new Error(`${format} gave ${results[0].linkCount} links.`);
          return (field) => median(results.map((result) => result[field]));
        },
        { args: ['--enable-precise-memory-info'] },
      );
    const [small, large] = [await measure(100_000, 3), await measure(1_000_000, 1)];
    for (const [field, title, unit] of [
      ['time', 'time', ms],
      ['peak', 'highest heap', megabytes],
      ['kept', 'heap kept', megabytes],
    ]) {
      const growth = large(field) / small(field);
      report({
        what: `read ${format}, 100,000 → 1,000,000 links: ${title}`,
        ours: `${unit(small(field))} → ${unit(large(field))}`,
        value: large(field),
        result: times(growth),
        goal: `≤ ${LINEAR}×`,
        met: growth <= LINEAR,
      });
    }
    report({ what: `read ${format}, 1,000,000 links: longest pause`, ours: ms(large('pause')), value: large('pause') });
  };
}

export const [json, csv, edgelist, graphml, gexf, gml, dot, mtx] = 'json csv edgelist graphml gexf gml dot mtx'
  .split(' ')
  .map(caseOf);

/** Each in a fresh page. d3-dsv makes the same node and link records from the same bytes. */
export async function tables({ inPage, report, once }) {
  for (const format of ['csv', 'edgelist']) {
    const measure = (reader) =>
      inPage('reading.js', (call) => call('write', format, 1_000_000).then(() => call(reader, format)));
    const [ours, peer] = [await measure('read'), await once(format, () => measure('readWithD3'))];
    if (ours.linkCount !== peer.linkCount) throw new Error(`d3-dsv read ${peer.linkCount} links of ${ours.linkCount}.`);
    report({
      what: `read ${format}, 1,000,000 links`,
      ours: ms(ours.time),
      value: ours.time,
      peer: `d3-dsv: ${ms(peer.time)}`,
      result: `${times(ours.time / peer.time)} the time`,
      goal: 'no slower',
      met: ours.time <= peer.time,
    });
  }
}

/** In a fresh page each time, as a user's is. */
export async function inElement({ inPage, report }) {
  for (const format of ['json', 'csv']) {
    for (const linkCount of [100_000, 1_000_000]) {
      const pause = await inPage('reading.js', (call) => call('write', format, linkCount).then(() => call('show')));
      const what = `load() of ${format}, ${linkCount.toLocaleString('en')} links, until settled: longest task`;
      report({ what, ours: ms(pause), value: pause, goal: ms(100), met: pause <= 100 });
    }
  }
}
