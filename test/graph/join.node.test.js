import { expect } from 'chai';
import fc from 'fast-check';
import { runAtOnce } from '../../src/steps.ts';
import { applyPatch } from '../../src/graph/patch.ts';
import { GraphStore } from '../../src/graph/store.ts';
import { changeOf, invert } from '../../src/graph/diff.ts';
import { join } from '../../src/graph/join.ts';

const KEYS = { nodeId: 'id', linkSource: 'source', linkTarget: 'target' };
const silent = { warn() {}, threw() {} };
const check = (...parts) => fc.assert(fc.property(...parts), { seed: 1, numRuns: 300 });

const id = fc.constantFrom(0, 1, 2, 3, '', 'a', 'b', '__proto__');
const nodes = fc.array(fc.record({ id, tag: fc.nat(3) }, { requiredKeys: ['id'] }));
const links = fc.array(fc.record({ source: id, target: id, tag: fc.nat(3) }, { requiredKeys: ['source', 'target'] }));
const data = fc.record({ nodes, links });

/** What the data means, worked out in the plainest way. */
function model({ nodes, links }) {
  const kept = nodes.filter((node, i) => nodes.findIndex((other) => other.id === node.id) === i);
  const exists = (end) => kept.some((node) => node.id === end);
  return {
    nodes: kept.map((node) => [node.id, node.tag]),
    links: links.filter((link) => exists(link.source) && exists(link.target)).map((l) => [l.source, l.target, l.tag]),
  };
}

function contents(store) {
  for (const { source, target } of store.links) expect(store.nodes).to.include(source).and.include(target);
  for (const node of store.nodes) expect(store.byId.find(node.id)).to.equal(node);
  return {
    nodes: store.nodes.map((node) => [node.id, node.tag]),
    links: store.links.map((link) => [link.source.id, link.target.id, link.tag]),
  };
}

/** Returns the diff, and what it changed. */
function assign(store, data) {
  const diff = runAtOnce(join(store, data, KEYS, silent)).diff();
  const change = changeOf(diff, { nodes: store.nodes.length, links: store.links.length });
  store.apply(diff);
  return { diff, change };
}

function storeOf(data) {
  const store = new GraphStore();
  assign(store, data);
  return store;
}

describe('the join', () => {
  it('gives what the new data means, in the objects of the ids that stay', () =>
    check(data, data, (first, second) => {
      const store = storeOf(first);
      const before = new Map(store.nodes.map((node) => [node.id, node]));
      assign(store, second);
      expect(contents(store)).to.eql(model(second));
      for (const node of store.nodes) if (before.has(node.id)) expect(node).to.equal(before.get(node.id));
    }));

  it('keeps the object of each link that stays, in any order', () =>
    check(data, data, fc.boolean(), (first, second, renumbered) => {
      const store = storeOf(first);
      // As a collapsed group does.
      if (renumbered) store.nodes.forEach((node, i) => (node.index = i >> 1));
      const before = store.links;
      assign(store, second);
      const alike = (links, { source, target }) => links.filter((l) => l.source === source && l.target === target);
      expect(new Set(store.links).size).to.equal(store.links.length);
      for (const link of store.links) {
        const [old, now] = [alike(before, link), alike(store.links, link)];
        expect(now.filter((l) => old.includes(l))).to.have.length(Math.min(old.length, now.length));
      }
    }));

  it('changes nothing before it is committed', () =>
    check(data, data, (first, second) => {
      const store = storeOf(first);
      const state = () => JSON.stringify([store.nodes, store.links, [...store.byId]]);
      const before = state();
      runAtOnce(join(store, { ...second, nodes: second.nodes.map((node) => ({ ...node, fx: 1 })) }, KEYS, silent));
      expect(state()).to.equal(before);
    }));

  it('knows nodes without ids by their place in the data, whatever patches remove', () =>
    check(fc.shuffledSubarray([0, 1, 2, 3, 4]), (gone) => {
      const store = storeOf({ nodes: [0, 1, 2, 3, 4].map((tag) => ({ tag })) });
      for (const place of gone) {
        applyPatch(store, { remove: { nodes: [place] } }, silent);
        // As a `Graph` does.
        store.nodes.forEach((node, i) => (node.index = i));
      }
      for (const place of gone) expect(store.byId.find(place)).to.be.undefined;
      expect(store.nodes).to.have.length(5 - gone.length);
      for (const node of store.nodes) expect([store.idOf(node), store.byId.find(node.tag)]).to.eql([node.tag, node]);
    }));

  it('tells of a new structure exactly when nodes or links came or went', () => {
    const structure = ({ nodes, links }) =>
      JSON.stringify([
        nodes.map(([id]) => JSON.stringify(id)).sort(),
        links.map((l) => JSON.stringify(l.slice(0, 2))).sort(),
      ]);
    const variant = (first) =>
      fc.record({
        nodes: fc.shuffledSubarray(first.nodes, { minLength: Math.max(0, first.nodes.length - 1) }),
        links: fc.shuffledSubarray(first.links, { minLength: Math.max(0, first.links.length - 1) }),
      });
    check(
      data.chain((first) => fc.tuple(fc.constant(first), variant(first))),
      ([first, second]) => {
        const restructured = ['growth', 'structure'].includes(assign(storeOf(first), second).change);
        expect(restructured).to.equal(structure(model(first)) !== structure(model(second)));
      },
    );
  });

  it('patches to what assigning the patched data would give', () =>
    check(data, fc.array(id, { maxLength: 3 }), data, (first, gone, add) => {
      const store = storeOf(first);
      const kept = model({ nodes: first.nodes.filter((node) => !gone.includes(node.id)), links: first.links });
      applyPatch(store, { remove: { nodes: gone }, add }, silent);
      const patched = {
        nodes: [...kept.nodes.map(([id, tag]) => ({ id, tag })), ...add.nodes],
        links: [...kept.links.map(([source, target, tag]) => ({ source, target, tag })), ...add.links],
      };
      expect(contents(store)).to.eql(model(patched));
    }));

  it('takes any JSON, or refuses it with a GraphError and no change', () =>
    check(
      data,
      fc.oneof(fc.jsonValue(), fc.record({ nodes: fc.jsonValue(), links: fc.jsonValue() })),
      (first, junk) => {
        const store = storeOf(first);
        try {
          assign(store, junk);
        } catch (error) {
          expect(error.name).to.equal('GraphError');
          expect(contents(store)).to.eql(model(first));
        }
      },
    ));
});

