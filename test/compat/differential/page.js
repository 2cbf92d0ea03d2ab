// The build puts compat in the place of the first two imports, for one of the two pages.

import ForceGraph from 'force-graph';
import ForceGraph2D from 'react-force-graph-2d';
import apps from './apps.js';
import calls from './calls.js';
import gestures from './gestures.js';
import random from './random.js';
import react from './react.js';
import { Recorder } from './recorder.js';

const GROUPS = { calls, gestures, apps, react, random };

window.runProgram = async (group, name, seed) => {
  const recorder = new Recorder({ ForceGraph, ForceGraph2D });
  await recorder.input('move', 790, 590);
  try {
    await GROUPS[group][name](recorder, seed);
  } catch (error) {
    recorder.note('threw', error.stack);
  }
  return recorder.end();
};
