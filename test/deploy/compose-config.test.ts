import { expect, test } from 'vitest';
import { ROOT, start } from '../support/command.js';

test('docker-compose accepts the file, with no variable set', async () => {
  const { finished } = start('docker-compose', ['config', '-q'], { cwd: ROOT });
  expect(await finished).toEqual({ status: 0, stdout: '', stderr: '' });
});
