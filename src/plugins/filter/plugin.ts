import {
  toReader,
  type Fields,
  type LiveData,
  type Plugin,
  type PluginHost,
  type PluginInstance,
} from '../../plugin.js';
import type { Options } from './index.js';

/** The items that a filter accepts. It is the same array when that is all of them. */
function accepted<Item extends Fields>(
  items: readonly Item[],
  name: keyof Options,
  { options, problems }: PluginHost<Options>,
): readonly Item[] {
  const filter = options[name];
  if (filter === true) return items;
  let threw = false;
  const read = toReader(filter, name, {
    warn: () => {},
    threw(where, error) {
      threw = true;
      problems.threw(where, error);
    },
  });
  const kept = items.filter((item) => {
    threw = false;
    // A fault in the filter must not make data vanish. A link's end on a group goes with that group.
    return read(item) || threw || item.wholeGroup != null;
  });
  return kept.length < items.length ? kept : items;
}

function applyFilters(all: LiveData, host: PluginHost<Options>): LiveData {
  const nodes = accepted(all.nodes, 'nodeFilter', host);
  const shown = nodes !== all.nodes && new Set(nodes);
  const between = shown ? all.links.filter(({ source, target }) => shown.has(source) && shown.has(target)) : all.links;
  return { ...all, nodes, links: accepted(between, 'linkFilter', host) };
}

function setup(host: PluginHost<Options>): PluginInstance {
  let { nodeFilter, linkFilter } = host.options;
  host.addTransform((all) => {
    ({ nodeFilter, linkFilter } = host.options);
    return applyFilters(all, host);
  });
  return {
    update() {
      if (nodeFilter !== host.options.nodeFilter || linkFilter !== host.options.linkFilter) host.data.refresh();
    },
  };
}

export default { name: 'filter', setup } satisfies Plugin<Options>;
