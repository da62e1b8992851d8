import { localDayAt } from '../../../src/modules/programme/calendar.js';
import { DAY_MS } from '../../../src/platform/clock.js';
import type { Credentials } from '../calls.js';
import type { Rig } from '../rig.js';

/** How long ago each member earned. With an expiry of twelve months the first is due, and no other is near it. */
const DAYS_AGO = [430, 270, 240, 210, 180, 150, 120, 90, 60, 35];
const AMOUNT = 10;

/** A member's ID follows from their number, scattered as random ones are, so that a load script needs no list of them. */
const SCATTER = 2654435761;
/** SQL for the ID of the member with the number `n`. */
export const MEMBER_ID = `(lpad(to_hex(n::bigint * ${SCATTER} % 4294967296), 8, '0') || '-0000-4000-8000-' || lpad(to_hex(n), 12, '0'))::uuid`;

export const anyOfFirst = (count: number): string => `
  local function member()
    local n = math.random(${count})
    return string.format('%08x-0000-4000-8000-%012x', n * ${SCATTER} % 4294967296, n)
  end`;

/**
 * Members, each with ten earns in the last year or so. They are written in SQL, as the service can only write in the
 * present. `sparks verify` shows afterwards that they are what it would have written.
 */
export async function fillPast(
  { database }: Pick<Rig, 'database'>,
  { clientId }: Credentials,
  members: number,
): Promise<void> {
  const { rows } = await database.query<{ id: number; count: string }>(
    'SELECT id, entry_count AS count FROM partners JOIN partner_accounts ON partner_id = id WHERE client_id = $1',
    [clientId],
  );
  const { id: partner, count } = rows[0] as (typeof rows)[number];
  await database.query(`
    CREATE TEMP TABLE heads AS SELECT n, ${MEMBER_ID} AS member_id, NULL::uuid AS id, '' AS hash FROM generate_series(1, ${members}) AS n;
    INSERT INTO members (id, phone, roles, created_at) SELECT member_id, '+26377' || 1999999 + n, '{}', now() FROM heads;
    INSERT INTO links (member_id, partner_id, scopes, created_at) SELECT member_id, ${partner}, '{}', now() FROM heads`);
  for (const [index, days] of DAYS_AGO.entries()) {
    await database.query(
      roundOfEarns(partner, index + 1, Number(count) + index * members, new Date(Date.now() - days * DAY_MS)),
    );
  }
  // The first release counts caps in a table of their own.
  const isFirstRelease = (await database.query(`SELECT WHERE to_regclass('idempotency_records') IS NULL`)).rowCount;
  if (isFirstRelease) {
    await database.query(`
      INSERT INTO cap_counts (member_id, day, partner_id, earned)
      SELECT member_id, cap_day, partner_id, amount FROM entries WHERE partner_id = ${partner} AND operation = 'earn'`);
  }
  const [entries, total] = [DAYS_AGO.length, DAYS_AGO.length * AMOUNT];
  await database.query(`
    UPDATE member_accounts AS account SET balance = ${total}, earned = ${total}, chain_length = ${entries}, chain_hash = decode(hash, 'hex')
      ${isFirstRelease ? '' : `, counted_from = current_date - ${Math.min(...DAYS_AGO) - 2}`}
    FROM heads WHERE heads.member_id = account.member_id;
    UPDATE partner_accounts SET budget = budget - ${total * members}, entry_count = entry_count + ${entries * members} WHERE partner_id = ${partner};
    DROP TABLE heads`);
  for (const step of ['VACUUM ANALYZE', 'CHECKPOINT']) await database.query(step);
}

function roundOfEarns(partner: number, number: number, partnerEntries: number, time: Date): string {
  const [at, { day }] = [time.toISOString(), localDayAt(time.getTime(), 'Africa/Harare')];
  const figures = [
    ...[
      'id=%s',
      'memberId=%s',
      `number=${number}`,
      'operation=earn',
      `amount=${AMOUNT}`,
      `balanceAfter=${number * AMOUNT}`,
    ],
    ...[
      'counterAccount=budget',
      `partnerId=${partner}`,
      'partnerNumber=%s',
      `capDay=${day}`,
      `createdAt=${at}`,
      `occurredAt=${at}`,
    ],
  ];
  return `
    CREATE TEMP TABLE next AS
    SELECT n, member_id, id, encode(sha256(convert_to(format('%s\n${figures.join('\n')}', hash, id, member_id, ${partnerEntries} + n), 'UTF8')), 'hex') AS hash
    FROM (SELECT n, member_id, hash, ('${time.getTime().toString(16).padStart(12, '0')}70008000' || lpad(to_hex(n), 12, '0'))::uuid AS id FROM heads) AS drafts;
    DROP TABLE heads; ALTER TABLE next RENAME TO heads;
    INSERT INTO entries (id, member_id, number, amount, balance_after, partner_number, created_at, occurred_at, operation, counter_account, partner_id, cap_day, hash, event_type)
    SELECT id, member_id, ${number}, ${AMOUNT}, ${number * AMOUNT}, ${partnerEntries} + n, '${at}', '${at}', 'earn', 'budget', ${partner}, '${day}', decode(hash, 'hex'), 'purchase' FROM heads`;
}
