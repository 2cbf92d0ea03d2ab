// Installs the package in React apps outside the checkout. It needs the npm registry.

/* global app */
import assert from 'node:assert/strict';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { after, before, describe, it } from 'node:test';
import * as esbuild from 'esbuild';
import ts from 'typescript';
import { root } from '../../scripts/entries.mjs';
import { launchChromium } from '../support/browser.mjs';
import { pack, run } from '../support/packed.mjs';
import { WITH_TOOLS } from '../support/snippets.mjs';
import { serveFolder } from '../support/static-server.mjs';

process.env.NEXT_TELEMETRY_DISABLED = '1';
const scratch = mkdtempSync(path.join(tmpdir(), 'force-graph-react-'));
const WRAPPER = 'react-force-graph-2d';
let browser, tarball;

before(async () => ([tarball, browser] = [`file:${pack(scratch)}`, await launchChromium()]));
after(async () => {
  await browser?.close();
  rmSync(scratch, { recursive: true, force: true });
});

/** The app in react/, with the package.json and the lock file of `versions`, and more of its own. */
function install(name, versions, { dependencies, overrides, files = {} } = {}) {
  const folder = path.join(scratch, name);
  for (const source of ['react', versions]) cpSync(new URL(source, import.meta.url), folder, { recursive: true });
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
    writeFileSync(path.join(folder, file), text);
  }
  const manifest = JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8'));
  Object.assign(manifest.dependencies, dependencies ?? { 'force-graph-element': tarball });
  writeFileSync(path.join(folder, 'package.json'), JSON.stringify({ ...manifest, overrides }));
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline');
  return folder;
}

/** Fails for anything that the page throws or logs, such as a hydration error. */
async function visit(folder, address, check) {
  const [site, page, problems] = [await serveFolder(folder), await browser.newPage(), []];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => /error|warning/.test(message.type()) && problems.push(message.text()));
  try {
    await page.goto(site.url + address);
    await check(page);
  } finally {
    await page.close();
    site.close();
    assert.deepEqual(
      problems.filter((text) => !text.includes('willReadFrequently')),
      [],
    );
  }
}

async function bundle(folder, entry, html = '', alias = {}) {
  const settings = { absWorkingDir: folder, bundle: true, format: 'esm', splitting: true, jsx: 'automatic', alias };
  await esbuild.build({ ...settings, entryPoints: { main: `src/${entry}` }, outdir: 'site' });
  const page = `<!doctype html><main>${html}</main><script type="module" src="main.js"></script>`;
  writeFileSync(path.join(folder, 'site/index.html'), page);
  return path.join(folder, 'site');
}

async function hoverNode(page, index) {
  const { x, y } = await page.evaluate((index) => {
    const box = document.querySelector('canvas').getBoundingClientRect();
    const point = app.ref.current.graph2ScreenCoords(app.data.nodes[index].x, app.data.nodes[index].y);
    return { x: box.x + point.x, y: box.y + point.y };
  }, index);
  await page.mouse.move(x, y);
}

const isPainted = () => {
  const canvas = document.querySelector('.force-graph-container > canvas');
  return canvas?.getContext('2d').getImageData(0, 0, 400, 300).data.some(Boolean);
};

async function useApp(page) {
  await page.getByText('stops: 1,').waitFor();
  await page.locator('[part~="minimap"]').waitFor();
  assert.equal(await page.locator('.force-graph-container').count(), 1);
  const read = () => page.evaluate(() => [app.ref.current.zoom(), app.data.nodes.map(({ x }) => x)]);
  await page.evaluate(() => void app.ref.current.zoom(3));
  const shown = await read();

  await page.evaluate(() => (app.suspend(true), app.setMode('hidden')));
  await page.getByText('Waiting').waitFor();
  await page.evaluate(() => app.suspend(false));
  await page.getByText('Waiting').waitFor({ state: 'detached' });
  await page.evaluate(() => app.setMode('visible'));
  await page.locator('.force-graph-container').waitFor();
  assert.deepEqual(await read(), shown);
  await page.waitForFunction(isPainted);

  await hoverNode(page, 1);
  await page.locator('.float-tooltip-kap b', { hasText: 'Dr Bo' }).waitFor();
  await page.mouse.down();
  await page.mouse.up();
  await page.getByText('stops: 1, clicked: Bo').waitFor();
}

