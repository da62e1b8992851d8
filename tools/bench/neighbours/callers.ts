import { DAY_MS } from '../../../src/platform/clock.js';
import { call, type Credentials } from '../calls.js';
import { SignedInMember } from '../signed-in-member.js';
import { phoneOf } from '../tokens.js';
import type { Load } from './load.js';
import { batchOf, earnBatches, enrolUnlimited, link, queueWebhooks, type Site } from './site.js';
import { BACKLOGS } from './webhooks.js';

/** Sets up a heavy caller's data, and gives the requests that it sends. */
type HeavyCaller = (site: Site) => Promise<Load[]> | Load[];

const JSON_BODY = { 'content-type': 'application/json' };
const FORM_BODY = { 'content-type': 'application/x-www-form-urlencoded' };
const OLDEST_MONTH = new Date(Date.now() - 430 * DAY_MS).toISOString().slice(0, 7);

const asOperator = ({ rig }: Site, path: string, more: Partial<Load>): Load => ({
  path: `/api/v1/admin${path}`,
  headers: { authorization: `Bearer ${rig.operatorKey}` },
  atOnce: 1,
  ...more,
});

const posted = (
  { authorization }: Pick<Credentials, 'authorization'>,
  path: string,
  body: object,
  atOnce: number,
): Load => ({
  method: 'POST',
  path: `/api/v1${path}`,
  headers: { authorization, ...JSON_BODY },
  body: JSON.stringify(body),
  atOnce,
});

/** Ten partners with 1,000 listings each. Running it again adds nothing. */
async function fillDirectory({ rig }: Site): Promise<void> {
  if ((await rig.database.query('SELECT FROM rewards LIMIT 1')).rowCount) return;
  for (let count = 0; count < 10; count += 1) {
    await rig.database.query(
      `INSERT INTO rewards (id, partner_id, name, description, category, cost_sparks, redeem_url, is_cross_platform,
         is_active, is_hidden, created_at, updated_at)
       SELECT gen_random_uuid(), id, 'A bag of groceries, size ' || n, repeat('Mealie meal, oil, sugar and salt. ', 4),
         'Aisle ' || n % 20, n, 'https://shop.example/redeem/' || n, true, true, false, now(), now()
       FROM partners, generate_series(1, 1000) AS n WHERE client_id = $1`,
      [(await enrolUnlimited(rig)).clientId],
    );
  }
}

function withDirectory(load: Load): HeavyCaller {
  return async (site) => {
    await fillDirectory(site);
    return [load];
  };
}

function withBacklog(count: number): HeavyCaller {
  return async (site) => {
    const partner = await enrolUnlimited(site.rig, { webhookUrl: `${site.receiver.url}/${count}` });
    await queueWebhooks(site, partner, site.memberIds.slice(10), count);
    return [];
  };
}

/** In the order in which they run. Those that leave work behind come last. */
export const HEAVY_CALLERS: Record<string, HeavyCaller> = {
  directory: withDirectory({ path: '/api/v1/rewards?maxCost=5000', atOnce: 100, isFromMany: true }),
  'unread-directory': withDirectory({ path: '/api/v1/rewards', atOnce: 100, isFromMany: true, isUnread: true }),
  search: withDirectory({ path: '/rewards?q=size+{n}', atOnce: 100, isFromMany: true }),

  async feed(site) {
    const partner = await enrolUnlimited(site.rig);
    await link(site, partner, [site.memberIds[1]]);
    await earnBatches(site, partner, 4, batchOf(1, 250, { metadata: { note: 'x'.repeat(8000) } }));
    const headers = { authorization: partner.authorization };
    return [{ path: '/api/v1/sparks/transactions?limit=1000', headers, atOnce: 100 }];
  },

  async history(site) {
    await earnBatches(site, site.heavy, 123, batchOf(0, 1000));
    const { access_token: token } = await new SignedInMember(site.rig, site.heavy, phoneOf(0)).newTokens();
    const headers = { authorization: `Bearer ${token}` };
    return [{ path: '/api/v1/sparks/history?type=EARN&page=2000', headers, atOnce: 60 }];
  },

  'member-export': (site) => [asOperator(site, `/members/${site.memberIds[0]}/export`, { atOnce: 20 })],

  async month(site) {
    for (let count = 0; count < 9; count += 1) await enrolUnlimited(site.rig);
    await site.rig.database.query(`
      INSERT INTO rates (partner_id, first_day, starts_at, currency, per_spark_issued, per_spark_redeemed)
      SELECT id, current_date - n, (current_date - n)::timestamp AT TIME ZONE 'Africa/Harare', 'USD', 0.01, 0.01
      FROM (SELECT id FROM partners ORDER BY id LIMIT 10) AS partners, generate_series(70, 434) AS n`);
    return [asOperator(site, `/months/${OLDEST_MONTH}`, { atOnce: 4 })];
  },

  closings: (site) => [asOperator(site, `/months/${OLDEST_MONTH}/close`, { method: 'POST', atOnce: 8, isOnce: true })],

  exports: (site) => [
    asOperator(site, '/ledger/export', { atOnce: 3, isUnread: true }),
    asOperator(site, `/partners/${site.heavy.clientId}/statements/${new Date().toISOString().slice(0, 7)}`, {}),
  ],

  verify: (site) => [asOperator(site, '/ledger/verify', { atOnce: 8, isOnce: true })],

  'till-codes': ({ heavy }) => [posted(heavy, '/sparks/till-codes', { phone: '+2637720{n}', amount: 5 }, 200)],

  batches: ({ heavy }) => [
    posted(heavy, '/sparks/earn/batch', batchOf(2, 1000, { metadata: { note: 'x'.repeat(3900) } }), 8),
  ],

  strangers: () => [
    { ...posted({ authorization: `Basic ${btoa('nobody:wrong')}` }, '/sparks/earn', {}, 50), isFromMany: true },
    { path: '/api/v1/sparks/balance', headers: { authorization: 'Bearer wrong' }, atOnce: 50, isFromMany: true },
  ],

  'sign-in': ({ heavy }) => [
    { path: '/sign-in', atOnce: 50, isFromMany: true },
    {
      method: 'POST',
      path: '/auth/token',
      headers: { authorization: heavy.authorization, ...FORM_BODY },
      body: 'grant_type=refresh_token&refresh_token=unknown{n}',
      atOnce: 50,
      isFromMany: true,
    },
  ],

  async erasure(site) {
    const { rig, heavy, memberIds } = site;
    const earn = { userId: memberIds[3], eventType: 'e', amount: 1, reason: 'A reason', idempotencyKey: 'erased' };
    await call(rig, heavy.authorization, 'POST', '/sparks/earn', earn);
    await rig.database.query(`
      INSERT INTO idempotency_records
      SELECT gen_random_uuid(), row_id, expires_at, fingerprint
      FROM (SELECT * FROM idempotency_records LIMIT 1) AS model, generate_series(1, 1500000)`);
    await rig.database.query('CHECKPOINT');
    return [asOperator(site, `/members/${memberIds[3]}/erase`, { method: 'POST', isOnce: true })];
  },

  async 'hanging-webhooks'(site) {
    for (let count = 0; count < 105; count += 1) {
      const partner = await enrolUnlimited(site.rig, { webhookUrl: `${site.receiver.url}/hang` });
      await queueWebhooks(site, partner, site.memberIds.slice(10, 30), 20);
    }
    return [];
  },

  'short-webhook-backlog': withBacklog(BACKLOGS.short),
  'webhook-backlog': withBacklog(BACKLOGS.long),
};
