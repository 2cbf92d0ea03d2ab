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

const titles = Object.assign({}, ...Object.values(EXAMPLES));

async function show() {
  const name = location.hash.slice(1);
  const file = Object.hasOwn(titles, name) ? `examples/${name}.html` : undefined;
  [nav.hidden, document.querySelector('main').hidden] = [!!file, !file];
  document.querySelector('#title').textContent = file ? titles[name] : 'Each example runs beside its code.';
  document.querySelector('iframe').contentWindow.location.replace(new URL(file ?? 'about:blank', location.href));
  if (!file) return;
  Object.assign(document.querySelector('#alone'), { href: file, textContent: file });
  const source = await (await fetch(file)).text();
  if (location.hash !== `#${name}`) return;
  document.querySelector('code').replaceChildren(...highlight(source));
  for (const scrolled of document.querySelectorAll('main, pre')) scrolled.scrollTo(0, 0);
}

// A link in an example may lead to another, whose code must follow.
document.querySelector('iframe').addEventListener('load', ({ target }) =>
  target.contentDocument?.addEventListener('click', (event) => {
    const link = event.composedPath().find((part) => part.localName === 'a');
    const name = /\/examples\/([\w-]+)\.html$/.exec(link?.getAttribute('href'))?.[1];
    if (!Object.hasOwn(titles, name ?? '')) return;
    event.preventDefault();
    location.hash = name;
  }),
);

for (const [heading, examples] of Object.entries(EXAMPLES)) {
  nav.append(make('h2', { textContent: heading }));
  for (const [name, title] of Object.entries(examples)) {
    const thumbnail = make('img', { loading: 'lazy', alt: '', src: `thumbnails/${name}.webp` });
    nav.appendChild(make('a', { href: `#${name}` })).append(thumbnail, title);
  }
}
addEventListener('hashchange', show);
show();
