export type Role = 'x' | 'y' | 'z' | 'lat' | 'lon' | 'id';

/** The usual names of each column, best first. The Cyrillic х and у look like x and y. */
const NAMES: Record<Role, string[]> = Object.fromEntries(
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
) as Record<Role, string[]>;

/** The words of a heading, without a unit in brackets: "stopLat (deg)" has "stop" and "lat". */
function wordsOf(heading: string): string[] {
  const spaced = heading
    .slice(0, 100)
    .normalize('NFKC')
    .replace(/(?<=\S)\s*[([].*/, '')
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2');
  return spaced.toLowerCase().match(/[\p{L}\d]+|^#$/gu) ?? [];
}

/** The columns that fit a role best: by their whole name, or else by one word of it. Several are a tie. */
export function columnsNamedAs(role: Role, header: readonly string[]): number[] {
  const headings = header.map(wordsOf);
  const fitting = (fits: (words: string[]) => boolean): number[] =>
    headings.flatMap((words, column) => (fits(words) ? [column] : []));
  const byWholeName = NAMES[role].map((name) => fitting((words) => words.join('') === name));
  const byWord = NAMES[role].map((name) => fitting((words) => words.includes(name)));
  // "stop_id" is a better id than "city", and "z" counts only alone, since "z_score" is no coordinate.
  const ranked =
    role === 'id'
      ? [byWholeName[0], byWholeName[1], byWord[0], ...byWholeName, byWord[1]]
      : [...byWholeName, role === 'z' ? [] : [...new Set(byWord.flat())]];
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
