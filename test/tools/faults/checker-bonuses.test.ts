import { checkBonuses } from '../../../tools/faults/checker/bonuses.js';

/** Ann brings Ben and Cy, and Cy's earn is reversed. Then she has a birthday, and Dee's welcome does not fit. */
function goodMonth() {
  const entries: Record<string, Record<string, unknown>> = {};
  const post = (id, operation, memberId, amount, fields = {}) =>
    (entries[id] = { id, operation, memberId, amount, ...fields });
  const give = (id, eventType, memberId, amount, earnId: string | null = null) =>
    post(id, 'automatic_bonus', memberId, amount, { eventType, earnId, month: '2026-03' });
  for (const id of ['ben', 'cy']) {
    post(`${id}-earn`, 'earn', id, 10);
    give(`${id}-welcome`, 'welcome', id, 5);
    give(`${id}-referred`, 'referred', id, 4, `${id}-earn`);
    give(`${id}-referrer`, 'referrer', 'ann', 4, `${id}-earn`);
  }
  post('reversal', 'reversal', 'cy', -10, { originalId: 'cy-earn' });
  post('undo', 'automatic_bonus_undo', 'cy', -4, { originalId: 'cy-referred' });
  post('other-undo', 'automatic_bonus_undo', 'ann', -4, { originalId: 'cy-referrer' });
  give('birthday', 'birthday', 'ann', 6);
  post('dee-earn', 'earn', 'dee', 10);
  const cost = (kind, sparks, missed = 0) => ({ month: '2026-03', kind, sparks, missed });
  return {
    entries,
    terms: { welcome: 5, birthday: 6, referral: 4, budget: 26 },
    bonusCosts: [cost('welcome', 10, 1), cost('referred', 4), cost('referrer', 4), cost('birthday', 6)],
    birthdayIds: ['ann'],
  };
}

type Month = ReturnType<typeof goodMonth>;

function findingsOf({ entries, terms, ...rest }: Month): string[] {
  const operations = [['ben', 'ann'], ['cy', 'ann'], ['dee'], ['eve', 'ann']].map(([userId, target]) => {
    return { kind: 'join', target, acceptances: [JSON.stringify({ userId })] };
  });
  const rows = { ...rest, entries: Object.values(entries), bonuses: Object.values(entries) };
  return [...checkBonuses({ operations, bonuses: terms } as never, rows as never)];
}

const again = ({ entries }: Month, name, fields = {}) => (entries.again = { ...entries[name], id: 'again', ...fields });

it('finds nothing wrong with a referral that is taken back, and a bonus that does not fit', () => {
  expect(findingsOf(goodMonth())).toEqual([]);
});

it.each<[string, (month: Month) => unknown]>([
  ['The welcome bonus of ben did not come once, as 5', (month) => again(month, 'ben-welcome')],
  ['The birthday bonus of ann did not come once, as 6', (month) => (month.entries.birthday.amount = 7)],
  ['The welcome bonus of eve was not due', (month) => again(month, 'ben-welcome', { memberId: 'eve' })],
  ['The birthday bonus of ann was not due', (month) => month.birthdayIds.pop()],
  ['The referrer bonus of cy for ben-earn was not due', (month) => (month.entries['ben-referrer'].memberId = 'cy')],
  ['was taken back by 0, though its earn is gone', (month) => delete month.entries.undo],
  ['was taken back by 8, though its earn is gone', (month) => again(month, 'undo')],
  ['was taken back by 4, though its earn stands', (month) => (month.entries.reversal.amount = -9)],
  ['2 welcome bonuses did not come, and 1 are counted', (month) => delete month.entries['ben-welcome']],
  ['1 welcome bonuses did not come, and 2 are counted', (month) => (month.bonusCosts[0].missed = 2)],
  ['1 referrer bonuses did not come, and 0 are counted', (month) => delete month.entries['ben-referrer']],
  ['The bonuses of 2026-03 cost 24, past their budget of 23', (month) => (month.terms.budget = 23)],
  ['are counted as 25, where their entries give 24', (month) => (month.bonusCosts[0].sparks = 11)],
  ['always had room in their budget', (month) => (month.terms.budget = 40)],
])('finds in spoilt history %#: %s', (finding, spoil) => {
  const month = goodMonth();
  spoil(month);
  expect(findingsOf(month)).toContainEqual(expect.stringContaining(finding));
});
