import { expect } from 'chai';
import fc from 'fast-check';
import { buildGroupTree } from '../../src/graph/group-tree.ts';

const paths = fc.array(fc.array(fc.constantFrom('a', 'b', 1, '1', '', null), { maxLength: 4 }));
const keyOf = (path) => path.filter((id) => id !== '' && id !== null).map(String);

describe('the tree of groups', () => {
  it('holds each node in the groups of its path, and in no other', () => {
    const holds = (given) => {
      const nodes = given.map((path) => ({ path }));
      const { groups, groupOf } = buildGroupTree(nodes, { pathOf: ({ path }) => path });
      const pathTo = (group) => (group < 0 ? [] : [...pathTo(groups[group].parent), String(groups[group].id)]);
      given.forEach((path, node) => expect(pathTo(groupOf[node])).to.eql(keyOf(path)));
      groups.forEach(({ parent, members }, group) => {
        const within = [...given.keys()].filter((node) =>
          pathTo(group).every((id, level) => keyOf(given[node])[level] === id),
        );
        expect(members).to.eql(within);
        expect(parent).to.be.below(group);
      });
    };
    fc.assert(fc.property(paths, holds), { seed: 1, numRuns: 200 });
  });

  it('counts the nodes behind a collapsed group, and names the group after them', () => {
    const behind = [{ id: 'x' }, { id: 'y' }];
    const nodes = [
      { id: 'a', path: ['outer'] },
      { id: 'g', path: ['outer', 'inner'] },
    ];
    const grouping = { pathOf: ({ path }) => path, labelOf: (_, members) => members.map(({ id }) => id).join('') };
    const { groups } = buildGroupTree(nodes, grouping, ({ id }) => (id === 'g' ? behind : undefined));
    expect(groups.map(({ label, hidden }) => [label, hidden])).to.eql([
      ['axy', 0],
      ['xy', 2],
    ]);
  });
});
