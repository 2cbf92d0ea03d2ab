import { expect } from 'chai';
import fc from 'fast-check';
import { buildNesting } from '../../src/graph/nesting.ts';

function build(nodes, rest) {
  const warnings = [];
  const nesting = buildNesting({ nodes, idField: 'id', ...rest }, { warn: (...warning) => warnings.push(warning) });
  const namesUp = (group) => (group ? [...namesUp(group.parent), group.name] : []);
  return { ...nesting, warnings, paths: nodes.map((node) => namesUp(nesting.groupOf.get(node))) };
}

const numbered = (count) => Array.from({ length: count }, (_, id) => ({ id }));
const split = (nodes, field, separator) => build(nodes, { paths: nodes.map((node) => node[field]), separator }).paths;

describe('the nesting of groups', () => {
  it('holds each node in the groups of its path, under ids of their own', () => {
    const part = fc.constantFrom('a', 'b', 'a/b', 1, '1', '__proto__', '', null);
    const holds = (given) => {
      const { paths, groups, find } = build(numbered(given.length), { paths: given });
      expect(paths).to.eql(given.map((path) => path.filter((name) => name !== '' && name !== null).map(String)));
      for (const group of groups) expect(find(group.id)).to.equal(group);
    };
    fc.assert(fc.property(fc.array(fc.array(part, { maxLength: 4 })), holds), { seed: 1, numRuns: 300 });
  });

  it('is a forest for any parents, and loses only those that it names', () => {
    const holds = (parents) => {
      const nodes = numbered(parents.length);
      const { groups, groupOf, anchors, warnings } = build(nodes, { parents });
      groups.forEach(({ parent, depth }, i) => {
        expect(parent ? groups.indexOf(parent) : -1).to.be.below(i);
        expect(depth).to.equal(parent ? parent.depth + 1 : 0);
      });
      const parentOf = (node) => (anchors.has(node) ? anchors.get(node).parent : groupOf.get(node))?.id ?? null;
      const lost = nodes.filter((node, i) => parentOf(node) !== parents[i]);
      expect(lost.map(parentOf)).to.eql(lost.map(() => null));
      expect(warnings.reduce((count, [, message]) => count + +/\((\d+)\)/.exec(message)[1], 0)).to.equal(lost.length);
      const top = groups.filter(({ parent }) => !parent);
      expect(top.reduce((count, { size }) => count + size, 0)).to.equal(groupOf.size);
    };
    const parents = fc.array(fc.option(fc.nat(9)), { maxLength: 9 });
    fc.assert(fc.property(parents, holds), { seed: 2, numRuns: 500 });
  });

  it('makes no group of the part of a path that names the node', () => {
    const ids = ['com.acme', 'com.acme.Cart', 'Main'].map((id) => ({ id }));
    expect(split(ids, 'id', '.')).to.eql([['com', 'acme'], ['com', 'acme'], []]);
    const files = ['src/a.ts', '/src/b/c.ts', 'Makefile'].map((path, id) => ({ id, path }));
    expect(split(files, 'path', '/')).to.eql([['src'], ['src', 'b'], []]);
  });

  it('keeps a last part that is a folder, or a file with several nodes', () => {
    const at = (...paths) => paths.map((path, id) => ({ id, path }));
    expect(split(at('a/b', 'a/v1.2'), 'path', '/').map(String)).to.eql(['a,b', 'a,v1.2']);
    expect(split(at('a.ts', 'a.ts', 'b.ts'), 'path', '/').map(String)).to.eql(['a.ts', 'a.ts', 'b.ts']);
  });

  it('finds a group by a name that only it has', () => {
    const { find } = build(numbered(3), { paths: ['x/web', 'y/web', 'y/db'], separator: '/' });
    expect([find('db').id, find('web'), find('x/web').name]).to.eql(['y/db', undefined, 'web']);
  });

  it('ignores groupParents where the nodes are grouped by something else', () => {
    expect(build(numbered(1), { paths: ['kind'], groupParents: { a: 'b' } }).groups).to.have.length(1);
  });

  it('names a circle, a missing parent and a second group', () => {
    const nodes = ['a', 'b', 'c', 'd'].map((id) => ({ id }));
    const { warnings } = build(nodes, { parents: ['b', 'a', 'nobody', ['a', 'b']] });
    expect(warnings.map(([code, message]) => [code, message.split(': ')[1]])).to.eql([
      ['group-cycle', 'the parent of "a" is "b"'],
      ['missing-parent', 'the parent of "c" is "nobody"'],
      ['two-groups', 'another parent of "d" is "b"'],
    ]);
  });

  it('takes 100 levels, and refuses more in any form', () => {
    const chain = (depth) => [
      numbered(depth + 1),
      { parents: numbered(depth + 1).map(({ id }) => (id ? id - 1 : null)) },
    ];
    const path = (depth) => [numbered(1), { paths: [Array(depth).fill('a')] }];
    const table = (depth) => {
      const groupParents = Object.fromEntries(numbered(depth - 1).map(({ id }) => [id, id + 1]));
      return [numbered(1), { paths: [0], groupParents }];
    };
    for (const form of [chain, path, table]) {
      expect(build(...form(100)).groups).to.have.length(100);
      for (const depth of [101, 50_000]) expect(() => build(...form(depth))).to.throw(/more than 100 levels deep, at/);
    }
  });
});
