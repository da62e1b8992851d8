import { OPERATIONS } from '../../../src/modules/ledger/operations/index.js';
import { checkCoverage, checkJobsRan, JOB_ENTRIES, WAYS } from '../../../tools/faults/checker/coverage.js';
import { untilCovered } from '../../../tools/faults/clients/client.js';

/** The run's names for the ledger's operations, where they differ. */
const NAMED = { import: 'opening_balance', undo: 'bonus_undo', purchase_return: 'return' };

const everyWrite = () =>
  Object.entries(WAYS).flatMap(([kind, ways]) => ways.map((way) => ({ kind, way, acceptances: ['{}'] })));

it("makes a fault run use every one of the ledger's operations", () => {
  const covered = { ...WAYS, ...JOB_ENTRIES };
  expect(OPERATIONS.map(({ name }) => NAMED[name] ?? name).filter((name) => !(name in covered))).toEqual([]);
});

it('fails a run in which a kind of write was never sent, or never accepted', () => {
  const operations = everyWrite();
  expect([...checkCoverage({ operations } as never)]).toEqual([]);
  operations.shift();
  operations[0].acceptances = [];
  expect([...checkCoverage({ operations } as never)]).toEqual([
    'No earn by partner was ever sent.',
    'No earn by till was ever accepted.',
  ]);
});

it('fails a run in which a job never made its entries', () => {
  const entries = [
    ...['expiry', 'automatic_bonus', 'automatic_bonus_undo', 'reversal'].map((operation) => ({ operation })),
    { operation: 'refund', eventType: 'voucher_expired' },
  ];
  expect([...checkJobsRan({} as never, { entries } as never)]).toEqual([
    'No job ever made an entry of the kind recall_reversal.',
  ]);
});

it('goes on for at most 10,000 more operations while a kind is missing', () => {
  const lengthAtEnd = (operations) => {
    const isWanted = untilCovered({ operations } as never, 100);
    while (isWanted()) operations.push(operations[0]);
    return operations.length;
  };
  expect([lengthAtEnd(everyWrite()), lengthAtEnd(everyWrite().slice(1))]).toEqual([100, 10_100]);
});
