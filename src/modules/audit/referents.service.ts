import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { isUuid } from '../../platform/input/checks.js';
import { APPROVAL_REQUESTS } from '../approvals/requests-sql.js';
import { nameOf } from '../members/member.entity.js';
import { NAMED_MEMBERS, type NamedMember } from '../members/named-members.js';
import { isTillId } from '../shops/till.entity.js';
import type { Mention } from './phrase.js';

interface Owned {
  id: string;
  memberId?: string | null;
  clientId?: string | null;
}

export interface LoggedEntry extends Owned {
  operation: string;
  amount: number;
  balanceAfter: number;
  reference: string | null;
  reason: string | null;
}

export interface LoggedRequest extends Owned {
  kind: 'bonus' | 'adjustment' | 'credit' | 'top-up' | 'recall';
  amount: number;
  reason: string;
  declineReason: string | null;
}

/** What the IDs in some events stand for today, by ID. */
export interface Referents {
  members: Map<string, Mention>;
  partners: Map<string, Mention>;
  entries: Map<string, LoggedEntry>;
  requests: Map<string, LoggedRequest>;
  recalls: Map<string, Owned & { reason: string }>;
  claims: Map<string, Owned>;
  rewards: Map<string, Owned & { name: string }>;
  tills: Map<string, { name: string }>;
  campaigns: Map<string, { name: string }>;
  vouchers: Map<string, { name: string }>;
  keys: Map<string, { name: string }>;
  cardBatches: Map<string, { name: string }>;
}

const CLIENT_ID = '(SELECT client_id FROM partners WHERE id = partner_id) AS "clientId"';

const ENTRIES = `
  SELECT id, member_id AS "memberId", ${CLIENT_ID}, operation, amount, balance_after AS "balanceAfter", reference, reason
  FROM entries WHERE id = ANY ($1)`;

const REQUESTS = `
  SELECT id, member_id AS "memberId", ${CLIENT_ID}, kind, amount, reason, decline_reason AS "declineReason"
  FROM ${APPROVAL_REQUESTS} AS requests WHERE id = ANY ($1)`;

/** The log holds only IDs. Names and reasons are read from their own tables, so they go when a member is erased. */
@Injectable()
export class ReferentLookup {
  constructor(private readonly dataSource: DataSource) {}

  /** With `hidesMembers`, a member goes by their ID, and no reason is read. */
  async find(ids: string[], { hidesMembers = false } = {}): Promise<Referents> {
    const uuids = ids.filter(isUuid);
    const entries = await this.byId<LoggedEntry>(ENTRIES, uuids);
    const requests = await this.byId<LoggedRequest>(REQUESTS, uuids);
    const rewards = await this.byId<Owned & { name: string }>(
      `SELECT id, name, ${CLIENT_ID} FROM rewards WHERE id = ANY ($1)`,
      uuids,
    );
    const recalls = await this.byId<Owned & { reason: string }>(
      `SELECT id, reason, ${CLIENT_ID} FROM recalls WHERE id = ANY ($1)`,
      uuids,
    );
    const claims = await this.byId<Owned>(
      `SELECT id, member_id AS "memberId", ${CLIENT_ID} FROM claims WHERE id = ANY ($1)`,
      uuids,
    );
    if (hidesMembers) {
      for (const noted of [...entries.values(), ...requests.values(), ...recalls.values()])
        Object.assign(noted, { reason: '', declineReason: null });
    }
    const owned: Owned[] = [
      ...claims.values(),
      ...entries.values(),
      ...requests.values(),
      ...rewards.values(),
      ...recalls.values(),
    ];
    return {
      entries,
      requests,
      claims,
      recalls,
      rewards,
      tills: await this.byId<{ id: string; name: string }>(
        'SELECT public_id AS id, name FROM tills WHERE public_id = ANY ($1)',
        ids.filter(isTillId),
      ),
      campaigns: await this.byId<{ id: string; name: string }>(
        `SELECT public_id AS id, terms ->> 'name' AS name
         FROM campaigns JOIN campaign_terms ON campaign_terms.id = terms_id WHERE public_id = ANY ($1)`,
        uuids,
      ),
      vouchers: await this.byId<{ id: string; name: string }>(
        'SELECT id, name FROM vouchers WHERE id = ANY ($1)',
        uuids,
      ),
      keys: await this.byId<{ id: string; name: string }>(
        'SELECT id, name FROM operator_keys WHERE id = ANY ($1)',
        uuids,
      ),
      cardBatches: await this.byId<{ id: string; name: string }>(
        'SELECT id, coalesce(name, left(id::text, 8)) AS name FROM card_batches WHERE id = ANY ($1)',
        uuids,
      ),
      members: await this.members([...uuids, ...owned.flatMap(({ memberId }) => memberId ?? [])], hidesMembers),
      partners: await this.byId(
        `SELECT client_id AS id, name AS text, 'partner' AS of FROM partners WHERE client_id = ANY ($1)`,
        [...ids, ...owned.flatMap(({ clientId }) => clientId ?? [])],
      ),
    };
  }

  async members(ids: string[], isHidden = false): Promise<Map<string, Mention>> {
    const members = await this.byId<NamedMember>(NAMED_MEMBERS, ids.filter(isUuid));
    const name = (member: NamedMember): string => {
      if (isHidden) return `member ${member.id}`;
      return member.status === 'erased' ? 'an erased member' : nameOf(member);
    };
    return new Map([...members].map(([id, member]) => [id, { id, of: 'member', text: name(member) }]));
  }

  private async byId<Row extends { id: string }>(sql: string, ids: string[]): Promise<Map<string, Row>> {
    const rows = ids.length === 0 ? [] : await this.dataSource.query<Row[]>(sql, [[...new Set(ids)]]);
    return new Map(rows.map((row) => [row.id, row]));
  }
}
