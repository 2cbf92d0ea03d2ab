// What the pages read of the element's inside, in today's source and in that of 0.2.0, where the view is the pipeline.

import { viewOf } from '../../../src/element/option-host.ts';

export const pipelineOf = (element) => viewOf(element).pipeline ?? viewOf(element);
export const stageOf = (element) => viewOf(element).stage;
export const picturesOf = (element) => pipelineOf(element).painter.renderer.pictures;
export const paintWhole = (picture) => (picture.paintFor ?? picture.paintUntil).call(picture, Infinity);
