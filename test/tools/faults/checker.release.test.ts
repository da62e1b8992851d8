import { execFile } from 'node:child_process';
import { jest } from '@jest/globals';
import { itWithRedis } from '../../support/database.js';

// A run goes on until every kind of write has been accepted, which takes minutes on a busy machine.
jest.setTimeout(600_000);

const plant = (bug) =>
  new Promise((resolve) =>
    execFile(process.execPath, ['dist/tools/faults/main.js', '--plant', bug], (error, stdout, stderr) =>
      resolve([error?.code ?? 0, stdout + stderr]),
    ),
  );

itWithRedis('finds nothing wrong with the service as it is, in a run that meets every rule', async () => {
  const [status, report] = await plant('none');
  expect([status, report]).toEqual([0, expect.stringContaining('found nothing wrong')]);
  expect(report).toMatch(/\| recall \| staff [1-9]/);
  for (const code of [
    'budget_exceeded',
    'cap_reached',
    'insufficient_balance',
    'exceeds_original',
    'hold_closed',
    'duplicate_reference',
    'limit_reached:dailyLimit',
    'limit_reached:dailySpendLimit',
    'limit_reached:transferDailyLimit',
    'out_of_stock',
    'voucher_closed',
  ])
    expect(report).toContain(code);
});

itWithRedis.each([
  ['lost-commit', /was accepted, but is not there/],
  ['stale-overlap', /The partner \S+ has \d+, where its entries give/],
  ['forgotten-key', /The spend \S+ is there \d+ times/],
  ['blind-caps', /passed the cap/],
  ['blind-holds', /took Sparks that were held/],
  ['forgetful-merge', /The merged member \S+ should have lost/],
  ['forgotten-transfer', /The credit \S+ is of no transfer that was accepted/],
  ['reused-voucher', /The voucher \S+ was closed \d+ times/],
  ['twice-refunded-voucher', /The voucher \S+ did not give back its Sparks once and whole/],
  ['uncounted-stock', /The voucher \S+ was issued with none in stock/],
  ['blind-campaign', /got 3, where the campaign's budget allowed/],
  ['blind-till', /The till \S+ issued \d+ on \S+ past its limit/],
  ['hasty-recall', /The recall \S+ left \d+ of the earn/],
  ['dropped-webhook', /never reached/],
])('finds the planted bug %s', async (bug, finding) => {
  expect(await plant(bug)).toEqual([1, expect.stringMatching(finding)]);
});
