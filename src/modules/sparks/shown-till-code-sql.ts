import type pg from 'pg';
import { runPrepared } from '../../platform/database/prepared.js';
import type { WrittenAccount } from '../ledger/ledger-time.js';
import type { Member } from '../members/member.entity.js';
import type { Partner } from '../partners/partner.entity.js';
import type { ShownTillCode } from './shown-till-code.entity.js';

export type LinkedPartner = Pick<Partner, 'id' | 'clientId' | 'name' | 'scopes' | 'encryptedSecret'>;

export const LINKED_PARTNER_COLUMNS =
  'partners.id, client_id AS "clientId", name, partners.scopes, encrypted_secret AS "encryptedSecret"';

const LOCK_MEMBER = {
  name: 'shown_code_member',
  text: 'SELECT status, merged_into AS "mergedInto" FROM members WHERE id = $1 FOR NO KEY UPDATE',
};

/** The ledger uses a code under this lock. The partner's lock is not needed, so a member cannot hold up its tills. */
export const LOCK_ACCOUNT = {
  name: 'shown_code_account',
  text: `
    SELECT spending_locked_at IS NOT NULL AS "isLocked", written_at_ms AS "writtenAtMs" FROM member_accounts
    WHERE member_id = $1 FOR NO KEY UPDATE`,
};

const PARTNER = {
  name: 'shown_code_partner',
  text: `
    SELECT ${LINKED_PARTNER_COLUMNS},
      (SELECT written_at_ms FROM partner_accounts WHERE partner_id = partners.id) AS "writtenAtMs"
    FROM links JOIN partners ON partners.id = partner_id
    WHERE member_id = $1 AND client_id = $2 AND is_active`,
};

const CODES_SINCE = {
  name: 'shown_codes_since',
  text: `
    SELECT id, member_id AS "memberId", partner_id AS "partnerId", amount, code_hash AS "codeHash", tries, is_used AS "isUsed",
      is_shown AS "isShown", is_cancelled AS "isCancelled", created_at AS "createdAt", expires_at AS "expiresAt"
    FROM till_codes WHERE member_id = $1 AND is_shown AND created_at > $2 ORDER BY created_at DESC, id DESC`,
};

/** The end is put in the far past, so that a node whose clock is behind refuses it too. */
export const CANCEL = `UPDATE till_codes SET is_cancelled = true, expires_at = 'epoch' WHERE id = ANY ($1)`;

const INSERT = {
  name: 'shown_code_insert',
  text: `
    INSERT INTO till_codes
      (id, member_id, partner_id, amount, code_hash, created_at, expires_at, tries, is_used, is_shown, is_cancelled)
    VALUES ($1, $2, $3, $4, $5, $6, $7, 0, false, true, false)`,
};

export interface Asker {
  member: Pick<Member, 'status' | 'mergedInto'> | undefined;
  isSpendingLocked: boolean;
  /** Undefined unless it is active and linked. */
  partner: LinkedPartner | undefined;
  /** The member's and the partner's, by whose time the ledger will judge the code. */
  accounts: WrittenAccount[];
  /** Newest first. */
  codes: ShownTillCode[];
}

/** Locks the member and their account, and then reads what a new code depends on, in one round trip. */
export async function lockAndRead(
  client: pg.ClientBase,
  memberId: string,
  clientId: string | null,
  since: Date,
): Promise<Asker> {
  const [[member], [account], [partner], codes] = await Promise.all([
    runPrepared<NonNullable<Asker['member']>>(client, LOCK_MEMBER, [memberId]),
    runPrepared<WrittenAccount & { isLocked: boolean }>(client, LOCK_ACCOUNT, [memberId]),
    runPrepared<WrittenAccount & LinkedPartner>(client, PARTNER, [memberId, clientId]),
    runPrepared<ShownTillCode>(client, CODES_SINCE, [memberId, since]),
  ]);
  const accounts = [account, partner].filter((each) => each !== undefined);
  return { member, isSpendingLocked: account?.isLocked === true, partner, accounts, codes };
}

export function insertCode(client: pg.ClientBase, code: ShownTillCode): Promise<unknown> {
  const { id, memberId, partnerId, amount, codeHash, createdAt, expiresAt } = code;
  return runPrepared(client, INSERT, [id, memberId, partnerId, amount, codeHash, createdAt, expiresAt]);
}
