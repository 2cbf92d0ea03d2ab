// The real graphs that ship in the peer's package.

const FOLDER = '/node_modules/force-graph/example/datasets';

async function read(file) {
  const files = globalThis.process?.getBuiltinModule('fs');
  return files ? files.readFileSync(`.${FOLDER}/${file}`, 'utf8') : (await fetch(`${FOLDER}/${file}`)).text();
}

/** `miserables`, `blocks` or `mplate`. */
export async function loadDataset(name) {
  if (name !== 'mplate') return JSON.parse(await read(`${name}.json`));
  const text = await read('mplate.mtx');
  const [[size], ...entries] = text.match(/^\d+ \d+/gm).map((line) => line.split(' ').map(Number));
  return {
    nodes: Array.from({ length: size }, (_, i) => ({ id: i + 1 })),
    links: entries.filter(([source, target]) => source !== target).map(([source, target]) => ({ source, target })),
  };
}
