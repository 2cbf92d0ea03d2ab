import { expect } from '@open-wc/testing';
import { planted } from '../../../demo/generators.js';
import { overlapShare, purity } from '../measures.js';
import { mount, positions } from '../../support/graph.js';

describe('layout="clusters" without workers and WebAssembly', () => {
  const { Worker: NativeWorker, WebAssembly: NativeWebAssembly } = window;
  before(() => Object.assign(window, { Worker: undefined, WebAssembly: undefined }));
  after(() => Object.assign(window, { Worker: NativeWorker, WebAssembly: NativeWebAssembly }));

  it('is as good', async () => {
    const data = planted(800, 10);
    const graph = await mount({ layout: 'clusters', data });
    expect(graph.engine).to.eql({ thread: 'main', kernel: 'js' });
    expect(purity(data, positions(graph))).to.be.above(0.97);
    expect(overlapShare(positions(graph))).to.equal(0);
  });
});
