// Follows docs/tutorial.md step by step, in a folder that has the package installed.

import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import { clickNode, onGraph, visit } from './page.mjs';
import { snippetsOf, WITH_TOOLS } from './snippets.mjs';
import { serveFolder } from './static-server.mjs';

const codeIn = (wanted) =>
  snippetsOf('docs/tutorial.md').flatMap(({ language, code }) => (language === wanted ? code : []));

export async function followTutorial(browser, folder) {
  execSync(/^cp .*/m.exec(WITH_TOOLS.tutorialSetup)[0], { cwd: folder });
  const [first, withNodes, styled] = codeIn('html');
  const head = first.slice(0, first.indexOf('<force-graph'));
  const site = await serveFolder(folder, { pages: { '/favicon.ico': '' } });
  const show = (html, check) => {
    site.pages['/tutorial.html'] = html;
    return visit(browser, `${site.url}/tutorial.html`, check);
  };
  const chooses = (expected) => async (page) => {
    const { linkWidth, nodeAutoColorBy, legend, search } = await onGraph(page, (graph) => graph.autoOptions);
    assert.deepEqual([linkWidth, nodeAutoColorBy, legend, search], expected);
  };
  try {
    await show(first, chooses(['strength', undefined, true, true]));
    await show(head + withNodes, chooses(['strength', 'kind', true, true]));
    const script = `<script type="module">${codeIn('js').join('')}</script>`;
    await show(`${head}<style>${codeIn('css')}</style><output></output>${styled}${script}`, async (page) => {
      await clickNode(page, 'fig');
      assert.equal(await page.locator('output').innerText(), 'fig goes with yogurt, orange');
      assert.match(await onGraph(page, (graph) => graph.toSVG()), /stroke-dasharray/);
    });
  } finally {
    site.close();
  }
}
