import { checkRecalls } from '../../../tools/faults/checker/recalls.js';

/** A till's earns from 10 to 20 ms are recalled. The shop has itself reversed a part of one, and all of another. */
function goodDay() {
  const entries: Record<string, Record<string, unknown>> = {};
  const post = (id, operation, amount, fields) => {
    const partnerNumber = Object.keys(entries).length + 1;
    entries[id] = { id, operation, amount, partnerNumber, memberId: 'ann', clientId: 'shop', branch: 'HRE', ...fields };
  };
  for (const [id, createdMs, tillId] of [
    ['before', 9, 'till'],
    ['first', 10, 'till'],
    ['returned', 12, 'till'],
    ['elsewhere', 15, 'other'],
    ['last', 20, 'till'],
    ['after', 21, 'till'],
    ['unseen', 20, 'till'],
  ])
    post(id, 'earn', 10, { createdMs, tillId });
  post('part', 'reversal', -4, { originalId: 'first' });
  post('whole', 'reversal', -10, { originalId: 'returned' });
  post('one', 'reversal', -6, { originalId: 'first', recallId: 'r' });
  post('two', 'reversal', -10, { originalId: 'last', recallId: 'r' });
  const period = { fromMs: 10, toMs: 20 };
  return {
    entries,
    asked: { kind: 'recall', key: 'leak', clientId: 'shop', target: 'till', memberId: 'ann', period },
    answer: { id: 'r', upTo: 6, sparks: 20 },
    recalls: [{ id: 'r', status: 'done', earns: 2, sparks: 16 }],
  };
}

type Day = ReturnType<typeof goodDay>;

function findingsOf({ entries, asked, answer, recalls }: Day): string[] {
  const operations = [{ ...asked, acceptances: [JSON.stringify({ recall: answer })] }];
  return [...checkRecalls({ operations } as never, { entries: Object.values(entries), recalls } as never)];
}

it('finds nothing wrong with a recall that takes only what the shop has left of its earns', () => {
  expect(findingsOf(goodDay())).toEqual([]);
});

it.each<[string, (day: Day) => unknown]>([
  ['The recall leak was accepted, but is not there', (day) => day.recalls.pop()],
  ['The recall leak was accepted, but is running', (day) => (day.recalls[0].status = 'running')],
  ['The recall leak left 10 of the earn last', (day) => delete day.entries.two],
  ['The recall leak left 1 of the earn first', (day) => (day.entries.one.amount = -5)],
  ...['before', 'after', 'elsewhere', 'unseen'].map((id): [string, (day: Day) => unknown] => [
    `The recall leak took ${id}, which is not one of its earns`,
    (day) => (day.entries.two.originalId = id),
  ]),
  ['The recall leak took last, which is not one of its earns', (day) => (day.entries.last.memberId = 'ben')],
  ['did not reverse last from its member and at its branch', (day) => (day.entries.two.memberId = 'ben')],
  ['did not reverse last from its member and at its branch', (day) => (day.entries.two.branch = null)],
  ['The recall leak reports 16 of 3 earns, but took 16 of 2', (day) => (day.recalls[0].earns = 3)],
  ['The recall leak reports 26 of 2 earns', (day) => (day.recalls[0].sparks = 26)],
  ['The recall leak took 16, where it was to take 15', (day) => (day.answer.sparks = 15)],
  ['Nobody asked for the recall again', (day) => day.recalls.push({ ...day.recalls[0], id: 'again' })],
  ['Nobody asked for the recall again', (day) => (day.entries.whole.recallId = 'again')],
])('finds in spoilt history %#: %s', (finding, spoil) => {
  const day = goodDay();
  spoil(day);
  expect(findingsOf(day)).toContainEqual(expect.stringContaining(finding));
});
