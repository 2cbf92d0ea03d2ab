import { expect } from 'chai';
import { parseGraph } from '../../src/formats/index.ts';

/** The graph of a file that must give no warning. */
export function read(input, options = {}) {
  return parseGraph(input, { onWarning: ({ message }) => expect.fail(`unexpected warning: ${message}`), ...options });
}

/** The graph, with the messages of its warnings as one text. */
export async function readWarned(input, options = {}) {
  const messages = [];
  const graph = await parseGraph(input, { onWarning: ({ message }) => messages.push(message), ...options });
  return { ...graph, warnings: messages.join('\n') };
}

export async function expectRefusal(input, code, message, options) {
  const error = await readWarned(input, options).then(
    (graph) => expect.fail(`read as ${JSON.stringify(graph).slice(0, 200)}`),
    (error) => error,
  );
  expect(error.message).to.match(message);
  expect(error.code).to.equal(code);
}

export const ids = ({ nodes }) => nodes.map(({ id }) => id);
export const pairs = ({ links }) => links.map(({ source, target }) => `${source}>${target}`);
export const column = (records, field) => records.map((record) => record[field]);

export async function gzip(content) {
  const stream = new Blob([content]).stream().pipeThrough(new CompressionStream('gzip'));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}
