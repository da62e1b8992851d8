import type { EntityManager } from 'typeorm';
import { sha256 } from '../../platform/crypto/secrets.js';
import type { MemberStatus } from '../members/member.entity.js';
import type { DryRunRow } from './importer.js';
import { folded } from './mapping/column-keys.js';

export type Detail = 'phone' | 'email' | 'name';
export type Details = Partial<Record<Detail, string | null>>;

/** The member that a phone or an e-mail address leads to. */
export interface KnownMember {
  /** Null once they are erased. */
  id: string | null;
  status: MemberStatus | null;
  /** What they were imported with, or null if they never were. */
  balance: number | null;
  /** The hashes of the phone, address and name that the account has. */
  has: Set<string>;
  /** The hashes of the phones and addresses that they were imported with. */
  importedAs: Set<string>;
  /** See `UNCLAIMED`. */
  isUnclaimed: boolean;
}

export interface KnownIdentifiers {
  /** By an identifier's hash. All of one member's lead to the same object. */
  members: Map<string, KnownMember>;
  /** The hashes of those that some account has now. */
  taken: Set<string>;
}

/**
 * Whoever gets codes at an account's phone or address can sign in to it. So a file may add one only to an account that
 * nobody has yet shown to be theirs, and that has no rights or other account's past.
 */
export const UNCLAIMED = `(
  members.status = 'active' AND members.phone_confirmed_at IS NULL AND members.email_confirmed_at IS NULL
  AND members.staff_role IS NULL AND members.roles = '{}' AND members.former_ids = '{}'
  AND NOT EXISTS (SELECT FROM passwords WHERE member_id = members.id)
  AND NOT EXISTS (SELECT FROM member_pins WHERE member_id = members.id)
  AND NOT EXISTS (SELECT FROM app_owners WHERE member_id = members.id)
)`;

/** `$2` is a dry run's ID. An identifier that was imported stays its member's, even if they have changed it since. */
const KNOWN = `
  SELECT asked.hash, owner.id, holder.id IS NOT NULL AS "isTaken", account.*, greatest(
    imported.balance,
    (SELECT max(balance) FROM imported_identifiers WHERE member_id = owner.id),
    (SELECT max(amount) FROM rehearsed_rows WHERE member_id = owner.id AND run_id = $2)
  ) AS balance,
  ARRAY(SELECT hash FROM imported_identifiers WHERE member_id = owner.id) AS imported,
  ARRAY(SELECT name FROM rehearsed_rows WHERE member_id = owner.id AND run_id = $2) AS "dryRunNames"
  FROM json_to_recordset($1) AS asked (value text, hash text)
  LEFT JOIN LATERAL (SELECT * FROM imported_identifiers WHERE hash = asked.hash LIMIT 1) AS imported ON true
  CROSS JOIN LATERAL (
    SELECT coalesce(
      (SELECT id FROM members WHERE phone = asked.value), (SELECT id FROM members WHERE email = asked.value)
    ) AS id OFFSET 0
  ) AS holder
  CROSS JOIN LATERAL (
    SELECT CASE WHEN imported.hash IS NOT NULL THEN imported.member_id ELSE coalesce(
      holder.id, (SELECT member_id FROM rehearsed_rows WHERE run_id = $2 AND name = asked.hash)
    ) END AS id OFFSET 0
  ) AS owner
  LEFT JOIN LATERAL (
    SELECT status, phone, email, name, ${UNCLAIMED} AS "isUnclaimed" FROM members WHERE id = owner.id LIMIT 1
  ) AS account ON true
  WHERE owner.id IS NOT NULL OR imported.hash IS NOT NULL`;

interface KnownRow extends Details, Pick<KnownMember, 'id' | 'status' | 'balance'> {
  hash: string;
  isTaken: boolean;
  /** Null for a member whom a dry run has only pretended to make. */
  isUnclaimed: boolean | null;
  imported: string[];
  dryRunNames: string[];
}

/** Starts the name of a dry run's row that says what an account would have been given. */
const GIVEN = 'given';

export const hashOf = (kind: Detail, value: string): string =>
  `${kind}:${sha256(kind === 'name' ? folded(value) : value)}`;

export const hashesOf = (details: Details): string[] =>
  (['phone', 'email', 'name'] as const).flatMap((kind) => (details[kind] ? hashOf(kind, details[kind]) : []));

export const hasKind = (hashes: Set<string>, kind: Detail): boolean =>
  [...hashes].some((hash) => hash.startsWith(`${kind}:`));

export const dryRunDetails = ({ id, ...details }: Details & { id: string }): DryRunRow => ({
  name: [GIVEN, id, ...hashesOf(details)].join(' '),
  memberId: id,
  amount: 0,
});

export async function findKnown(
  manager: EntityManager,
  asked: { value: string; hash: string }[],
  runId: string,
): Promise<KnownIdentifiers> {
  const known: KnownIdentifiers = { members: new Map(), taken: new Set() };
  const byId = new Map<string, KnownMember>();
  for (const row of await manager.query<KnownRow[]>(KNOWN, [JSON.stringify(asked), runId])) {
    const member = byId.get(row.id ?? '') ?? memberIn(row);
    if (row.id !== null) byId.set(row.id, member);
    known.members.set(row.hash, member);
    if (row.isTaken) known.taken.add(row.hash);
  }
  return known;
}

function memberIn({ id, status, balance, isUnclaimed, imported, dryRunNames, ...details }: KnownRow): KnownMember {
  const given = dryRunNames.filter((name) => name.startsWith(GIVEN)).flatMap((name) => name.split(' ').slice(2));
  return {
    id,
    status,
    balance,
    has: new Set([...hashesOf(details), ...given]),
    importedAs: new Set([...imported, ...dryRunNames.filter((name) => !name.startsWith(GIVEN))]),
    isUnclaimed: isUnclaimed ?? true,
  };
}
