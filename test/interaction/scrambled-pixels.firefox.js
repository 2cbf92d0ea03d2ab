import { expect } from '@open-wc/testing';

it('runs where pixel reads are scrambled, so that the picking tests beside it prove something', () => {
  const ctx = document.createElement('canvas').getContext('2d');
  ctx.fillStyle = '#102030';
  ctx.fillRect(0, 0, 9, 9);
  expect([...ctx.getImageData(4, 4, 1, 1).data]).to.not.eql([16, 32, 48, 255]);
});