for (const [version, versions] of [
  [18, 'react-18'],
  [19, 'react'],
]) {
  describe(`React ${version}`, () => {
    let folder;
    before(() => (folder = install(`react-${version}`, versions)));

    it('has types', () => {
      const options = {
        strict: true,
        skipLibCheck: true,
        types: [],
        module: ts.ModuleKind.Preserve,
        jsx: ts.JsxEmit.ReactJSX,
      };
      const program = ts.createProgram([path.join(folder, 'src/Graph.tsx')], options);
      assert.equal(ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), ts.createCompilerHost(options)), '');
    });

    it('renders on the server, hydrates under StrictMode, and outlasts Suspense and Activity', async () => {
      const settings = { absWorkingDir: folder, bundle: true, format: 'esm', jsx: 'automatic', packages: 'external' };
      await esbuild.build({ ...settings, entryPoints: ['src/server.tsx'], outfile: 'server.js' });
      const html = run(folder, process.execPath, 'server.js').trim();
      assert.match(html, /<div><\/div>/);
      await visit(await bundle(folder, 'client.tsx', html), '/index.html', useApp);
    });

    if (version < 19) return;
    it('works in Next.js with no dynamic import, also by an alias from a server component', async () => {
      symlinkSync(path.join(root, 'node_modules/typescript'), path.join(folder, 'node_modules/typescript'), 'junction');
      run(folder, 'npx', 'next', 'build');
      const site = path.join(folder, 'out');
      assert.match(readFileSync(path.join(site, 'index.html'), 'utf8'), /stops: 0/);
      await visit(site, '/index.html', useApp);
      await visit(site, '/aliased.html', (page) => page.waitForFunction(isPainted));
    });
  });
}

describe('under code that imports the wrapper', () => {
  const fromManual = (json) => JSON.parse(json, (_, value) => (/^file:\/path\/to/.test(value) ? tarball : value));
  const check = (site) =>
    visit(site, '/index.html', async (page) => {
      await page.waitForFunction(() => window.app);
      const [isOurs, length] = await page.evaluate(() => {
        const [a, b] = app.data.nodes;
        return [!!document.querySelector('.force-graph-container').whenSettled, Math.hypot(a.x - b.x, a.y - b.y)];
      });
      assert.ok(isOurs);
      assert.ok(length < 40, `The link is ${length} long.`);
      await hoverNode(page, 0);
      await page.locator('.float-tooltip-kap b', { hasText: 'Ada' }).waitFor();
    });

  it("works by an alias, in the wrapper's place and in the peer's", async () => {
    const folder = install('alias', 'react-18', {
      dependencies: { [WRAPPER]: '1.29', 'force-graph-element': tarball },
    });
    await check(await bundle(folder, 'dependency.jsx', '', { [WRAPPER]: 'force-graph-element/compat/react' }));
    await check(await bundle(folder, 'dependency.jsx', '', { 'force-graph': 'force-graph-element/compat' }));
  });

  it("works by an override in the peer's place", async () => {
    const folder = install('peer', 'react-18', {
      dependencies: { [WRAPPER]: '1.29' },
      ...fromManual(WITH_TOOLS.peerOverride),
    });
    await check(await bundle(folder, 'dependency.jsx'));
  });

  it("works by an override in the wrapper's place", async () => {
    const library = path.join(scratch, 'library');
    mkdirSync(library);
    const manifest = { name: 'library', version: '1.0.0', main: 'index.jsx', dependencies: { [WRAPPER]: '1.28.0' } };
    writeFileSync(path.join(library, 'package.json'), JSON.stringify(manifest));
    cpSync(new URL('react/src/dependency.jsx', import.meta.url), path.join(library, 'index.jsx'));
    const packed = path.join(library, run(library, 'npm', 'pack', '--silent').trim());
    const { dependencies, overrides } = fromManual(WITH_TOOLS.wrapperOverride);
    const folder = install('wrapper', 'react-18', {
      dependencies: { library: `file:${packed}`, ...dependencies },
      overrides,
      files: {
        [`shims/${WRAPPER}/package.json`]: WITH_TOOLS.shimManifest,
        [`shims/${WRAPPER}/index.js`]: WITH_TOOLS.shimCode,
        'src/main.js': "import 'library';",
      },
    });
    await check(await bundle(folder, 'main.js'));
  });
});
