import type { Fields } from '../graph/types.js';
import { escapeXml } from '../render/xml.js';
import { packageFile } from './package.js';

/** One HTML file with the element, its options and its data. The browser lays it out, for the window that it has. */
export function pageOf({ fontFamily, backgroundColor, ...options }: Fields, title: string): string {
  // No text of the data can end the script.
  const json = JSON.stringify({ ...options, backgroundColor, ariaLabel: title }).replaceAll('<', '\\u003c');
  const font = fontFamily ? ` style="--force-graph-font-family: ${escapeXml(String(fontFamily))}"` : '';
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${escapeXml(title)}</title>
<style>
:root { color-scheme: light dark; }
body { margin: 0; }
force-graph { height: 100dvh; }
</style>
<force-graph${font}></force-graph>
<script id="options" type="application/json">${json}</script>
<script>${packageFile('dist/force-graph.all.min.js')}</script>
<script>Object.assign(document.querySelector('force-graph'), JSON.parse(document.getElementById('options').textContent));</script>
</html>
`;
}
