import { EXAMPLES } from './example-list.js';

const TOKENS =
  /(?<comment>(?<=\s)\/\/.*|<!--[^]*?-->)|(?<string>(?<!\w)'.*?'|".*?")|(?<keyword>(?<=<\/?)[\w-]+|\b(?:import|const|let|await|function|return|new)\b)/g;

const nav = document.querySelector('nav');
const make = (tag, properties) => Object.assign(document.createElement(tag), properties);

function highlight(source) {
  const parts = [];
  let end = 0;
  for (const { 0: textContent, index, groups } of source.matchAll(TOKENS)) {
    parts.push(
      source.slice(end, index),
      make('span', { textContent, className: Object.keys(groups).find((kind) => groups[kind]) }),
    );
    end = index + textContent.length;
  }
  return [...parts, source.slice(end)];
}

async function show() {
  const links = [...nav.querySelectorAll('[href^="#"]')];
  const chosen = links.find(({ hash }) => hash === location.hash) ?? links[0];
  for (const link of links) link.ariaCurrent = link === chosen;
  const file = `examples/${chosen.hash.slice(1)}.html`;
  document.querySelector('iframe').contentWindow.location.replace(new URL(file, location.href));
  Object.assign(document.querySelector('#alone'), { href: file, textContent: file });
  const source = await (await fetch(file)).text();
  if (chosen.ariaCurrent === 'true') document.querySelector('code').replaceChildren(...highlight(source));
}

for (const [heading, examples] of Object.entries(EXAMPLES)) {
  nav.append(make('h2', { textContent: heading }));
  for (const [name, textContent] of Object.entries(examples)) nav.append(make('a', { href: `#${name}`, textContent }));
}
addEventListener('hashchange', show);
show();
