// The real graphs that ship in the peer's package.

const FOLDER = '/node_modules/force-graph/example/datasets';

/** `miserables`, `blocks` or `mplate`. */
export async function loadDataset(name) {
  if (name !== 'mplate') return (await fetch(`${FOLDER}/${name}.json`)).json();
  const text = await (await fetch(`${FOLDER}/mplate.mtx`)).text();
  const [[size], ...entries] = text.match(/^\d+ \d+/gm).map((line) => line.split(' ').map(Number));
  return {
    nodes: Array.from({ length: size }, (_, i) => ({ id: i + 1 })),
    links: entries.filter(([source, target]) => source !== target).map(([source, target]) => ({ source, target })),
  };
}
