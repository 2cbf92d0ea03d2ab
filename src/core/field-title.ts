import type { PluginHost } from './contract.js';

const COMPUTED_TITLES: Record<string, string> = {
  degree: 'Connections',
  indegree: 'Incoming links',
  outdegree: 'Outgoing links',
  strength: 'Strength',
  pagerank: 'PageRank',
  betweenness: 'Betweenness',
  community: 'Communities',
  component: 'Components',
};

/** What a panel calls a field. One of the data goes by its own name. */
export function fieldTitle({ translate }: Pick<PluginHost, 'translate'>, field: string): string {
  const name = field.slice(1);
  return field[0] === '@' && Object.hasOwn(COMPUTED_TITLES, name) ? translate(name, COMPUTED_TITLES[name]) : field;
}
