// `npm start` solves the bundled example; `npm start -- ARGUMENTS` runs the command with those arguments.
import { fileURLToPath } from 'node:url';
import './ensure-built.js';

// npm runs scripts from the project's root, but the user's paths start from where they typed.
process.chdir(process.env.INIT_CWD ?? '.');
if (process.argv.length === 2) {
  const example = fileURLToPath(new URL('../examples/islands.csv', import.meta.url));
  process.argv.push('solve', example, '--output', 'tour.svg', '--layers', 'voronoi,delaunay,removed,tour');
}
await import('../bin/twintour.js');
