import { expect } from 'chai';
import { createGraph } from '../../src/headless/index.ts';

/** A graph whose warnings and errors are kept in `problems`, as "code: message". */
export function create(options) {
  const graph = createGraph(options);
  const problems = [];
  for (const type of ['graph-warning', 'graph-error']) {
    graph.addEventListener(type, (event) => {
      event.preventDefault();
      problems.push(`${event.detail.code}: ${event.detail.message}`);
    });
  }
  return { graph, problems };
}

/** A settled graph that has given no warning. */
export async function settled(options, file) {
  const { graph, problems } = create(options);
  if (file) await graph.load(file);
  await graph.whenSettled();
  expect(problems).to.eql([]);
  return graph;
}

export const failureOf = (promise) =>
  promise.then(
    () => expect.fail('It did not reject.'),
    (error) => error,
  );

export const positions = (graph) => graph.nodes.map(({ x, y }) => [x, y]);
