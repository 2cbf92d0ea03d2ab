// Formats that are recognised only to be refused by name, since a table reader would make nonsense of them.

import { GraphError } from '../errors.js';

const EXPORT = 'Export it as GraphML or as a table of links';

const XML_ROOTS = new Map(
  Object.entries({
    graph: `XGMML, which is not read. ${EXPORT}`,
    rdf: 'RDF/XML, which is not read. Convert it to Turtle or N-Triples',
    ontology: 'OWL/XML, which is not read. Convert it to Turtle',
    gxl: `GXL, which is not read. ${EXPORT}`,
    mxfile: 'a draw.io diagram, which is not read',
    svg: 'an SVG picture, not a graph file',
    workbook: 'an Excel 2003 XML workbook. Save it as .xlsx or CSV',
  }),
);

/** Each is matched against the text after any comments. */
const SIGNATURES: [RegExp, string][] = [
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer, not the file it stands for'],
  [/^```/, 'wrapped in a Markdown code fence. Remove the lines with ```'],
  [/^dl[\s,]+(n[rcm]?\b\s*[=\d]|format\b)/i, `a UCINET DL file, which is not read. ${EXPORT}`],
  [/^\*(node|tie) (data|properties)/i, `a NetDraw VNA file, which is not read. ${EXPORT}`],
  [/^\(tlp\s/, `a Tulip file, which is not read. ${EXPORT}`],
  [/^LEDA\.GRAPH/, `a LEDA file, which is not read. ${EXPORT}`],
  [/^(c( .*)?\r?\n\s*){0,200}p [a-z]+ +\d+ +\d+/, `a DIMACS file, which is not read. ${EXPORT}`],
  [/^>>(di)?(graph|sparse)6<</, `a graph6 file, which is not read. ${EXPORT}`],
  [/^@start(uml|mindmap|wbs)/, 'a PlantUML diagram, which is not read'],
  [/^format-version: /, 'an OBO ontology, which is not read. Convert it to Turtle'],
  [/^\(+[^\s(),]*[,(][^;]*\)[^;()]*;\s*$/, `a Newick tree, which is not read. ${EXPORT}`],
  [
    /^(:?begin\s+)?(create|merge|match)\s*(\(|constraint )/i,
    'a Cypher script. Run it, and export the graph as JSON or CSV',
  ],
  [/^(create table|insert into|drop table)\s/i, 'an SQL script, not a graph file'],
  [/^(var|let|const|export|import)\s[^\n]*([={]|from ['"])/, 'a script, not a graph file. Save its data as JSON'],
  [/^(---\s+)?[\w-]+:[ \t\r]*\n\s+(- |[\w-]+:\s)|^---\s+[\w-]+: /, 'YAML, which is not read. Convert it to JSON'],
  [/^\[[\w. -]+\]\s+[\w.-]+ ?=/, 'an INI or TOML file, not a graph file'],
];

/** Formats with no signature. */
const EXTENSIONS: [RegExp, string][] = [
  [/^ya?ml$/, 'YAML, which is not read. Convert it to JSON'],
  [/^(g6|s6|d6)$/, `a graph6 file, which is not read. ${EXPORT}`],
  [/^metis$/, `a METIS file, which is not read. ${EXPORT}`],
  [/^lgl$/, `an LGL file, which is not read. ${EXPORT}`],
  [/^([cm]?js|[jt]sx?|py|rb|pl|sh|java|c|cpp|h|cs|go|rs|r|css|sql)$/, 'source code, not a graph file'],
  [/^(rst|tex|rtf|log)$/, 'a text document, not a graph file'],
  [/^d2$/, 'a D2 diagram, which is not read'],
];

function refuse(what: string): never {
  throw new GraphError('unknown-format', `This is ${what}.`);
}

/** Throws if the text is HTML, or XML of a kind that is not read. */
export function refuseMarkup(root: string, text: string): void {
  if (/^(!doctype|html|head|body|meta|title|script|div|h1|p|pre)$/.test(root)) {
    refuse('an HTML page, not a graph file. Is the address right, and does it lead to the raw file?');
  }
  if (XML_ROOTS.has(root)) refuse(XML_ROOTS.get(root)!);
  if (text.startsWith('<?xml') || text.slice(-200).trimEnd().toLowerCase().endsWith(`</${root}>`)) {
    refuse(`XML whose root is <${root}>, not <graphml> or <gexf>`);
  }
}

/** `head` is the start of `text` after its comments. */
export function refuseKnownText(text: string, head: string, extension: string): void {
  if (text.startsWith('#!/')) refuse('a script, not a graph file');
  if (/^(md|markdown|mdx)$/.test(extension) || (/^#+ /.test(text) && /^(```|[-*] \S+ \S+ \S)/m.test(head))) {
    refuse('Markdown with no ```mermaid block, so it holds no graph');
  }
  const known =
    SIGNATURES.find(([pattern]) => pattern.test(head.slice(0, 8000))) ??
    EXTENSIONS.find(([pattern]) => pattern.test(extension));
  if (known) refuse(known[1]);
}
