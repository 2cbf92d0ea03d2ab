import { expect } from 'chai';
import { settled } from '../headless/support.js';

it("a link's own `directed` wins over the data's and the option, unless the option is false", async () => {
  const links = [true, false, undefined].map((directed, source) => ({ source, target: 3, directed }));
  for (const [directed, inData, expected] of [
    [undefined, false, '100'],
    [undefined, true, '101'],
    [true, false, '101'],
    [false, true, '000'],
  ]) {
    let host;
    const plugins = [{ name: 'spy', setup: (given) => void (host = given) }];
    await settled({ data: { links, directed: inData }, directed, plugins, cooldownTicks: 0 });
    const { arrows } = host.scene.links;
    expect(links.map((_, i) => +!!arrows?.length[i]).join(''), `${directed}, ${inData}`).to.equal(expected);
  }
});
