// Each release leaves two files in fixtures/: the list of its API, and a typed program written against it.

import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import ts from 'typescript';
import { readSurface, root } from './surface.mjs';

const folder = path.join(root, 'test/release/fixtures');
const releases = readdirSync(folder).filter((file) => /^[\d.]+\.json$/.test(file));
const current = await readSurface();
const { ForceGraphElement } = await import('force-graph-element');
const dist = path.join(root, 'dist');
const code = readdirSync(dist, { recursive: true })
  .filter((file) => file.endsWith('.js'))
  .map((file) => readFileSync(path.join(dist, file), 'utf8'))
  .join('\n');

const missing = (names, isPresent) => names.filter((name) => !isPresent(name));

for (const file of releases) {
  const released = JSON.parse(readFileSync(path.join(folder, file), 'utf8'));
  const version = path.basename(file, '.json');

  test(`the entries and exports of ${version} remain`, () => {
    for (const [entry, exports] of Object.entries(released.entries)) {
      for (const kind of ['values', 'types']) {
        const gone = missing(exports[kind], (name) => current.entries[entry]?.[kind].includes(name));
        assert.deepEqual(gone, [], `${kind} of ${entry}`);
      }
      assert.ok(current.entries[entry], entry);
      for (const [type, members] of Object.entries(exports.members ?? {})) {
        assert.deepEqual(
          missing(members, (name) => current.entries[entry].members[type]?.includes(name)),
          [],
          type,
        );
      }
    }
    const scripts = released.scripts ?? [
      'force-graph.min.js',
      'force-graph.compat.min.js',
      'browser/index.js',
      'browser/compat.js',
    ];
    assert.deepEqual(
      missing(scripts, (script) => existsSync(path.join(dist, script))),
      [],
    );
  });

  test(`the attributes, properties, defaults and methods of ${version} remain`, () => {
    for (const kind of ['attributes', 'defaults']) {
      for (const [name, value] of Object.entries(released[kind])) assert.equal(current[kind][name], value, name);
    }
    const { prototype, observedAttributes } = ForceGraphElement;
    const gone = [
      missing(Object.keys(released.attributes), (name) => observedAttributes.includes(name)),
      missing([...Object.keys(released.defaults), ...released.getters], (name) => name in prototype),
      // A method that must work before its plug-in has loaded is a getter, which only an element can run.
      missing(released.methods, (name) => prototype.__lookupGetter__(name) || typeof prototype[name] === 'function'),
    ];
    assert.deepEqual(gone.flat(), []);
  });

  test(`the events, parts, slots and CSS properties of ${version} remain`, () => {
    // The code puts some names together, as in `node-${kind}`, so only their variable part can be looked for.
    const stem = (name) =>
      name.replace(/^(node|link|background)-(.*click)$/, '$2').replace(/^--force-graph-(\w+)-color$/, '$1');
    const isInCode = (name) => new RegExp(`["'\`( ]${stem(name)}["'\`), ]`).test(code);
    for (const kind of ['events', 'parts', 'slots', 'cssProperties']) {
      const gone = missing(released[kind], (name) => current[kind].includes(name) && isInCode(name));
      assert.deepEqual(gone, [], kind);
    }
  });

  test(`a typed program written against ${version} compiles`, () => {
    const options = { module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2022, strict: true, types: [] };
    const program = ts.createProgram([path.join(folder, `${version}.ts`)], { ...options, skipLibCheck: true });
    const host = ts.createCompilerHost(options);
    assert.equal(ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), host), '');
  });
}
