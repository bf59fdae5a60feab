// Matches the names in a header to the roles that a column can have: a coordinate or the id.
import type { ColumnRole } from '../input/options.js';

/** The usual names of each column, best first. The Cyrillic х and у look like x and y. */
const NAMES: Record<ColumnRole, string[]> = Object.fromEntries(
  Object.entries({
    x: 'x х xcoord xcoordinate xpos posx coordx easting east rechtswert',
    y: 'y у ycoord ycoordinate ypos posy coordy northing north hochwert',
    z: 'z zcoord zcoordinate zpos posz coordz',
    lat: 'latitude lat lattitude breite breitengrad latitud latitudine breedtegraad szerokość широта 纬度 緯度',
    lon: `longitude lon lng long longtitude länge laenge längengrad longitud longitudine lengtegraad długość долгота
      经度 経度`,
    id: `id name label city stop node designator ref hole target site location place town customer nom nombre nome naam
      stadt ort ville ciudad название наименование имя город пункт no nr number номер # index code address адрес`,
  }).map(([role, names]) => [role, names.split(/\s+/)]),
) as Record<ColumnRole, string[]>;

/** Names of degrees that run on from a prefix or into a suffix, as in GPSLAT, decimallongitude and lat1. */
const COMPOUND_NAMES: Partial<Record<ColumnRole, RegExp>> = {
  lat: /latitud|^(?:gps|geo|wgs(?:84)?|dec|dd|intpt|site|stop|y)?lat(?:\d*|dd|dec|deg|wgs84)$/,
  lon: /longitud(?!inal)|^(?:gps|geo|wgs(?:84)?|dec|dd|intpt|site|stop|x)?(?:long?|lng)(?:\d*|dd|dec|deg|wgs84)$/,
};

const QUANTITY =
  /weight|demand|price|cost|qty|quantity|amount|count|size|volume|value|score|population|people|time|minutes|year|height|elev|depth|priority|parcels|boxes|gewicht|menge|preis|^(?:kg|z|w|t)$|[([]/i;

/** Whether a heading names something that is measured or counted, so that its numbers are not ids. */
export function namesQuantity(heading: string): boolean {
  return QUANTITY.test(heading) && !namesKey(heading) && !/account/i.test(heading);
}

/** Whether a heading ends like the name of a key, as "Kundennr" and "order_no" do. */
export function namesKey(heading: string): boolean {
  return /(?:\b(?:no|num|ref|key)|nr|number|nummer|code|[^l]id)$/.test(wordsOf(heading).join(' '));
}

/** The words of a heading, without a unit in brackets: "stopLat (deg)" has "stop" and "lat". */
function wordsOf(heading: string): string[] {
  const spaced = heading
    .slice(0, 100)
    .normalize('NFKC')
    .replace(/(?<=\S)\s*[([].*/, '')
    .replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu}{2})(?=\p{Lu}\p{Ll}{2})/gu, ' ');
  return spaced.toLowerCase().match(/[\p{L}\d]+|^#$/gu) ?? [];
}

/** The columns that fit a role best: by their whole name, or else by one word of it. Several are a tie. */
export function columnsNamedAs(role: ColumnRole, header: readonly string[]): number[] {
  // GPSLatitudeRef holds a hemisphere, not a latitude.
  const headings = header.map(wordsOf).map((words) => (role !== 'id' && /.ref$/.test(words.join('')) ? [] : words));
  const fitting = (fits: (words: string[]) => boolean): number[] =>
    headings.flatMap((words, column) => (fits(words) ? [column] : []));
  const byWholeName = NAMES[role].map((name) => fitting((words) => words.join('') === name));
  const byWord = NAMES[role].map((name) => fitting((words) => words.includes(name)));
  // "stop_id" is a better id than "city", and "z" counts only alone, since "z_score" is no coordinate.
  const ranked =
    role === 'id'
      ? [byWholeName[0], byWholeName[1], byWord[0], ...byWholeName, byWord[1]]
      : [
          ...byWholeName,
          role === 'z' ? [] : [...new Set(byWord.flat())],
          fitting((words) => words.some((word) => COMPOUND_NAMES[role]?.test(word))),
        ];
  return ranked.find((columns) => columns.length > 0) ?? [];
}

/** The columns with the name that a flag gives: exactly, or else in any letter case. */
export function columnsCalled(name: string, header: readonly string[]): number[] {
  const folded = (text: string): string => text.trim().normalize().toLowerCase();
  const matching = (same: (heading: string) => boolean): number[] =>
    header.flatMap((heading, column) => (same(heading) ? [column] : []));
  const exact = matching((heading) => heading === name);
  return exact.length > 0 ? exact : matching((heading) => folded(heading) === folded(name));
}
