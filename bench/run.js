// `npm run bench -- [SUITE...]`. Each suite is a module here that exports `run` and prints a Markdown table.
import '../scripts/ensure-built.js';

const SUITES = ['quality', 'reading', 'tracing', 'calibration', 'prediction', 'simulator', 'triangles'];

const wanted = process.argv.length > 2 ? process.argv.slice(2) : ['quality'];
const unknown = wanted.find((name) => !SUITES.includes(name));
if (unknown) {
  console.error(`There is no suite "${unknown}". The suites are ${SUITES.join(', ')}.`);
  process.exit(2);
}
for (const name of wanted) {
  console.log(`\n## ${name}\n`);
  await (await import(`./${name}.js`)).run();
}
