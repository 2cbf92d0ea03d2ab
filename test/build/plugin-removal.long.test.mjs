// Deleting a plug-in's folder and its lines in the registry removes the feature, and nothing else breaks.

import assert from 'node:assert/strict';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { after, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import * as esbuild from 'esbuild';
import ts from 'typescript';
import { MODULES, root } from '../../scripts/entries.mjs';
import { common } from '../../scripts/inline.mjs';

const PLUGINS = path.join(root, 'src/plugins');
const REGISTRY = path.join(PLUGINS, 'registry.ts');
const { config } = ts.readConfigFile(path.join(root, 'tsconfig.json'), ts.sys.readFile);
const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
/** compat has the peer's API, of which DAG modes are a part, so it cannot do without them. */
const NEEDED_BY_COMPAT = ['dag'];
const parsed = new Map();
const scratch = mkdtempSync(path.join(tmpdir(), 'force-graph-'));
let bundles = 0;
after(() => rmSync(scratch, { recursive: true }));

function registryWithout(name) {
  const text = readFileSync(REGISTRY, 'utf8');
  const namespace = new RegExp(`import \\* as (\\w+) from './${name}/`).exec(text)[1];
  const isItsLine = (line) => line.includes(`'./${name}/`) || new RegExp(`\\b${namespace}\\.[A-Za-z]`).test(line);
  return text
    .split('\n')
    .filter((line) => !isItsLine(line))
    .join('\n');
}

function typeErrors(isDeleted, registry, isExempt) {
  const host = ts.createCompilerHost(options);
  const { getSourceFile, fileExists } = host;
  host.fileExists = (file) => !isDeleted(file) && fileExists(file);
  host.getSourceFile = (file, settings) => {
    if (path.resolve(file) === REGISTRY) return ts.createSourceFile(file, registry, settings);
    if (!parsed.has(file)) parsed.set(file, getSourceFile(file, settings));
    return parsed.get(file);
  };
  const files = fileNames.filter(host.fileExists);
  const program = ts.createProgram(files, options, host);
  // The linter lets only these import the registry, and only the registry import a plug-in.
  const dependents = files.filter((file) => /src\/(element\/|compat\/|index|plugins\/registry)/.test(file));
  const errors = dependents
    .filter((file) => !isExempt(file))
    .flatMap((file) => {
      const source = program.getSourceFile(file);
      return [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)];
    });
  return ts.formatDiagnostics(errors, host);
}

/** Bundles the element, and resolves to the attributes that the element then observes. */
async function attributesWith(isDeleted, registry) {
  const edit = ({ path: file }) => {
    assert.ok(!isDeleted(file), `${file} is still imported.`);
    return file === REGISTRY ? { contents: registry, loader: 'ts' } : undefined;
  };
  const plugins = [...common.plugins, { name: 'edit', setup: (build) => build.onLoad({ filter: /plugins/ }, edit) }];
  const entryPoints = [MODULES.element];
  const settings = { entryPoints, plugins, format: 'esm', platform: 'node', write: false };
  const { outputFiles } = await esbuild.build({ ...common, ...settings });
  const file = path.join(scratch, `${++bundles}.mjs`);
  writeFileSync(file, outputFiles[0].text);
  const { ForceGraphElement } = await import(pathToFileURL(file));
  return ForceGraphElement.observedAttributes;
}

for (const folder of readdirSync(PLUGINS, { withFileTypes: true }).filter((item) => item.isDirectory())) {
  it(`type-checks, builds and loads without ${folder.name}`, async () => {
    const isDeleted = (file) => path.resolve(file).startsWith(path.join(PLUGINS, folder.name) + path.sep);
    const registry = registryWithout(folder.name);
    const isExempt = (file) => NEEDED_BY_COMPAT.includes(folder.name) && file.includes('src/compat/');
    assert.equal(typeErrors(isDeleted, registry, isExempt), '');
    assert.ok((await attributesWith(isDeleted, registry)).includes('src'));
  });
}
