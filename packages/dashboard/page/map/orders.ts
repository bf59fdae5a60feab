// What the page and its painter thread say to each other.
import type { Point } from '../canvas.js';
import type { MAP_COLOURS } from '../colours.js';
import type { Size } from '../hooks.js';
import type { Camera } from './camera.js';

export type Layer = keyof typeof MAP_COLOURS;

export interface Paint {
  readonly kind: 'paint';
  readonly camera: Camera;
  readonly pixelRatio: number;
  readonly layers: readonly Layer[];
  /** Null if it is the same as last time. */
  readonly route: Int32Array | null;
  readonly closed: boolean;
}

export type Order =
  | { readonly kind: 'map'; readonly bytes: ArrayBuffer }
  | { readonly kind: 'identify'; readonly at: Point; readonly within: number }
  | Paint;

export interface Picture {
  readonly kind: 'picture';
  readonly bitmap: ImageBitmap;
  readonly camera: Camera;
  /** Whether a layer was left out because its lines would be too close to tell apart. */
  readonly crowded: boolean;
}

export interface Named extends Point {
  readonly id: string;
}

export type Answer =
  | { readonly kind: 'extent'; readonly extent: Size | null }
  | { readonly kind: 'identified'; readonly city: Named | null }
  | Picture;
