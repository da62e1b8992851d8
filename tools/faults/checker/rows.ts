import type pg from 'pg';
import { PAGE_CASHIER, type Origin, type PurchaseAnswer } from '../history.js';

export interface EntryRow extends Origin {
  id: string;
  memberId: string | null;
  clientId: string | null;
  number: number;
  partnerNumber: number | null;
  operation: string;
  amount: number;
  balanceAfter: number;
  originalId: string | null;
  reason: string | null;
  reference: string | null;
  eventType: string | null;
  recallId: string | null;
  createdMs: number;
  /** In Harare, when it occurred. */
  day: string;
}

export interface HoldRow extends Origin {
  id: string;
  memberId: string;
  amount: number;
  status: string;
  reason: string;
  createdMs: number;
  expiresMs: number;
}

/** Its origin is where it was closed. */
export interface VoucherRow extends Origin {
  id: string;
  memberId: string;
  rewardId: string;
  costSparks: number;
  status: string;
  refundId: string | null;
  closedMs: number | null;
  /** Whether the run brought its end forward. */
  isAged: boolean;
}

interface PurchaseRow extends Origin {
  id: string;
  memberId: string;
  clientId: string;
  reference: string;
  total: string;
  sparks: number;
  clipped: number;
  /** Only of a sale on the cashier's page, which does not show them. */
  awards: PurchaseAnswer['awards'] | null;
  /** After its returns. */
  sparksLeft: number;
}

interface ReturnRow extends Pick<PurchaseRow, 'clientId' | 'branch' | 'reference' | 'sparks'> {
  purchaseId: string;
}

export interface Rows {
  /** In each member's order. */
  entries: EntryRow[];
  holds: HoldRow[];
  /** Those that were texted. */
  tillCodes: { memberId: string; amount: number }[];
  vouchers: VoucherRow[];
  /** What is left of each reward. */
  stocks: Map<string, number>;
  purchases: PurchaseRow[];
  returns: ReturnRow[];
  campaignCosts: Map<string, number>;
  enrolments: { id: string; phone: string }[];
  /** Those who have an enrolment's phone, with the partners that they are linked to. */
  members: { id: string; phone: string; clientIds: string[]; cards: string[] }[];
  /** With what each says that it took. */
  recalls: { id: string; status: string; earns: number; sparks: number }[];
  /** Of each automatic bonus's entry: the month that paid it, and the earn that a referral depends on. */
  bonuses: { id: string; month: string; earnId: string | null }[];
  bonusCosts: { month: string; kind: string; sparks: number; missed: number }[];
  /** Members whose birthday has come. */
  birthdayIds: string[];
  openings: { phone: string; amount: number }[];
  balances: Map<string, number>;
  budgets: Map<string, number>;
}

const ms = (column: string): string => `round(date_part('epoch', ${column}) * 1000)`;

const BRANCH = '(SELECT code FROM branches WHERE branches.id = branch_id) AS branch';
const ORIGIN = `${BRANCH}, (SELECT public_id FROM tills WHERE tills.id = till_id) AS "tillId", cashier`;

