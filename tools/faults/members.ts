import { randomUUID } from 'node:crypto';
import type pg from 'pg';
import type { Reach } from '../bench/rig.js';
import type { History } from './history.js';
import type { Person } from './world.js';

export const GATEWAY_KEY = randomUUID();
export const USSD_PATH = `/gateways/ussd?key=${GATEWAY_KEY}`;
export const PIN = '739184';

/** Few, because each spend under a limit reads its member's whole day. */
const PEOPLE_PER_LIMIT = 8;

/** What a member knows a shop by, on a USSD screen. */
export const shopName = (index: number): string => `Shop ${index + 1}`;

/** The digits 2 to 9 are all in the codes' alphabet. */
export const referralCodeOf = (index: number): string =>
  index
    .toString(8)
    .padStart(8, '0')
    .replace(/\d/g, (digit) => String(Number(digit) + 2));

export async function choosePin(stage: Reach, { phone }: Person): Promise<void> {
  const body = new URLSearchParams({ sessionId: randomUUID(), phoneNumber: phone, text: `6*1*${PIN}*${PIN}` });
  const screen = await (await fetch(stage.url + USSD_PATH, { method: 'POST', body })).text();
  if (!screen.includes('PIN is saved')) throw new Error(`A PIN was not set: ${screen}`);
}

/** Gives everybody a referral code, and some a daily spending limit at their own shop. Only their pages do this, so it is in SQL. */
export async function saveChoices(
  database: pg.Client,
  people: Person[],
  dailyLimit: number,
): Promise<History['spendingLimits']> {
  await database.query(
    'INSERT INTO referral_codes (code, member_id, created_at) SELECT *, now() FROM unnest($1::text[], $2::uuid[])',
    [people.map((_, index) => referralCodeOf(index)), people.map(({ id }) => id)],
  );
  const limits = people
    .filter((_, index) => index % PEOPLE_PER_LIMIT === 2)
    .map(({ id, shop }) => ({ memberId: id, clientId: shop.clientId, dailyLimit }));
  await database.query(
    `INSERT INTO spending_limits (member_id, partner_id, daily_limit)
     SELECT "memberId", partners.id, "dailyLimit"
     FROM json_to_recordset($1) AS given ("memberId" uuid, "clientId" text, "dailyLimit" bigint) JOIN partners ON client_id = "clientId"`,
    [JSON.stringify(limits)],
  );
  const { rows } = await database.query<{ id: string; length: number }>(
    'SELECT member_id AS id, chain_length::int AS length FROM member_accounts WHERE member_id = ANY ($1)',
    [limits.map(({ memberId }) => memberId)],
  );
  return limits.map((limit) => ({ ...limit, afterNumber: rows.find(({ id }) => id === limit.memberId)?.length ?? 0 }));
}
