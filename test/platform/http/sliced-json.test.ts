import { longListIn, serialiseInSlices } from '../../../src/platform/http/sliced-json.js';

it('gives the same bytes as JSON.stringify, with the fields before and after the list', async () => {
  const odd = [undefined, null, '"],\n€😀', { at: new Date(0), gone: undefined }, [[]]];
  const envelope = { success: true, data: { page: 1, items: Array(10).fill(odd).flat(), next: '7' }, warnings: ['é'] };
  expect(String(await serialiseInSlices(envelope, longListIn(envelope)))).toBe(JSON.stringify(envelope));
});

it.each([[null], ['text'], [{ items: Array(49).fill(1) }], [[Array(50).fill(1)]]])(
  'finds no long list in %j',
  (data) => {
    expect(longListIn({ data })).toBeUndefined();
  },
);
