// Prints the summary at the end of CI's log: what failed, what was skipped, and one line of counts.
// It reads vitest's reports in TEST_REPORTS. The arguments name the steps that failed, with or without a failed test.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import type { JsonTestResults } from 'vitest/reporters';

const MESSAGE_LINES = 12;
const LINE_LENGTH = 300;

const failedSteps = process.argv.slice(2);
const folder = process.env.TEST_REPORTS ?? '';
const files = existsSync(folder) ? readdirSync(folder) : [];
const reports: JsonTestResults[] = files.map((file) => JSON.parse(readFileSync(join(folder, file), 'utf8')));
const sum = (field: 'numPassedTests' | 'numFailedTests' | 'numPendingTests'): number =>
  reports.reduce((total, report) => total + report[field], 0);

function printFailure(title: string, message: string): void {
  console.log(`Failed: ${title}`);
  const lines = stripVTControlCharacters(message).split('\n');
  const relevant = lines.filter((line) => line.trim() !== '' && !/^\s+at .*(node_modules|node:)/.test(line));
  for (const line of relevant.slice(0, MESSAGE_LINES)) console.log(`    ${line.slice(0, LINE_LENGTH)}`);
}

if (reports.length === 0) failedSteps.push('no test report was written');
for (const step of failedSteps) console.log(`Failed step: ${step}`);
for (const { name, message, assertionResults } of reports.flatMap(({ testResults }) => testResults)) {
  const file = relative('.', name);
  // A file has a message of its own when it could not be loaded, or one of its hooks failed.
  if (message) printFailure(file, message);
  for (const { status, fullName, failureMessages } of assertionResults) {
    if (status === 'failed') printFailure(`${file} > ${fullName}`, failureMessages?.join('\n') ?? '');
    else if (status !== 'passed') console.log(`Skipped: ${file} > ${fullName}`);
  }
}

const stepsWithFailedTests = reports.filter((report) => report.numFailedTests > 0).length;
const failed = sum('numFailedTests') + Math.max(0, failedSteps.length - stepsWithFailedTests);
const skipped = sum('numPendingTests');
console.log(`${sum('numPassedTests')} passed, ${failed} failed${skipped > 0 ? `, ${skipped} skipped` : ''}`);
process.exit(failed > 0 ? 1 : 0);
