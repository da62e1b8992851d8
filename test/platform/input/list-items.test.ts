import fc from 'fast-check';
import { EarnRequest } from '../../../src/modules/sparks/sparks.input.js';
import { itemChecker } from '../../../src/platform/input/list-items.js';
import { checkInput } from '../../../src/platform/input/validate.js';

it("judges a list's item exactly as class-validator judges the same object by itself", () => {
  const good = { userId: 'u', eventType: 'purchase', amount: 5 };
  const field = fc.constantFrom(...Object.keys(new EarnRequest()));
  const value = fc.constantFrom(
    undefined,
    null,
    '',
    'text',
    '0771234567',
    '2026-01-01T10:00:00Z',
    'x'.repeat(600),
    0,
    7,
    [],
    { a: 1 },
  );
  const items = fc
    .sample(fc.dictionary(field, value, { maxKeys: 3 }), { seed: 1, numRuns: 1000 })
    .map((changes) => ({ ...good, ...changes }));
  const expected = items.map((item) => checkInput(EarnRequest, item));
  expect(items.map(itemChecker(EarnRequest))).toEqual(expected);
  expect(new Set(expected.map(({ problems }) => Object.keys(problems).length > 0)).size).toBe(2);
});
