// What the modules of the front page share.

export const graph = document.querySelector('force-graph');
export const ui = Object.fromEntries([...document.querySelectorAll('[id]')].map((element) => [element.id, element]));

export const make = (tag, properties) => Object.assign(document.createElement(tag), properties);

/** The element speaks to programmers. Here the same things are chosen in the panel. */
const REWORDINGS = [
  [
    /(Set|set|Name \w+( ends)? with|name \w+ \w+ with) link-source and link-target/g,
    (text) => `${/^[SN]/.test(text) ? 'C' : 'c'}hoose the columns From and To`,
  ],
  [/(S|s)et format(=| to )/g, (_, letter) => `${letter === 'S' ? 'C' : 'c'}hoose the format `],
  [/format=/g, 'the format '],
  [/name its encoding with the encoding attribute/, 'choose its encoding'],
  [/, as the encoding attribute says/, ', which is the chosen encoding'],
  [
    /give a table of nodes as nodes-src|Give it as nodes-src, and its relationships as src/,
    'open a table of nodes together with its links',
  ],
  [/(, or n| N)ame (it|the right field) with node-id/, ''],
  [/ To choose another, add its number .*/, ''],
  [/setLayout\(\) found none.*/, 'This arrangement belongs to another graph.'],
  [/\bis "?undefined"?/g, 'is missing'],
];

/** `kind` is `graph-warning` or `graph-error`. */
export function report(kind, message, list = ui.problems) {
  const textContent = REWORDINGS.reduce((text, [from, to]) => text.replace(from, to), message).replace(/\.\.$/, '.');
  if ([...list.children].some((item) => item.textContent === textContent)) return;
  const item = list.appendChild(make('li', { className: kind, textContent }));
  if (kind === 'graph-error') item.scrollIntoView({ block: 'nearest' });
}