export async function readRows(database: pg.Client): Promise<Rows> {
  const read = async <Row extends object>(sql: string): Promise<Row[]> => (await database.query<Row>(sql)).rows;
  const totals = async (sql: string): Promise<Map<string, number>> =>
    new Map((await read<{ id: string; total: number }>(sql)).map(({ id, total }) => [id, total]));
  await database.query('BEGIN ISOLATION LEVEL REPEATABLE READ');
  const rows = {
    entries: await read<EntryRow>(`
      SELECT entries.id, member_id AS "memberId", client_id AS "clientId", number::int, partner_number::int AS "partnerNumber",
        operation, amount::float8, balance_after::float8 AS "balanceAfter", original_id AS "originalId", reason, reference, ${ORIGIN},
        event_type AS "eventType", metadata ->> 'recallId' AS "recallId",
        ${ms('entries.created_at')} AS "createdMs", to_char(occurred_at AT TIME ZONE 'Africa/Harare', 'YYYY-MM-DD') AS day
      FROM entries LEFT JOIN partners ON partners.id = partner_id ORDER BY member_id, number`),
    holds: await read<HoldRow>(`
      SELECT id, member_id AS "memberId", amount::int, status, reason, ${ms('created_at')} AS "createdMs", ${ms('expires_at')} AS "expiresMs",
        ${BRANCH}, cashier
      FROM holds ORDER BY created_at`),
    tillCodes: await read<Rows['tillCodes'][number]>(
      'SELECT member_id AS "memberId", amount::int FROM till_codes WHERE NOT is_shown',
    ),
    vouchers: await read<VoucherRow>(`
      SELECT id, member_id AS "memberId", reward_id AS "rewardId", cost_sparks AS "costSparks", status,
        refund_id AS "refundId", ${ms('closed_at')} AS "closedMs", expires_at < created_at + interval '1 day' AS "isAged", ${ORIGIN}
      FROM vouchers`),
    stocks: await totals('SELECT id, (stock_total - vouchers_taken)::float8 AS total FROM rewards'),
    purchases: await read<PurchaseRow>(`
      SELECT purchases.id, member_id AS "memberId", client_id AS "clientId", reference, total, sparks, clipped, ${ORIGIN},
        CASE WHEN cashier = '${PAGE_CASHIER}' THEN (
          SELECT json_agg(json_build_object('campaignId', public_id, 'sparks', award -> 0))
          FROM json_array_elements(awards) AS award LEFT JOIN campaigns ON campaigns.id = (award ->> 2)::int
        ) END AS awards,
        coalesce((standing ->> 'sparks')::int, sparks) AS "sparksLeft"
      FROM purchases JOIN partners ON partners.id = partner_id`),
    returns: await read<ReturnRow>(`
      SELECT purchase_id AS "purchaseId", client_id AS "clientId", reference, sparks, ${BRANCH}
      FROM purchase_returns JOIN partners ON partners.id = partner_id`),
    campaignCosts: await totals(
      'SELECT public_id AS id, sparks::float8 AS total FROM campaign_costs JOIN campaigns ON campaigns.id = campaign_id',
    ),
    enrolments: await read<Rows['enrolments'][number]>('SELECT id, phone FROM enrolments'),
    members: await read<Rows['members'][number]>(`
      SELECT id, phone, ARRAY(SELECT number FROM cards WHERE member_id = members.id) AS cards,
        ARRAY(SELECT client_id FROM links JOIN partners ON partners.id = partner_id WHERE member_id = members.id) AS "clientIds"
      FROM members WHERE phone IN (SELECT phone FROM enrolments)`),
    recalls: await read<Rows['recalls'][number]>(
      `SELECT id, status, (taken ->> 'earns')::int AS earns, (taken ->> 'sparks')::int AS sparks FROM recalls`,
    ),
    bonuses: await read<Rows['bonuses'][number]>('SELECT id, month, earn_id AS "earnId" FROM automatic_bonuses'),
    bonusCosts: await read<Rows['bonusCosts'][number]>('SELECT month, kind, sparks::int, missed FROM bonus_costs'),
    birthdayIds: (await read<{ id: string }>('SELECT member_id AS id FROM birthdays')).map(({ id }) => id),
    openings: await read<Rows['openings'][number]>(
      `SELECT phone, amount::int FROM entries JOIN members ON members.id = member_id WHERE operation = 'import'`,
    ),
    balances: await totals('SELECT member_id AS id, balance::float8 AS total FROM member_accounts'),
    budgets: await totals(
      'SELECT client_id AS id, budget::float8 AS total FROM partner_accounts JOIN partners ON id = partner_id',
    ),
  };
  await database.query('COMMIT');
  return rows;
}

export const placeOf = ({ branch, tillId, cashier }: Origin): string =>
  [branch, tillId, cashier].map((part) => part ?? '-').join('/');

export const inPartnerOrder = (entries: EntryRow[]): EntryRow[] =>
  entries.toSorted((a, b) => (a.partnerNumber ?? 0) - (b.partnerNumber ?? 0));

export function groupBy<Item, Key>(items: Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item]);
  }
  return groups;
}
