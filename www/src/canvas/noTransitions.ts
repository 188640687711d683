/**
 * Stands in for d3-transition and d3-interpolate, which d3-zoom imports only to animate the camera and to stop such animations.
 * The camera is never animated, and the real packages would add about 10 kB to the first visit. See vite.config.ts.
 */

import { selection } from "d3-selection";

export const interpolateZoom = undefined;

export function interrupt(): void {}

Object.assign(selection.prototype, {
  interrupt(): unknown {
    return this;
  },
});
