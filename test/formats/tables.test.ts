import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { pointsOf, read, workbook } from './support.js';

const POINTS = JSON.parse('[[1.5, 2], [-3, 1200.25], [7, 0]]');

describe('tables of points', () => {
  test.each([
    ['commas', 'x,y\n1.5,2\n-3,1200.25\n7,0\n'],
    ['semicolons and decimal commas', 'X;Y\r\n1,5;2\r\n-3;1.200,25\r\n7;0'],
    ['tabs and old Mac line ends', 'Y (mm)\tX (mm)\r2\t1.5\r1200.25\t-3\r0\t7\r'],
    ['blanks and decimal commas', '1,5  2,0\n-3,0 1200,25\n 7,0\t0,0\n'],
    ['no header', '1.5,2\n-3,1200.25\n7,0\n'],
    ['no header and semicolons', '1,5;2,0\n-3,0;1200,25\n7,0;0,0\n'],
    ['a count, then numbered rows', '3\n1 1.5 2\n2 -3 1200.25\n3 7 0\n'],
    ['a title, units and comments', 'Board 12,rev 3\n\nx,y\nmm,mm\n1.5,2\n# 4,4\n,\n-3,1200.25\n7,0\n'],
    ['a title and quotes', '"A, title"\r\n\r\n"x","y"\r\n"1.5", "2"\r\n−3,"1,200.25"\r\n7,0\r\n'],
    ['a header in a comment', '# y x\n2 1.5\n1200.25 -3\n0 7\n'],
    ['a row of totals', 'name,x,y\na,1.5,2\nb,-3,1200.25\nc,7,0\nTotal,5.5,1202.25\n'],
    ['totals of another column', 'name,x,y,kg\na,1.5,2,1\nb,-3,1200.25,1\nc,7,0,1\nTotal,,,3\n'],
    ['a header that comes again', 'x,y\n1.5,2\nx,y\n-3,1200.25\n7,0\n'],
    ['names that we do not know', 'part,u,v\na,1.5,2\nb,-3,1200.25\nc,7,0\n'],
    ['an index as pandas writes it', ',0,1\n0,1.5,2\n1,-3,1200.25\n2,7,0\n'],
    ['ids that start like comments', 'id,x,y\n#1,1.5,2\n#2,-3,1200.25\n#3,7,0\n'],
    ['a heading among the values', 'shop,x,y,kg,kind\na,1.5,2,1,shop\nb,-3,1200.25,1,shop\nc,7,0,1,shop\n'],
    ['gzip', gzipSync('x,y\n1.5,2\n-3,1200.25\n7,0\n')],
    ['a workbook', workbook({ Notes: [['Hello']], Holes: [['Board'], [], ['x', 'y'], ...POINTS] })],
  ])('reads %s', async (_, content) => {
    expect(pointsOf(await read(content))).toEqual(POINTS);
  });

  test.each([
    ['windows-1252', ['Köln', 'Liège', 'Nîmes']],
    ['windows-1250', ['Łódź', 'Wrocław', 'Elbląg']],
    ['macintosh', ['Köln', 'Zürich', 'Liège']],
    ['cp850', ['Köln', 'Zürich', 'Besançon']],
    ['windows-1251', ['Москва', 'Тверь', 'Тула']],
    ['koi8-r', ['Москва', 'Тверь', 'Тула']],
    ['cp866', ['Москва', 'Тверь', 'Тула']],
    ['utf-16be', ['Köln', 'Тверь', '東京']],
  ])('recognises %s', async (encoding, ids) => {
    const text = `name,x,y\n${ids.map((id, row) => `${id},${row},1\n`).join('')}`;
    expect((await read(iconv.encode(text, encoding))).ids).toEqual(ids);
  });

  test('asks for a code page that it cannot tell, and takes it', async () => {
    const bytes = iconv.encode('name,x,y\n東京,1,2\n大阪,3,4\n', 'shift_jis');
    await expect(read(bytes)).rejects.toThrow('--encoding');
    expect((await read(bytes, { encoding: 'shift_jis' })).ids).toEqual(['東京', '大阪']);
  });

  test('lets any number in the file settle what 1,234 means', async () => {
    expect(pointsOf(await read('x\ty\n1,234\t5\n6\t7.5\n'))[0]).toEqual([1234, 5]);
    expect(pointsOf(await read('x\ty\n1,234\t5\n6\t7,5\n'))[0]).toEqual([1.234, 5]);
    expect(pointsOf(await read('x\ty\n1,234\t5\n', { decimal: 'point' }))[0]).toEqual([1234, 5]);
  });

  test('reads degrees, minutes and hemispheres', async () => {
    expect(pointsOf(await read(`stop_lat;stop_lon\n50°30'S;8.25 W\n`))).toEqual([[-8.25, -50.5]]);
  });

  test.each([
    ['columns of their own', 'lat,ns,lon,ew\n33.9,S,18.4,E\n51.5,N,0.1,W\n', '18.4,-33.9,-0.1,51.5'],
    ['the header', 'Latitude (N),Longitude (°W)\n33.9,118.4\n41.5,-100\n', '-118.4,33.9,-100,41.5'],
    ['no column of sizes', 'lon,lat,size\n18.4,33.9,S\n', '18.4,33.9'],
  ])('takes hemispheres from %s', async (_, content, points) => {
    expect(pointsOf(await read(content)).join()).toBe(points);
  });

  test('lets flags choose columns and sheets by name or number', async () => {
    const problem = await read('code,a,b,x,y\nk,1,2,3,4\n', { x: 'B', y: '2', id: 'x' });
    expect([pointsOf(problem), problem.ids]).toEqual([[[2, 1]], ['3']]);
    expect(pointsOf(await read(workbook({ A: [[1, 2]], B: [[3, 4]] }), { sheet: 'b' }))).toEqual([[3, 4]]);
  });

  test('numbers the cities when ids repeat, and says so', async () => {
    const problem = await read('id,x,y\na,0,0\na,1,1\n');
    expect([problem.ids, problem.cities.count]).toEqual([null, 2]);
    expect(problem.notes.at(-1)).toContain('"a" is repeated');
  });

  test.each([
    ['x\ty\n1,234\t5\n', /line 2: "1,234" may be 1234 or 1.234. Give --decimal/],
    ['x,y\n1,5,2,5\n', /line 2: there are 4 cells/],
    ['5,1,2\n9,3,4\n', /3 columns hold numbers.*--x and --y/],
    ['4,\n1,2\n3,4\n', /line 1: column 2 is empty/],
    ['x,y\n0x10,2\n', /line 2: "0x10" in "x" is not a number/],
    ['x,y\n1e999,2\n', /beyond the limit/],
    ['from_lat,from_lon,to_lat,to_lon\n1,2,3,4\n', /could be any of.*--lon/],
    ['id,x,y\na,1,2\n"b,3,4\nc,5,6\n', /line 3: a quote is opened/],
    ['0,1,2\n1,0,3\n2,3,0\n', /--format matrix/],
  ])('refuses %j', async (content, message) => {
    await expect(read(content)).rejects.toThrow(message);
  });
});

