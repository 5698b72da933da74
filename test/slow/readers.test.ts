import { expect, test } from 'vitest';
import { limits } from '../../src/limits.js';
import { read } from '../read/reading.js';

test('the limits of CSV', async () => {
  await expect(read(`a,b\n${'1,'.repeat(limits.columns)}1\n`)).rejects.toThrow(/input:2: .*16,384/);
  await expect(read(`a,b\n1,${'x'.repeat(limits.cellLength + 1)}\n`)).rejects.toThrow(/input:2: .*16 MiB/);
  await expect(read(`a,b\n1,"${`${'x'.repeat(1023)}\n`.repeat(17_000)}`)).rejects.toThrow(/input:2: .*16 MiB/);
});

test('the limits of HTML', async () => {
  await expect(read(`<html>\n${'<div>'.repeat(600)}`)).rejects.toThrow(/input:2: .*512/);
  await expect(read(`<table>${'<tr><td colspan=16000>a<td>b'.repeat(2000)}`)).rejects.toThrow('slots');
});
