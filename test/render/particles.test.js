import { expect } from '@open-wc/testing';
import { viewOf } from '../../src/element/option-host.ts';
import { frames, mountStill, pixelAt, record, until } from '../support/graph.js';

const data = {
  nodes: [
    { id: 'a', x: -100, y: 0 },
    { id: 'b', x: 100, y: 0 },
  ],
  links: [{ source: 'a', target: 'b', color: 'red' }],
};

/** A paused element whose frames the test paints. `play` returns where the last frame had its particles. */
async function mountPaused(options) {
  let places = [];
  let time = 0;
  const graph = await mountStill({ data, linkDirectionalParticleCanvasObject: (x) => places.push(Math.round(x) + 0) });
  // This loads the particles' code, and leaves none under way.
  await Object.assign(graph, { linkDirectionalParticles: () => 0 }).whenSettled();
  graph.linkDirectionalParticles = undefined;
  Object.assign(graph.pauseAnimation(), options);
  const play = (count, hertz = 60) => {
    for (let i = 0; i < count; i++) {
      places = [];
      viewOf(graph).paintNow((time += 1000 / hertz));
    }
    return places;
  };
  return { graph, play };
}

describe('particles', () => {
  it('are spread evenly, and shifted by their offset', async () => {
    const { graph, play } = await mountPaused({ linkDirectionalParticles: 4, linkDirectionalParticleSpeed: 0 });
    expect(play(1)).to.eql([-100, -50, 0, 50]);
    graph.linkDirectionalParticleOffset = 0.5;
    expect(play(1)).to.eql([-75, -25, 25, 75]);
  });

  it('travel as far in a second on a 120 Hz screen as on a 60 Hz one', async () => {
    for (const hertz of [60, 120]) {
      const { play } = await mountPaused({ linkDirectionalParticles: 1 });
      expect(play(1)).to.eql([-100]);
      expect(play(hertz, hertz)).to.eql([20]);
      expect(play(hertz, hertz)).to.eql([-60]);
    }
  });

  it('run backwards at a negative speed', async () => {
    const { play } = await mountPaused({ linkDirectionalParticles: 1, linkDirectionalParticleSpeed: -0.02 });
    expect(play(11)).to.eql([60]);
  });

  it('are emitted one at a time, and end at the far node', async () => {
    const { graph, play } = await mountPaused({ linkDirectionalParticleSpeed: 0.1 });
    graph.emitParticle(graph.links[0]);
    expect(play(4)).to.eql([-40]);
    expect(play(8)).to.eql([]);
    graph.linkDirectionalParticleSpeed = -0.1;
    graph.emitParticle(graph.links[0]);
    expect(play(4)).to.eql([40]);
  });

  it("have their width and their link's colour, and follow its curve", async () => {
    const graph = await mountStill({
      data,
      linkCurvature: 0.5,
      linkDirectionalParticles: 2,
      linkDirectionalParticleSpeed: 0,
      linkDirectionalParticleWidth: 16,
    });
    expect(pixelAt(graph, { x: 0, y: -57 })).to.eql([255, 0, 0, 255]);
    expect(pixelAt(graph, { x: 0, y: -60 })[3]).to.equal(0);
    await Object.assign(graph, { linkDirectionalParticleColor: 'blue' }).whenSettled();
    expect(pixelAt(graph, { x: 0, y: -57 })).to.eql([0, 0, 255, 255]);
  });

  it('keep frames coming only while they move', async () => {
    const graph = await mountStill({ data, linkDirectionalParticles: 1 });
    const painted = record(graph, 'render-frame-post');
    await until(() => painted.length > 3);
    await Object.assign(graph, { linkDirectionalParticles: 0 }).whenSettled();
    painted.length = 0;
    await frames(4);
    expect(painted).to.be.empty;
  });
});
