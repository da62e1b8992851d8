import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { msg, Message } from '../../platform/i18n/message.js';
import { invalidRequest, Refusal } from '../../platform/refusal.js';
import { SessionRevocation } from '../auth/sign-in/session-revocation.service.js';
import { Ledger } from '../ledger/ledger.service.js';
import { NO_NOTES } from '../ledger/transaction.js';
import { EMPTY_PROFILE, Member, type Profile } from '../members/member.entity.js';
import { MembersService } from '../members/members.service.js';
import { Webhooks } from '../webhooks/webhooks.service.js';
import { forgetPerson } from './forget-person.js';

const MAX_FORMER_IDS = 50;

/** In order. `$1` is the account that ends, and `$2` the one that goes on. */
const MOVES = [
  `INSERT INTO links (member_id, partner_id, scopes, former_ids, created_at, consented_at)
   SELECT $2, partner_id, scopes, former_ids || member_id, created_at, consented_at FROM links WHERE member_id = $1
   ON CONFLICT (member_id, partner_id) DO UPDATE
   SET scopes = ARRAY(SELECT DISTINCT unnest(links.scopes || excluded.scopes)), former_ids = links.former_ids || excluded.former_ids`,
  'UPDATE oauth_grants SET member_id = $2, former_id = coalesce(former_id, $1) WHERE member_id = $1',
  'INSERT INTO app_owners SELECT $2, partner_id FROM app_owners WHERE member_id = $1 ON CONFLICT DO NOTHING',
  // The stricter password is kept, so that a merge never takes away a second proof.
  `INSERT INTO passwords SELECT $2, hash, needs_code_too, recovery_key_hash, set_at FROM passwords WHERE member_id = $1
   ON CONFLICT (member_id) DO UPDATE
   SET hash = excluded.hash, needs_code_too = true, recovery_key_hash = excluded.recovery_key_hash, set_at = excluded.set_at
   WHERE excluded.needs_code_too AND NOT passwords.needs_code_too`,
  'UPDATE holds SET member_id = $2 WHERE member_id = $1',
  'INSERT INTO imported_links SELECT $2, partner_id FROM imported_links WHERE member_id = $1 ON CONFLICT DO NOTHING',
  'UPDATE imported_identifiers SET member_id = $2 WHERE member_id = $1',
  'UPDATE pending_adjustments SET member_id = $2 WHERE member_id = $1',
  'UPDATE till_codes SET member_id = $2 WHERE member_id = $1',
  "UPDATE deliveries SET member_id = $2, details = jsonb_build_object('sub', member_id) || details WHERE member_id = $1",
  'UPDATE members SET merged_into = $2 WHERE id = ANY (accounts_of($1)) AND id <> $1',
  `UPDATE expiry_marks SET terms = '' WHERE member_id IN ($1, $2)`,
];

/** Makes two accounts one. No entry is rewritten: the balance moves by two new ones, and histories are read together. */
@Injectable()
export class MergeService {
  constructor(
    private readonly dataSource: DataSource,
    private readonly members: MembersService,
    private readonly ledger: Ledger,
    private readonly webhooks: Webhooks,
    private readonly sessionEnds: SessionRevocation,
  ) {}

  /** Safe to repeat. */
  async merge(fromId: string, intoId: string): Promise<void> {
    if (fromId.toLowerCase() === intoId.toLowerCase()) throw invalidRequest({ userId: msg('merge.sameAccount') });
    const ids = [(await this.members.get(fromId)).id, (await this.members.get(intoId)).id] as const;
    await this.dataSource.transaction(async (manager) => {
      // Sorted, so that two merges never wait for each other's locks.
      for (const id of ids.toSorted()) await this.members.lock(manager, id);
      const [from, into] = [await this.members.lock(manager, ids[0]), await this.members.lock(manager, ids[1])];
      if (from.id === into.id) return;
      requireMergeable(from, into);

      await this.ledger.submitWithin(manager, {
        operation: 'merge',
        memberId: into.id,
        fromId: from.id,
        key: undefined,
        notes: NO_NOTES,
      });
      await this.sessionEnds.end(manager, { memberId: from.id });
      for (const sql of MOVES) await manager.query(sql, [from.id, into.id]);
      await forgetPerson(manager, from, { status: 'merged', mergedInto: into.id, formerIds: [] });
      await manager.update(Member, into.id, combined(from, into));
      const details = { sub: from.id, mergedInto: into.id };
      await this.webhooks.notifyLinkedPartners(manager, { type: 'user.merged', memberId: into.id, details }, null);
    });
  }
}

function requireMergeable(from: Member, into: Member): void {
  const refuse = (reason: Message): Refusal => new Refusal('not_allowed', reason);
  if (from.status !== 'active' || into.status !== 'active') throw refuse(msg('merge.inactive'));
  // Or whoever may merge could give their own phone an administrator's rights.
  if (from.staffRole ?? into.staffRole) throw refuse(msg('merge.staff'));
  if (from.formerIds.length + into.formerIds.length >= MAX_FORMER_IDS)
    throw refuse(msg('merge.tooMany', { max: MAX_FORMER_IDS }));
}

/** What the remaining account lacks, it takes from the other. */
function combined(from: Member, into: Member): Partial<Member> {
  const profile = Object.keys(EMPTY_PROFILE) as (keyof Profile)[];
  return {
    ...Object.fromEntries(profile.map((field) => [field, into[field] ?? from[field]])),
    ...(into.phone === null && { phone: from.phone, phoneConfirmedAt: from.phoneConfirmedAt }),
    ...(into.email === null && { email: from.email, emailConfirmedAt: from.emailConfirmedAt }),
    roles: [...new Set([...into.roles, ...from.roles])],
    formerIds: [...into.formerIds, ...from.formerIds, from.id],
  };
}
