// Runs a recipe's own text against a mock of its server.

import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { settled } from './support.js';

const [, code] = /## Expand from a server[^]*?```js\n([^]*?)```/.exec(readFileSync('docs/recipes.md', 'utf8'));

describe('the recipe "Expand from a server"', () => {
  for (const pairs of ['ab bc ca', 'ab ab ba bb bc ca cd']) {
    it(`shows each link of ${pairs} once`, async () => {
      const all = pairs.split(' ').map(([source, target]) => ({ source, target }));
      const fetch = async (url) => {
        const links = all.filter((link) => Object.values(link).includes(url.at(-1)));
        return Response.json({ nodes: [...new Set(links.flatMap(Object.values))].map((id) => ({ id })), links });
      };
      const graph = await settled({ data: { nodes: [{ id: 'a' }], links: [] } });
      let click;
      graph.addEventListener = (_, listener) => (click = listener);
      new Function('graph', 'fetch', code)(graph, fetch);

      await click({ detail: { node: graph.getNode('a') } });
      await Promise.all([...'bca'].map((id) => click({ detail: { node: graph.getNode(id) } })));
      expect(graph.links.map(({ source, target }) => source.id + target.id).sort()).to.eql(pairs.split(' '));
    });
  }
});