describe('matrices', () => {
  const ONE_WAY = [0, 1, 2, 3, 4, 0, 5, 6, 7, 8, 0, 9, 1, 2, 3, 0];

  test.each([
    ['labels on both sides', ',A,B,C,D\nA,0,1,2,3\nB,4,0,5,6\nC,7,8,0,9\nD,1,2,3,0\n', 'ABCD'],
    ['rows in another order', 'Minutes\nfrom;A;B;C;D\nD;1;2;3;\nA;;1;2;3\nB;4;;5;6\nC;7;8;;9\n', 'ABCD'],
    ['numbers as labels', ',5,6,7,8\n5,0,1,2,3\n6,4,0,5,6\n7,7,8,0,9\n8,1,2,3,0\n', '5678'],
    ['no corner', 'A B C D\nA - 1 2 3\nB 4 - 5 6\nC 7 8 - 9\nD 1 2 3 -\n', 'ABCD'],
    ['labels on top', 'A,B,C,D\n0,1,2,3\n4,0,5,6\n7,8,0,9\n1,2,3,0\n', 'ABCD'],
    ['labels at the side', 'A,0,1,2,3\nB,4,0,5,6\nC,7,8,0,9\nD,1,2,3,0\n', 'ABCD'],
    ['labels last', '0,1,2,3,A\n4,0,5,6,B\n7,8,0,9,C\n1,2,3,0,D\n', 'ABCD'],
    ['labels on top and last', 'A,B,C,D,\n0,1,2,3,A\n4,0,5,6,B\n7,8,0,9,C\n1,2,3,0,D\n', 'ABCD'],
    ['labels last, in another order', 'X,Y,Z,W,from\n1,2,3,0,W\n0,1,2,3,X\n4,0,5,6,Y\n7,8,0,9,Z\n', 'XYZW'],
    ['labels in another case', ',A,B,C,D\nb,4,0,5,6\na,0,1,2,3\nc,7,8,0,9\nd,1,2,3,0\n', 'ABCD'],
    ['labels that differ only in case', ',A,a,C,D\na,4,0,5,6\nA,0,1,2,3\nC,7,8,0,9\nD,1,2,3,0\n', 'AaCD'],
    ['numbered rows', ',A,B,C,D\n0,0,1,2,3\n1,4,0,5,6\n2,7,8,0,9\n3,1,2,3,0\n', 'ABCD'],
    ['no labels', '0 1 2 3\n4 0 5 6\n7 8 0 9\n1 2 3 0\n', undefined],
    ['JSON', '{"ids": ["A","B","C","D"], "matrix": [[0,1,2,3],[4,0,5,6],[7,8,0,9],[1,2,3,null]]}', 'ABCD'],
  ])('reads %s', async (_, content, ids) => {
    const problem = await read(content);
    expect([[...problem.cities.matrix], problem.ids?.join('')]).toEqual([ONE_WAY, ids]);
  });

  test.each([
    ['from,A,B,Total\nA,0,1,1\nB,4,0,4\nTotal,4,1,5\n', 'line 4: "Total" holds totals'],
    [',A,B,\nA,0,1,7\nB,4,0,8\n', 'line 2: "7" comes after the 2 distances'],
    [',A,B,C\nA,0,1,2\nB,4,0,5\nC,7,8,0\nSource: survey\n', 'line 5: a matrix of 3 columns has more'],
    [',A,B\nA,0:00,0:12\nB,0:14,0:00\n', 'is not a number: "0:12"'],
  ])('refuses %j', async (content, message) => {
    await expect(read(content)).rejects.toThrow(message);
  });
});
