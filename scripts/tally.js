// Prints CI's closing line. The argument counts the steps that failed, with or without a failed test to show for it.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const folder = process.env.TEST_REPORTS;
const files = existsSync(folder) ? readdirSync(folder) : [];
const reports = files.map((file) => JSON.parse(readFileSync(join(folder, file), 'utf8')));
const sum = (field) => reports.reduce((total, report) => total + report[field], 0);

const stepsWithFailedTests = reports.filter((report) => report.numFailedTests > 0).length;
const failed = sum('numFailedTests') + Math.max(0, Number(process.argv[2]) - stepsWithFailedTests);
const skipped = sum('numPendingTests');
console.log(`${sum('numPassedTests')} passed, ${failed} failed${skipped > 0 ? `, ${skipped} skipped` : ''}`);
process.exit(failed > 0 ? 1 : 0);
