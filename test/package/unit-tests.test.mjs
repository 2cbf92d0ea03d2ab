// Runs an app's unit tests against the packed package. It needs the npm registry.

import assert from 'node:assert/strict';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { after, before, it } from 'node:test';
import { pack, run } from '../support/packed.mjs';
import { WITH_TOOLS } from '../support/snippets.mjs';

const folder = mkdtempSync(path.join(tmpdir(), 'force-graph-'));
before(() => {
  cpSync(new URL('unit-tests', import.meta.url), folder, { recursive: true });
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', pack(folder));
});
after(() => rmSync(folder, { recursive: true, force: true }));

for (const [name, command] of Object.entries({
  'Jest on jsdom': 'jest --json --env=jsdom',
  'Jest on happy-dom': 'jest --json --env=@happy-dom/jest-environment',
  'Vitest on jsdom': 'vitest run --reporter=default --reporter=json --environment=jsdom',
  'Vitest on happy-dom': 'vitest run --reporter=default --reporter=json --environment=happy-dom',
})) {
  it(`${name} mounts the element, compat and the React component`, () => {
    run(folder, 'npx', ...command.split(' '), '--outputFile=results.json');
    const { numPassedTests, numTotalTests } = JSON.parse(readFileSync(path.join(folder, 'results.json'), 'utf8'));
    assert.deepEqual([numPassedTests, numTotalTests], [4, 4]);
  });
}

it("Jest passes the manual's test", () => {
  writeFileSync(path.join(folder, 'manual.cjs'), WITH_TOOLS.jest);
  const results = JSON.parse(run(folder, 'npx', 'jest', '--json', '--env=jsdom', '--testMatch=**/manual.cjs'));
  assert.equal(results.numPassedTests, 1);
});
