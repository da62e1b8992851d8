import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { Clock } from '../../platform/clock.js';
import { Message } from '../../platform/i18n/message.js';
import { Refusal } from '../../platform/refusal.js';
import { mapInSlices } from '../../platform/time-slices.js';
import { Ledger } from '../ledger/ledger.service.js';
import type { ImportBalance } from '../ledger/operations/import.js';
import { NO_NOTES } from '../ledger/transaction.js';
import type { Partner } from '../partners/partner.entity.js';
import { recordDryRunRows, type ImportedRows, type Importer, type ImportRun, type ReadingRun } from './importer.js';
import { findKnown, dryRunDetails, UNCLAIMED } from './known-members.js';
import { identifiersOf, MemberImportPlan } from './member-plan.js';
import { readMember, type MemberRow, type ReadMember } from './member-row.js';
import { isDryRun } from './options.js';
import type { Row } from './reading/rows.js';

const WRITE = `
  WITH new_members AS (
    INSERT INTO members (id, phone, email, name, roles, created_at)
    SELECT given.*, '{}', $3 FROM json_to_recordset($1) AS given (id uuid, phone text, email text, name text)
  )
  INSERT INTO imported_identifiers SELECT * FROM json_to_recordset($2) AS given (name text, "memberId" uuid, amount integer)
  ON CONFLICT (hash) DO UPDATE SET balance = excluded.balance`;

/** It checks again, under the row's lock, as the member may have signed in or named themselves since they were read. */
const FILL = `
  UPDATE members SET
    name = coalesce(members.name, given.name),
    phone = coalesce(members.phone, CASE WHEN ${UNCLAIMED} THEN given.phone END),
    email = coalesce(members.email, CASE WHEN ${UNCLAIMED} THEN given.email END)
  FROM json_to_recordset($1) AS given (id uuid, phone text, email text, name text)
  WHERE members.id = given.id AND members.status IN ('active', 'suspended')`;

const LINK = `
  WITH first_time AS (INSERT INTO imported_links SELECT unnest($1::uuid[]), $2 ON CONFLICT DO NOTHING RETURNING *)
  INSERT INTO links (member_id, partner_id, scopes, created_at) SELECT *, '{}', $3 FROM first_time ON CONFLICT DO NOTHING`;

/** Members with opening balances. One who has already joined gets what they lack, and nothing is overwritten. */
@Injectable()
export class MemberImporter implements Importer<ReadMember | Message> {
  readonly columns = {
    needed: [['phone', 'email']],
    optional: ['name', 'balance', 'firstName', 'middleName', 'lastName', 'otherPhone'],
  };

  constructor(
    private readonly dataSource: DataSource,
    private readonly ledger: Ledger,
    private readonly clock: Clock,
  ) {}

  read(rows: Row[], { scan }: ReadingRun): Promise<(ReadMember | Message)[]> {
    return mapInSlices(rows, (row) => readMember(row, scan));
  }

  importRows(read: (ReadMember | Message)[], run: ImportRun): Promise<ImportedRows> {
    const asked = read.flatMap((row) =>
      row instanceof Message ? [] : [...identifiersOf(row), ...identifiersOf({ phone: row.sparePhone })],
    );
    return this.dataSource.transaction(async (manager) => {
      // Two imports take turns, so that each sees what the other has done.
      await manager.query(
        `SELECT pg_advisory_xact_lock(4, 0), set_config('enable_seqscan', 'off', true), set_config('jit', 'off', true)`,
      );
      const plan = new MemberImportPlan(await findKnown(manager, asked, run.id), this.clock.nowMs());
      const outcomes = read.map((row) => (row instanceof Message ? { refusal: row } : plan.add(row)));
      if (isDryRun(run.options)) {
        const details = [...plan.newMembers.values(), ...plan.fills.values()].map(dryRunDetails);
        await recordDryRunRows(manager, run.id, [...plan.identifiers.values(), ...details], this.clock.now());
      } else await this.applyPlan(manager, plan, run.partner);
      const sparks = [...plan.credits.values()].reduce((sum, amount) => sum + amount, 0);
      const result = { outcomes, sparks, filledIn: plan.filledIn, contactsNotAdded: plan.contactsNotAdded };
      await run.record?.(manager, result);
      return result;
    });
  }

  understand(rows: Row[], { scan }: ImportRun): (MemberRow | Message)[] {
    return rows.map((row) => {
      const read = readMember(row, scan);
      if (read instanceof Message) return read;
      const { name, phone, email, balance } = read;
      return { name, phone, email, balance };
    });
  }

  private async applyPlan(
    manager: EntityManager,
    { newMembers, fills, identifiers, credits, members }: MemberImportPlan,
    partner: Partner | undefined,
  ): Promise<void> {
    await manager.query(WRITE, [
      JSON.stringify([...newMembers.values()]),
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
    // Last, so that members' rows are locked for as short a time as can be.
    if (fills.size > 0) await manager.query(FILL, [JSON.stringify([...fills.values()])]);
  }
}
