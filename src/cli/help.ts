import { FLAGS, UsageError } from './arguments.js';
import { ATTRIBUTES } from './package.js';

export const USAGE = `  force-graph links.csv --nodes people.csv -o graph.svg
  terraform graph | force-graph - -o infra.html
  force-graph network.gexf -o network.graphml
  force-graph flow.mmd --layout-direction lr --no-legend -o flow.png

force-graph FILE [flags]   draws or converts a graph. - is standard input.
It reads CSV, Excel, JSON, DOT, Mermaid, GraphML, GEXF, GML, RDF and more,
and chooses the layout, the labels and the colours.

  -o, --output FILE  The file to write. Without it, SVG goes to a pipe.
  --to FORMAT        svg, png, html, json, graphml, gexf, gml, dot, mermaid
                     or csv. By default, the output's extension.
  --open             Shows the result, by default an interactive page.
  --nodes FILE       A table of nodes, joined to the links by id.
  --options FILE     A JSON file of options, such as {"layout": "radial"}.
  --state FILE       A saved state: positions, filters, collapsed groups.
  -q, --quiet        Leaves out warnings and progress.

Each attribute of <force-graph> is a flag, such as --layout map, --format dot,
--node-text name, --node-auto-color-by team, --width 1600 or --no-auto.
--help WORD explains the flags with that word, and --help all each one.`;

const WIDTH = 74;

const wrap = (text: string): string[] => text.match(new RegExp(`\\S.{0,${WIDTH - 1}}(?=\\s|$)|\\S+`, 'g')) ?? [];

export function helpOn(word: string): string {
  if (!word) return USAGE;
  const own = Object.entries(FLAGS).map(([name, [value, text]]) => [`--${name} ${value}`.trim(), text]);
  const attributes = ATTRIBUTES.flatMap(({ name, description }) => (name in FLAGS ? [] : [[`--${name}`, description]]));
  const all = [...own, ...attributes];
  const has = (text: string): boolean => word === 'all' || text.toLowerCase().includes(word.toLowerCase());
  const named = all.filter(([name]) => has(name));
  const found = named.length ? named : all.filter(([, text]) => has(text));
  if (!found.length) throw new UsageError(`No flag has the word "${word}". --help all lists them.`);
  return found.flatMap(([name, text]) => [name, ...wrap(text).map((line) => `    ${line}`)]).join('\n');
}
