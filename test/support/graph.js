// Mounts elements and looks at them. A warning or error that no test asked for fails the test.

import { expect } from '@open-wc/testing';
import '../../src/index.ts';

const mounted = [];
const timers = [];
let unexpected = [];

for (const type of ['graph-warning', 'graph-error']) {
  document.addEventListener(type, (event) => event.defaultPrevented || unexpected.push(event.detail.message));
}

afterEach(() => {
  for (const element of mounted.splice(0)) element.remove();
  for (const timer of timers.splice(0)) clearTimeout(timer);
  const messages = unexpected;
  unexpected = [];
  expect(messages, 'unexpected warnings and errors').to.eql([]);
});

/** Adds an element to the page until the test ends. */
export function attach(element) {
  mounted.push(element);
  return document.body.appendChild(element);
}

/** A 400×300 element in the page, which has not yet taken in its `properties`. */
export function create(properties = {}, attributes = {}, parent = null) {
  const element = document.createElement('force-graph');
  element.style.cssText = 'width: 400px; height: 300px';
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  Object.assign(element, properties);
  return parent ? parent.appendChild(element) : attach(element);
}

/** As `create`, but settled. */
export async function mount(...parameters) {
  const element = create(...parameters);
  await element.whenSettled();
  return element;
}

/** As `mount`, with no layout and zoom 1 about the origin: the nodes stay at their own `x` and `y`. */
export async function mountStill(properties, ...rest) {
  const element = await mount({ cooldownTicks: 0, ...properties }, ...rest);
  await element.zoom(1).centerAt(0, 0).whenSettled();
  return element;
}

/** The details of the events from now on. Recording warnings or errors makes them expected. */
export function record(element, type) {
  const details = [];
  element.addEventListener(type, (event) => {
    details.push(event.detail);
    if (type === 'graph-warning' || type === 'graph-error') event.preventDefault();
  });
  return details;
}

export function nextEvent(element, type) {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(reject, PATIENCE_MS, new Error(`Waited ${PATIENCE_MS / 1000} s for the event ${type}.`));
    const listener = (event) => {
      clearTimeout(timer);
      resolve(event.detail);
    };
    timers.push(timer);
    element.addEventListener(type, listener, { once: true });
  });
}

/** The error with which a promise rejects. */
export const failureOf = (promise) =>
  promise.then(
    () => expect.fail('It did not reject.'),
    (error) => error,
  );

export async function frames(count = 1) {
  for (let i = 0; i < count; i++) await new Promise(requestAnimationFrame);
}

/** Shorter than a test's own limit, so that the failure names the wait. */
const PATIENCE_MS = 45_000;

/** Waits frame by frame for a state that has no event. A failure quotes the condition, and gives its last value. */
export async function until(condition) {
  const deadline = performance.now() + PATIENCE_MS;
  for (let value; !(value = condition()); await frames()) {
    if (performance.now() > deadline)
      expect.fail(`Waited ${PATIENCE_MS / 1000} s for ${condition}, but it stayed ${value}.`);
  }
}

/** Where a point of the graph, such as a node, lies in the page. */
export function onPage(element, { x, y }) {
  const box = element.getBoundingClientRect();
  const point = element.graph2ScreenCoords(x, y);
  return {
    x: box.x + point.x * (box.width / element.offsetWidth || 1),
    y: box.y + point.y * (box.height / element.offsetHeight || 1),
  };
}

export function pickAt(element, { x, y }) {
  const point = element.graph2ScreenCoords(x, y);
  return element.pick(point.x, point.y);
}

export const part = (element, name) => element.shadowRoot.querySelector(`[part~="${name}"]`);

/** The canvas's `[r, g, b, alpha]` at a point of the graph. */
export function pixelAt(element, { x, y }) {
  const point = element.graph2ScreenCoords(x, y);
  const [left, top] = [point.x, point.y].map((value) => Math.floor(value * devicePixelRatio));
  return [...part(element, 'canvas').getContext('2d').getImageData(left, top, 1, 1).data];
}

export const positions = (element) => element.nodes.map(({ x, y }) => [x, y]);

/** A server of the test's own: a URL that answers with `content`. */
export const urlOf = (content) => URL.createObjectURL(new Blob([content]));
