// The card that shows the best tour on a map, with layer switches and zoom buttons.
import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { RegionOutline } from '../../src/frame.js';
import { MAP_COLOURS, REGION_COLOURS } from '../common/colours.js';
import { Card, Legend, Swatch } from '../common/components.js';
import { useSize } from '../common/hooks.js';
import { zoomed } from './camera.js';
import { attachGestures, ZOOM_STEP } from './gestures.js';
import { MapViewer } from './map-viewer.js';
import type { CityLabel, Layer } from './painter-protocol.js';

const LAYER_NAMES: Record<Layer, string> = {
  tour: 'Tour',
  cities: 'Cities',
  labels: 'Labels',
  removed: 'Removed triangles',
  delaunay: 'Delaunay',
  voronoi: 'Voronoi',
};

interface MapProps {
  readonly map: ArrayBuffer | null;
  readonly route: Int32Array | null;
  readonly closed: boolean;
  readonly regions: readonly RegionOutline[];
}

export function MapCard({ map, route, closed, regions }: MapProps): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = useSize(canvas);
  const [viewer, setViewer] = useState<MapViewer | null>(null);
  const [layers, setLayers] = useState<readonly Layer[]>(['tour', 'cities', 'labels']);
  const [note, setNote] = useState<string | null>('Drawing the cities…');
  const [city, setCity] = useState<CityLabel | null>(null);

  useEffect(() => {
    const element = canvas.current as HTMLCanvasElement;
    const created = new MapViewer(element, {
      onNoCoordinates: () => setNote('A matrix without coordinates has no map.'),
      onPicture: (crowded) => setNote(crowded ? 'Zoom in to see the diagram.' : null),
      onCity: setCity,
    });
    attachGestures(element, created);
    setViewer(created);
    return () => created.close();
  }, []);
  useEffect(() => viewer?.resize(size), [viewer, size]);
  useEffect(() => viewer?.setLayers(layers), [viewer, layers]);
  useEffect(() => (map ? viewer?.setMap(map) : undefined), [viewer, map]);
  useEffect(() => (route ? viewer?.setRoute(route, closed) : undefined), [viewer, route, closed]);
  useEffect(() => viewer?.setRegions(regions), [viewer, regions]);

  return (
    <Card title="Best tour" area="map" aside={<LayerSwitches layers={layers} onChange={setLayers} />}>
      <div class="stage">
        <canvas ref={canvas} tabIndex={0} aria-label="Map of the tour. Arrow keys pan, plus and minus zoom." />
        {note && <p class="note">{note}</p>}
        {city && (
          <p class="tip" role="tooltip" style={{ left: `${city.x}px`, top: `${city.y}px` }}>
            {city.id}
          </p>
        )}
      </div>
      <div class="map-footer">
        {regions.length > 0 && <RegionLegend regions={regions} />}
        <div class="zoom">
          <button type="button" aria-label="Zoom in" onClick={() => viewer?.move((at) => zoomed(at, ZOOM_STEP))}>
            +
          </button>
          <button type="button" aria-label="Zoom out" onClick={() => viewer?.move((at) => zoomed(at, 1 / ZOOM_STEP))}>
            −
          </button>
          <button type="button" onClick={() => viewer?.move(() => null)}>
            Fit
          </button>
        </div>
      </div>
    </Card>
  );
}

function RegionLegend({ regions }: { readonly regions: readonly RegionOutline[] }): VNode {
  const entries = Object.entries(REGION_COLOURS).map(([name, colour]) => [
    `${regions.filter(({ state }) => state === name).length} ${name}`,
    colour,
  ]);
  return (
    <div class="regions hint">
      Regions of round {regions.reduce((latest, { round }) => Math.max(latest, round), 0)}:
      <Legend colours={Object.fromEntries(entries)} />
    </div>
  );
}

function LayerSwitches({ layers, onChange }: { layers: readonly Layer[]; onChange(layers: Layer[]): void }): VNode {
  return (
    <div class="switches">
      {(Object.keys(LAYER_NAMES) as Layer[]).map((layer) => {
        const shown = layers.includes(layer);
        const toggle = (): void => onChange(shown ? layers.filter((other) => other !== layer) : [...layers, layer]);
        return (
          <button key={layer} type="button" aria-pressed={shown} onClick={toggle}>
            <Swatch colour={MAP_COLOURS[layer]} />
            {LAYER_NAMES[layer]}
          </button>
        );
      })}
    </div>
  );
}
