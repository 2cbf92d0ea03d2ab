import { expect } from 'chai';
import fc from 'fast-check';
import { arrange } from '../../src/plugins/panel-layout/arrange.ts';
import { areaOf, overlap, roomLeftBy } from '../../src/plugins/panel-layout/space.ts';

const between = (min, max) => fc.integer({ min, max });
const corner = fc.constantFrom('top-left', 'top-right', 'bottom-left', 'bottom-right');
const fixed = (panel, height) => ({ avoid: [], ...panel, heightAt: () => height });
/** Its text wraps, so it is higher where it is narrower. */
const wrapping = (panel, area) => ({
  avoid: [],
  ...panel,
  heightAt: (width) => 14 + 20 * Math.ceil(area / width / 20),
});

const scenes = fc
  .record({
    size: fc.record({ width: fc.oneof(between(320, 480), between(320, 1600)), height: between(140, 900) }),
    button: fc.constantFrom(32, 44),
    has: fc.subarray(['controls', 'minimap', 'legend', 'search', 'notes']),
    isStrip: fc.boolean(),
    legend: fc.record({ width: between(60, 220), height: between(40, 600) }),
    others: fc.array(fc.record({ corner, width: between(20, 700), height: between(16, 700) }), { maxLength: 3 }),
    detailsHeight: between(60, 1500),
    click: fc.record({ x: between(0, 100), y: between(0, 100) }),
  })
  .map(({ size, button, has, isStrip, legend, others, detailsHeight, click }) => {
    const known = {
      controls: fixed({ corner: 'bottom-left', width: button + 4 }, 3 * button),
      minimap: fixed({ corner: 'bottom-right', width: 168 }, 112),
      legend: isStrip
        ? wrapping({ corner: 'bottom-right', width: size.width, minWidth: 200 }, legend.width * legend.height)
        : fixed({ corner: 'top-right', width: legend.width }, legend.height),
      search: fixed({ corner: 'top-left', width: 250, minWidth: 120, essential: true }, button),
      notes: wrapping({ corner: 'bottom-left', width: 440, minWidth: 200, essential: true }, 12_000),
    };
    const point = { x: (click.x * size.width) / 100, y: (click.y * size.height) / 100 };
    return {
      size,
      button,
      point,
      panels: [...has.map((name) => known[name]), ...others.map((other) => fixed(other, other.height))],
      details: fixed(
        { corner: 'top-left', width: 250, popup: true, transient: true, openedAt: 1, avoid: [point] },
        detailsHeight,
      ),
    };
  });

const WIDE = { x0: 0, y0: 0, x1: 900, y1: 100 };
const boxesOf = ({ panels, buttons }) => [...panels.values(), ...buttons.values()].map(({ box }) => box);
const check = (holds) => fc.assert(fc.property(scenes, holds), { seed: 23, numRuns: 500 });

function expectTidy(arrangement, { width, height }) {
  const boxes = boxesOf(arrangement);
  boxes.forEach((box, i) => {
    expect(box.x0 >= 0 && box.y0 >= 0 && box.x1 <= width && box.y1 <= height, 'inside the element').to.equal(true);
    const others = [
      ...boxes.slice(0, i),
      roomLeftBy(boxes, { width, height }),
      roomLeftBy(boxes, { width, height }, WIDE),
    ];
    expect(others.filter((other) => overlap(box, other))).to.eql([]);
  });
  // Eight buttons for fingers are a quarter of the smallest element, before anything is opened.
  const limit = height < 200 ? 0.6 : 0.5;
  expect(boxes.reduce((sum, box) => sum + areaOf(box), 0) / (width * height)).to.be.at.most(limit);
}

describe('the layout of panels', () => {
  it('shows each panel or its button, apart from the others and from the room of the graph', () => {
    check(({ panels, size, button }) => {
      const arrangement = arrange(panels, size, button);
      expectTidy(arrangement, size);
      for (const panel of panels) expect(arrangement.panels.has(panel)).to.equal(!arrangement.buttons.has(panel));
      if (size.height >= 300)
        expect(areaOf(roomLeftBy(arrangement.taken, size)) / (size.width * size.height)).to.be.above(0.5);
    });
  });

  it('opens the details clear of the click, moves no other panel, and keeps them where they are', () => {
    check(({ panels, details, point, size, button }) => {
      const before = arrange(panels, size, button);
      const after = arrange([...panels, details], size, button);
      expectTidy(after, size);
      const place = after.panels.get(details);
      expect(overlap(place.box, { x0: point.x - 20, y0: point.y - 20, x1: point.x + 20, y1: point.y + 20 })).to.be
        .false;
      for (const kind of ['panels', 'buttons']) {
        for (const [panel, now] of after[kind]) if (panel !== details) expect(now).to.eql(before[kind].get(panel));
      }
      details.place = place;
      expect(arrange([...panels, details], size, button).panels.get(details)).to.eql(place);
    });
  });

  it('opens each folded panel, and keeps its button', () => {
    check(({ panels, details, size, button }) => {
      for (const panel of arrange([...panels, details], size, button).buttons.keys()) {
        panel.openedAt = 2;
        const after = arrange([...panels, details], size, button);
        expectTidy(after, size);
        expect([after.panels.has(panel), after.buttons.has(panel)]).to.eql([true, true]);
        panel.openedAt = undefined;
      }
    });
  });
});
