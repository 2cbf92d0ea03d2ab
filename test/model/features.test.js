// Drives layouts, filters, groups, patches, selection and panels together, and checks the rules after each step.

import fc from 'fast-check';
import { mount } from '../support/graph.js';
import { mouse, skipAnimations } from '../support/input.js';
import { checkRules } from './rules.js';
import { anyStep, runStep, services } from './steps.js';

const SEED = 23;
const RUNS = 2;

skipAnimations();
afterEach(() => mouse.move({ x: 795, y: 595 }));

describe('features in combination', () => {
  for (const layout of ['force', 'clusters', 'layered']) {
    it(`keep the rules, starting from ${layout}`, async function () {
      this.timeout(RUNS * 60_000);
      const holds = fc.asyncProperty(
        fc.nat(),
        fc.array(anyStep, { minLength: 25, maxLength: 25 }),
        async (seed, steps) => {
          const graph = await mount({
            data: services(seed),
            layout,
            pinOnDrag: layout !== 'layered',
            nodeGroup: 'team',
            nodeAutoColorBy: 'kind',
            nodeText: 'id',
            linkText: ({ rps }) => `${rps} rps`,
            legend: true,
            search: true,
            details: true,
            width: 780,
            height: 560,
          });
          const state = { nodeFilter: 0, linkFilter: 0, collapsedGroups: 0 };
          const model = {
            state,
            pictures: new Map(),
            placed: new Map(),
            serial: 0,
            opened: 0,
            lastToggle: { x: 0, y: 0 },
          };
          const done = [];
          try {
            await checkRules(graph, model);
            for (const step of steps) {
              done.push(step.join(' '));
              await runStep(step, graph, model);
              await checkRules(graph, model);
            }
          } catch (error) {
            throw new Error(`${error.message}, in ${graph.layout}, after: ${done.join('; ')}`, { cause: error });
          } finally {
            graph.remove();
          }
        },
      );
      await fc.assert(holds, {
        seed: SEED + layout.length,
        numRuns: RUNS,
        endOnFailure: true,
        includeErrorInReport: true,
      });
    });
  }
});
