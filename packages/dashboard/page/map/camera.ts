// The map's viewport: conversion between map and screen coordinates, panning and zooming.
import type { Point } from '../common/canvas.js';
import type { Size } from '../common/hooks.js';

/** In map coordinates the longer side is 1, the centre is the origin, and y runs down. */
export interface Camera extends Size {
  readonly centre: Point;
  /** Pixels for one unit of the map. */
  readonly scale: number;
}

const MARGIN_PX = 24;
/** The share of the width that stays free on each side, for the labels of the outermost stops. */
const SIDE_MARGIN = 0.11;
const MIN_SCALE = 40;
const MAX_SCALE = 1e9;

export function fitted(extent: Size, { width, height }: Size): Camera {
  const across = (width * (1 - 2 * SIDE_MARGIN)) / Math.max(extent.width, 1e-3);
  const down = (height - 2 * MARGIN_PX) / Math.max(extent.height, 1e-3);
  return { width, height, centre: { x: 0, y: 0 }, scale: Math.max(MIN_SCALE, Math.min(across, down)) };
}

export function toScreen({ centre, scale, width, height }: Camera, { x, y }: Point): Point {
  return { x: (x - centre.x) * scale + width / 2, y: (y - centre.y) * scale + height / 2 };
}

export function toMap({ centre, scale, width, height }: Camera, { x, y }: Point): Point {
  return { x: (x - width / 2) / scale + centre.x, y: (y - height / 2) / scale + centre.y };
}

export function panned(camera: Camera, acrossPx: number, downPx: number): Camera {
  const { centre, scale } = camera;
  return { ...camera, centre: { x: centre.x - acrossPx / scale, y: centre.y - downPx / scale } };
}

/** Zooms so that the map point under `anchor` does not move. */
export function zoomed(camera: Camera, factor: number, anchor = toScreen(camera, camera.centre)): Camera {
  const closer = { ...camera, scale: Math.min(MAX_SCALE, Math.max(MIN_SCALE, camera.scale * factor)) };
  const drifted = toScreen(closer, toMap(camera, anchor));
  return panned(closer, anchor.x - drifted.x, anchor.y - drifted.y);
}
