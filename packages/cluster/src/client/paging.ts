// Filters and pages the job list.
import { checkOption, wholeNumber } from '@twintour/actors';
import { InputError } from '@twintour/core';
import { JOB_STATES, type JobQuery } from '../protocol/views.js';
import type { JobRecord } from '../store/job-record.js';

const PAGE_SIZE = wholeNumber(1, 1000);
const CURSOR = /^\d{15}-[0-9a-f]+$/;

/** Returns one page, newest first, of `records`, which are oldest first. A cursor stays valid as jobs come and go. */
export function pageOf(records: JobRecord[], query: JobQuery): { records: JobRecord[]; next: string | null } {
  const { state, limit = 100, after } = query;
  checkOption('limit', limit, PAGE_SIZE);
  if (state !== undefined && !JOB_STATES.includes(state)) {
    throw new InputError(`The state must be one of ${JOB_STATES.join(', ')}.`, 'BAD_OPTION');
  }
  if (after !== undefined && !CURSOR.test(after)) {
    throw new InputError('"after" must be the "next" of an earlier page.', 'BAD_OPTION');
  }
  const matching = records
    .filter((record) => (state ?? record.state) === record.state && (after === undefined || cursorOf(record) < after))
    .reverse();
  return { records: matching.slice(0, limit), next: matching.length > limit ? cursorOf(matching[limit - 1]) : null };
}

function cursorOf({ submittedAtMs, id }: JobRecord): string {
  return `${String(submittedAtMs).padStart(15, '0')}-${id}`;
}
