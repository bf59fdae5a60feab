import { expect, test } from 'vitest';
import { cpuAllowance } from './machine.js';

const allowance = (groups, files) =>
  cpuAllowance((path) => (path === '/proc/self/cgroup' ? groups : (files[path.replace('/sys/fs/cgroup/', '')] ?? '')));

test('reads the quota of a container under cgroup v2', () => {
  expect(allowance('0::/\n', { 'cpu.max': '250000 100000\n' })).toBe(2.5);
  expect(allowance('0::/\n', { 'cpu.max': 'max 100000\n' })).toBe(Infinity);
});

test('reads the quota of a container under cgroup v1, whose group is mounted as the root', () => {
  const groups = '5:cpuset:/other\n4:cpu,cpuacct:/docker/4f2a\n0::/\n';
  const quota = (text) => ({ 'cpu/cpu.cfs_quota_us': text, 'cpu/cpu.cfs_period_us': '100000\n' });
  expect(allowance(groups, quota('50000\n'))).toBe(0.5);
  expect(allowance(groups, quota('-1\n'))).toBe(Infinity);
});

test('takes the tightest quota on the way up', () => {
  const files = { 'pods/one/box/cpu.max': '800000 100000', 'pods/one/cpu.max': '300000 100000' };
  expect(allowance('0::/pods/one/box\n', files)).toBe(3);
});

test('finds no limit on a system without control groups', () => {
  expect(allowance('', {})).toBe(Infinity);
});
