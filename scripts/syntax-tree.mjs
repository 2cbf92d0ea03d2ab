import { parseAst } from 'rollup/parseAst';

/** `node` and all below it, parents first. */
export function* nodesOf(node) {
  if (node.type) yield node;
  for (const child of Object.values(node)) if (child && typeof child === 'object') yield* nodesOf(child);
}

/** Rewrites JavaScript. `replace` is asked about each ESTree node, parents first, and may return its new text. */
export function replaceNodes(code, replace) {
  const edits = [];
  for (const node of nodesOf(parseAst(code))) {
    const text = replace(node);
    if (text !== undefined) edits.push({ start: node.start, end: node.end, text });
  }
  let [result, at] = ['', 0];
  for (const { start, end, text } of edits.sort((a, b) => a.start - b.start)) {
    if (start < at) continue;
    result += code.slice(at, start) + text;
    at = end;
  }
  return result + code.slice(at);
}
