import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { Clock } from '../../platform/clock.js';
import { Message } from '../../platform/i18n/message.js';
import { parseEmail } from '../../platform/input/email.js';
import { Refusal } from '../../platform/refusal.js';
import { Ledger } from '../ledger/ledger.service.js';
import type { ImportBalance } from '../ledger/operations/import.js';
import { NO_NOTES } from '../ledger/transaction.js';
import type { Partner } from '../partners/partner.entity.js';
import { recordDryRunRows, type Importer, type ImportRun, type RowOutcome } from './importer.js';
import { identifiersOf, MemberRow, MemberImportPlan, type KnownIdentifier, type ReadMember } from './member-plan.js';
import { isDryRun } from './options.js';
import { Cells } from './reading/cells.js';
import { readPhone, readWhole, readDigits } from './reading/figures.js';
import type { Row, FileScan } from './reading/rows.js';

/** `$2` is a dry run's ID. An identifier that was imported stays its member's, even if they have changed it since. */
const KNOWN = `
  SELECT asked.hash, owner.id AS "memberId", (SELECT status FROM members WHERE id = owner.id) AS status, greatest(
    imported.balance,
    (SELECT max(balance) FROM imported_identifiers WHERE member_id = owner.id),
    (SELECT max(amount) FROM rehearsed_rows WHERE member_id = owner.id AND run_id = $2)
  ) AS balance, ARRAY(
    SELECT unnest(ARRAY[CASE WHEN phone IS NOT NULL THEN 'phone' END, CASE WHEN email IS NOT NULL THEN 'email' END])
    FROM members WHERE id = owner.id
    UNION ALL SELECT split_part(hash, ':', 1) FROM imported_identifiers WHERE member_id = owner.id
    UNION ALL SELECT split_part(name, ':', 1) FROM rehearsed_rows WHERE member_id = owner.id AND run_id = $2
  ) AS kinds
  FROM json_to_recordset($1) AS asked (value text, hash text)
  LEFT JOIN LATERAL (SELECT * FROM imported_identifiers WHERE hash = asked.hash LIMIT 1) AS imported ON true,
  LATERAL (
    SELECT CASE WHEN imported.hash IS NOT NULL THEN imported.member_id ELSE coalesce(
      (SELECT id FROM members WHERE phone = asked.value), (SELECT id FROM members WHERE email = asked.value),
      (SELECT member_id FROM rehearsed_rows WHERE run_id = $2 AND name = asked.hash)
    ) END AS id OFFSET 0
  ) AS owner`;

const WRITE = `
  WITH new_members AS (
    INSERT INTO members (id, phone, email, name, roles, created_at)
    SELECT given.*, '{}', $3 FROM json_to_recordset($1) AS given (id uuid, phone text, email text, name text)
  )
  INSERT INTO imported_identifiers SELECT * FROM json_to_recordset($2) AS given (name text, "memberId" uuid, amount integer)
  ON CONFLICT (hash) DO UPDATE SET balance = excluded.balance`;

const LINK = `
  WITH first_time AS (INSERT INTO imported_links SELECT unnest($1::uuid[]), $2 ON CONFLICT DO NOTHING RETURNING *)
  INSERT INTO links (member_id, partner_id, scopes, created_at) SELECT *, '{}', $3 FROM first_time ON CONFLICT DO NOTHING`;

/** Members with opening balances. One who has already joined gets the balance, and is otherwise left as they are. */
@Injectable()
export class MemberImporter implements Importer {
  readonly columns = { needed: [['phone', 'email']], optional: ['name', 'balance'] };

  constructor(
    private readonly dataSource: DataSource,
    private readonly ledger: Ledger,
    private readonly clock: Clock,
  ) {}

  importRows(rows: Row[], run: ImportRun): Promise<{ outcomes: RowOutcome[]; sparks: number }> {
    const read = rows.map((row) => readMember(row, run.scan));
    const asked = read.flatMap((row) => (row instanceof Message ? [] : identifiersOf(row)));
    return this.dataSource.transaction(async (manager) => {
      // Two imports take turns, so that each sees what the other has done.
      await manager.query(
        `SELECT pg_advisory_xact_lock(4, 0), set_config('enable_seqscan', 'off', true), set_config('jit', 'off', true)`,
      );
      const known = await manager.query<(KnownIdentifier & { hash: string })[]>(KNOWN, [JSON.stringify(asked), run.id]);
      const plan = new MemberImportPlan(new Map(known.map((each) => [each.hash, each])), this.clock.nowMs());
      const outcomes = read.map((row) => (row instanceof Message ? { refusal: row } : plan.add(row)));
      if (isDryRun(run.options))
        await recordDryRunRows(manager, run.id, [...plan.identifiers.values()], this.clock.now());
      else await this.applyPlan(manager, plan, run.partner);
      return { outcomes, sparks: [...plan.credits.values()].reduce((sum, amount) => sum + amount, 0) };
    });
  }

  private async applyPlan(
    manager: EntityManager,
    { newMembers, identifiers, credits, members }: MemberImportPlan,
    partner: Partner | undefined,
  ): Promise<void> {
    await manager.query(WRITE, [
      JSON.stringify(newMembers),
      JSON.stringify([...identifiers.values()]),
      this.clock.now(),
    ]);
    if (partner) await manager.query(LINK, [[...members], partner.id, this.clock.now()]);
    const commands = [...credits]
      .filter(([, amount]) => amount > 0)
      .map(([memberId, amount]): ImportBalance => {
        return { operation: 'import', memberId, amount, key: undefined, notes: NO_NOTES };
      });
    const refusal = (await this.ledger.submitAllWithin(manager, commands)).find((result) => result instanceof Refusal);
    if (refusal) throw refusal;
  }
}

function readMember(row: Row, scan: FileScan): ReadMember | Message {
  const cells = new Cells(row, scan);
  const member = cells.as(MemberRow, {
    phone: cells.get('phone', readPhone),
    email: cells.get('email', (cell) => parseEmail(cell) ?? cell),
    name: cells.get('name'),
    balance: cells.get('balance', (cell) => readWhole(cell, scan)),
  });
  return member instanceof Message ? member : { ...member, phoneAsWritten: cells.get('phone', readDigits) };
}
