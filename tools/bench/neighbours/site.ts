import { call, enrolPartner, type Credentials } from '../calls.js';
import { CALLBACK } from '../earns.js';
import { fillPast } from '../growth/past.js';
import type { Rig } from '../rig.js';
import { phoneOf } from '../tokens.js';
import type { Receiver } from './receiver.js';

const MEMBERS = 20_000;

/** What the heavy callers share: a partner whose members have a year of entries, and a receiver of webhooks. */
export interface Site {
  rig: Rig;
  heavy: Credentials;
  /** In the order of their phone numbers, which `phoneOf` gives. */
  memberIds: string[];
  receiver: Receiver;
}

export function enrolUnlimited(rig: Rig, fields: object = {}): Promise<Credentials> {
  const usual = { name: 'Heavy Shop', redirectUris: [CALLBACK], budget: 1e12, requestsPerSecond: 0 };
  return enrolPartner(rig, { ...usual, ...fields });
}

export async function openSite(rig: Rig, receiver: Receiver): Promise<Site> {
  const heavy = await enrolUnlimited(rig);
  await fillPast(rig, heavy, MEMBERS);
  const { rows } = await rig.database.query<{ id: string }>('SELECT id FROM members ORDER BY phone');
  return { rig, heavy, receiver, memberIds: rows.map(({ id }) => id) };
}

export async function link({ rig }: Site, { clientId }: Credentials, memberIds: unknown[]): Promise<void> {
  await rig.database.query(
    `INSERT INTO links (member_id, partner_id, scopes, created_at)
     SELECT unnest($1::uuid[]), id, '{}', now() FROM partners WHERE client_id = $2`,
    [memberIds, clientId],
  );
}

export function batchOf(member: number, size: number, more: object = {}): { earns: object[] } {
  return { earns: Array<object>(size).fill({ phone: phoneOf(member), eventType: 'purchase', amount: 1, ...more }) };
}

export async function earnBatches({ rig }: Site, by: Credentials, count: number, batch: object): Promise<void> {
  for (let sent = 0; sent < count; sent += 1) await call(rig, by.authorization, 'POST', '/sparks/earn/batch', batch);
}

/** Queues `count` webhooks for the partner, for these members in turn. */
export async function queueWebhooks(site: Site, to: Credentials, memberIds: string[], count: number): Promise<void> {
  await site.rig.database.query(
    `INSERT INTO deliveries (partner_id, member_id, channel, type, created_at, next_try_at, give_up_at)
     SELECT id, ($2::uuid[])[1 + n % cardinality($2)], 'webhook', 'user.suspended', now(), now(), now() + interval '1 day'
     FROM partners, generate_series(1, $3) AS n WHERE client_id = $1`,
    [to.clientId, memberIds, count],
  );
}
