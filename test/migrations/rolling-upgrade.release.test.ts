import { execSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { resultOf, times } from '../support/client.js';
import { serve } from '../support/command-line.js';
import { createDatabase, until } from '../support/database.js';

const RELEASE = '38c65c7';

let folder, database;
beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), 'brightspark-release-'));
  execSync(`git archive ${RELEASE} | tar -x -C "$FOLDER"`, { env: { ...process.env, FOLDER: folder } });
  execSync('node scripts/set-up.js', { cwd: folder, stdio: 'pipe' });
  database = await createDatabase();
}, 900_000);
afterAll(() => rmSync(folder, { recursive: true, force: true }));

it('credits each earn once and passes no cap while a node of the first release runs beside this one', async () => {
  const old = await serve(database, {}, folder);
  const shop = await old.givenPartner({ dailyCap: 100, requestsPerSecond: 0 });
  const [member, other] = await times(2, () => old.givenMember({ links: [shop] }));
  const before = await shop.earn(member, 60, { idempotencyKey: 'before' }).expect(201);

  // Tills go on earning, and members go on joining, at the old node while the new one migrates the database.
  const busyShop = await old.givenPartner({ requestsPerSecond: 0 });
  const regular = await old.givenMember({ links: [busyShop] });
  const sent = [];
  let isUpgraded = false;
  const tills = times(4, async (till) => {
    for (let sale = 0; !isUpgraded; sale += 1) {
      const key = { idempotencyKey: `${till}-${sale}` };
      if (till === 0) await old.admin('POST', '/members', { email: `${sale}@example.com`, links: [busyShop.clientId] });
      sent.push({ key, answer: await busyShop.earn(regular, 1, key) });
    }
  });
  await until(() => sent.length > 20);
  const current = await serve(database);
  isUpgraded = true;
  await tills;
  for (const { key, answer } of sent) {
    const retry = await busyShop.earn(regular, 1, key, current).expect(201);
    expect(answer.status === 503 ? retry.text : answer.text).toBe(retry.text);
  }
  expect(resultOf(await busyShop.earn(regular, 1, {}, current))).toBe(sent.length + 1);

  const after = await shop.earn(member, 40, { idempotencyKey: 'after' }, current).expect(201);
  const atOldNode = [
    await shop.earn(member, 40, { idempotencyKey: 'after' }),
    await shop.earn(member, 1),
    await shop.sparks('/reverse', { transactionId: after.body.data.transaction.id, reason: 'Returned' }),
    await old.adjust(member, 'BONUS', 1),
    await old.admin('POST', `/members/${member.id}/merge`, { userId: other.id }),
  ];
  expect(atOldNode.map(({ status, body }) => [status, body.code])).toEqual(Array(5).fill([503, 'unavailable']));
  expect(await member.balance()).toBe(100);

  expect((await shop.earn(member, 60, { idempotencyKey: 'before' }, current)).text).toBe(before.text);
  expect(resultOf(await shop.earn(member, 1, {}, current))).toBe('daily_cap_reached');
  expect((await current.verify()).problems).toEqual([]);
  await Promise.all([old, current].map(({ program }) => program.stop()));
  await database.drop();
});
