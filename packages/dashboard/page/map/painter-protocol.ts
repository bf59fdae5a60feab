// The messages between the page and the web worker that paints the map.
import type { Point } from '../common/canvas.js';
import type { MAP_COLOURS } from '../common/colours.js';
import type { Size } from '../common/hooks.js';
import type { Camera } from './camera.js';

export type Layer = keyof typeof MAP_COLOURS;

export interface PaintRequest {
  readonly kind: 'paint';
  readonly camera: Camera;
  readonly pixelRatio: number;
  readonly layers: readonly Layer[];
  /** Null if the route has not changed since the last request. */
  readonly route: Int32Array | null;
  readonly closed: boolean;
}

export type PainterRequest =
  | { readonly kind: 'map'; readonly bytes: ArrayBuffer }
  | { readonly kind: 'identify'; readonly at: Point; readonly within: number }
  | PaintRequest;

export interface Picture {
  readonly kind: 'picture';
  readonly bitmap: ImageBitmap;
  readonly camera: Camera;
  /** Whether a layer was left out because its lines would be too close to tell apart. */
  readonly crowded: boolean;
}

/** Map coordinates are the server's, minus `centre`, divided by `span`, with y flipped. */
export interface MapTransform {
  readonly centre: Point;
  readonly span: number;
}

export interface CityLabel extends Point {
  readonly id: string;
}

export type PainterResponse =
  | { readonly kind: 'extent'; readonly extent: Size | null; readonly transform: MapTransform }
  | { readonly kind: 'identified'; readonly city: CityLabel | null }
  | Picture;