describe('a diff', () => {
  const place = fc.option(fc.integer({ min: -5, max: 5 }), { nil: undefined });
  const node = fc.record({ id, tag: fc.nat(3), name: fc.string(), x: place, fx: place }, { requiredKeys: ['id'] });
  const graph = fc.record({ nodes: fc.array(node), links });
  const patch = fc.record(
    {
      add: graph,
      update: graph,
      remove: fc.record({ nodes: fc.array(id, { maxLength: 3 }), links: links.map((all) => all.slice(0, 3)) }),
    },
    { requiredKeys: [] },
  );
  const changes = fc.array(fc.oneof(fc.record({ data: graph }), fc.record({ patch })), { minLength: 1, maxLength: 6 });
  const make = (store, change) =>
    change.data ? assign(store, change.data).diff : applyPatch(store, change.patch, silent);

  /** All that the store holds: which objects in which order, their fields, their given places, and the index. */
  function stateOf(store, names) {
    const nameOf = (item) => (names.has(item) ? names.get(item) : names.set(item, names.size).get(item));
    const fieldsOf = (item) =>
      Object.entries(item)
        .filter(([field]) => !/^(index|source|target)$/.test(field))
        .sort();
    return {
      nodes: store.nodes.map((node) => [nameOf(node), fieldsOf(node), store.live.givenPlace(node)]),
      links: store.links.map((link) => [nameOf(link), nameOf(link.source), nameOf(link.target), fieldsOf(link)]),
      index: [...store.byId].map(([id, node]) => [JSON.stringify(id), nameOf(node)]).sort(),
    };
  }

  it('and its inverse give the first graph, through any series of changes and back again', () =>
    check(graph, changes, (first, changes) => {
      const store = storeOf(first);
      const names = new Map();
      const states = [stateOf(store, names)];
      const diffs = changes.map((change) => {
        const diff = make(store, change);
        states.push(stateOf(store, names));
        return diff;
      });
      for (let i = diffs.length - 1; i >= 0; i--) {
        store.apply(invert(diffs[i]));
        expect(stateOf(store, names)).to.eql(states[i]);
      }
      diffs.forEach((diff, i) => {
        store.apply(diff);
        expect(stateOf(store, names)).to.eql(states[i + 1]);
      });
    }));

  it('that is several in a row is undone at once', () =>
    check(graph, changes, (first, changes) => {
      const store = storeOf(first);
      const names = new Map();
      const before = stateOf(store, names);
      store.apply(invert(changes.flatMap((change) => make(store, change))));
      expect(stateOf(store, names)).to.eql(before);
    }));
});
