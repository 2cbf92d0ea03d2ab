// Gives a demo page its style, and the package's import names, which a bundler or a CDN would provide.
{
  const beside = (file) => new URL(file, document.currentScript.src).href;
  const imports = { 'force-graph-element': beside('build/index.js') };
  for (const entry of ['element', 'compat', 'plugin', 'color-registry', 'forces', 'formats', 'trace', 'color']) {
    imports[`force-graph-element/${entry}`] = beside(`build/${entry}.js`);
  }
  const make = (tag, properties) => Object.assign(document.createElement(tag), properties);
  document.head.append(
    make('script', { type: 'importmap', textContent: JSON.stringify({ imports }) }),
    make('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
    make('link', { rel: 'icon', href: 'data:,' }),
    make('link', { rel: 'stylesheet', href: beside('page.css'), blocking: 'render' }),
  );
}
