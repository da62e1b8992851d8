import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { Clock } from '../../platform/clock.js';
import { Outcome } from '../../platform/envelope.js';
import { msg, Message } from '../../platform/i18n/message.js';
import { isUuid, text } from '../../platform/input/checks.js';
import { Optional, Required, RequiredUnless } from '../../platform/input/rule.js';
import { invalidRequest, Refusal } from '../../platform/refusal.js';
import { sparksAmount } from '../ledger/amounts.js';
import type { CommandOutcome } from '../ledger/apply-command.js';
import { Ledger } from '../ledger/ledger.service.js';
import type { Earn } from '../ledger/operations/earn.js';
import type { DryRunTotals } from '../ledger/writer/batch.js';
import { localDayAt } from '../programme/calendar.js';
import { recordDryRunRows, type Importer, type ImportRun, type RowOutcome } from './importer.js';
import { isDryRun } from './options.js';
import { Cells } from './reading/cells.js';
import { readDigits, readPhone, readWhole } from './reading/figures.js';
import { lookalikesOf } from './reading/lookalikes.js';
import type { Row } from './reading/rows.js';
import { readTime } from './reading/times.js';

class EarnRow {
  @RequiredUnless('phone', text(255)) userId?: string;
  @Optional(text(255)) phone?: string;
  @Required(sparksAmount) amount!: number;
  @Required(text(255)) reference!: string;
  @Optional(text(100)) eventType?: string;
  @Optional(text(500)) reason?: string;
}

/** Looks up one reference at a time. Given a list, the planner may leave the reference out of the index condition. */
const earnWith = (reference: string): string => `
  SELECT (SELECT coalesce(merged_into, id) FROM members WHERE id = member_id) AS "memberId", amount::bigint FROM entries
  WHERE partner_id = $1 AND operation = 'earn' AND reference = ${reference}`;

/** `$3` is a dry run's ID. The look-ups are lateral so that each is by index, however the tables have grown since they were analysed. */
const WITH_REFERENCES = `
  SELECT asked AS reference, used.* FROM unnest($2::text[], $4::text[]) AS forms (asked, as_written), LATERAL (
    ${earnWith('asked')} UNION ALL ${earnWith('nullif(as_written, asked)')}
    UNION ALL SELECT member_id, amount FROM rehearsed_rows WHERE run_id = $3 AND name = asked LIMIT 1
  ) AS used`;

/** The first look-alike reference of each row `$2` under which that member has earned that amount. `$3` is a dry run's ID. */
const LOOKALIKES = `
  SELECT index, found.form FROM json_to_recordset($2) AS asked (index integer, "memberId" uuid, amount bigint, forms text[]), LATERAL (
    SELECT form FROM unnest(forms) AS form, LATERAL (
      ${earnWith('form')} UNION ALL SELECT member_id, amount FROM rehearsed_rows WHERE run_id = $3 AND name = form LIMIT 1
    ) AS used
    WHERE used."memberId" = asked."memberId" AND used.amount = asked.amount LIMIT 1
  ) AS found`;

const MEMBERS = `
  SELECT asked, (SELECT coalesce(merged_into, id) FROM members WHERE id = asked::uuid) AS id FROM unnest($1::text[]) AS asked
  UNION ALL SELECT asked, (SELECT id FROM members WHERE phone = asked) FROM unnest($2::text[]) AS asked`;

const DRY_RUN_COUNTS = `
  SELECT asked AS "memberId", counts.* FROM unnest($2::uuid[]) AS asked, LATERAL (
    SELECT day, sum(amount) AS earned FROM rehearsed_rows WHERE member_id = asked AND run_id = $1 GROUP BY day
  ) AS counts`;

type ReadEarn = EarnRow & { occurredAt: Date | undefined; asWritten: string | undefined };

/** `asWritten` is the reference with any thousands separators still in it. A till may have sent it in that form. */
type ImportedEarn = Earn & Pick<ReadEarn, 'asWritten'>;

/** A partner's earns, under all the rules of the API. A reference is unique for ever, so no row is credited twice. */
@Injectable()
export class EarnImporter implements Importer {
  readonly columns = {
    needed: [['userId', 'phone'], ['amount'], ['reference']],
    optional: ['eventType', 'reason', 'occurredAt'],
  };

  constructor(
    private readonly dataSource: DataSource,
    private readonly ledger: Ledger,
    private readonly clock: Clock,
  ) {}

  async importRows(rows: Row[], run: ImportRun): Promise<{ outcomes: RowOutcome[]; sparks: number }> {
    const read = rows.map((row) => readEarn(row, run));
    const earns = await this.commandsFor(
      read.filter((each): each is ReadEarn => !(each instanceof Message)),
      run,
    );
    const outcomes = await this.checkUsedReferences(earns, run);
    for (const [earn, outcome] of await this.checkLookalikes(
      earns.filter((each) => !outcomes.has(each)),
      run,
    ))
      outcomes.set(earn, outcome);
    const fresh = earns.filter((earn) => !outcomes.has(earn));
    const results = await (isDryRun(run.options) ? this.dryRun(fresh, run) : this.ledger.submitAll(fresh));
    const outage = results.find((result) => result instanceof Refusal && result.code === 'unavailable');
    if (outage) throw outage as Refusal;

    // A duplicate here is a row that came twice in this step, or one that another import has just credited.
    const doubles = await this.checkUsedReferences(
      fresh.filter((_, index) => results[index] instanceof Refusal && results[index].code === 'duplicate_reference'),
      run,
    );
    fresh.forEach((earn, index) => {
      const result = results[index];
      outcomes.set(earn, result instanceof Refusal ? (doubles.get(earn) ?? { refusal: result.reason }) : 'imported');
    });
    const inOrder = earns.values();
    return {
      outcomes: read.map((each) =>
        each instanceof Message ? { refusal: each } : (outcomes.get(inOrder.next().value as Earn) as RowOutcome),
      ),
      sparks: fresh.reduce((sum, earn) => sum + (outcomes.get(earn) === 'imported' ? earn.amount : 0), 0),
    };
  }

  private async commandsFor(rows: ReadEarn[], { partner }: ImportRun): Promise<ImportedEarn[]> {
    const asked = [
      rows.flatMap(({ userId }) => (userId && isUuid(userId) ? userId : [])),
      rows.flatMap(({ phone }) => phone ?? []),
    ];
    const ids = new Map(
      (await this.dataSource.query<{ asked: string; id: string | null }[]>(MEMBERS, asked)).map((row) => [
        row.asked,
        row.id,
      ]),
    );
    return rows.map(
      ({ userId, phone, amount, reference, eventType = 'import', reason = null, occurredAt, asWritten }) => {
        const [byId, byPhone] = [ids.get(userId ?? ''), ids.get(phone ?? '')];
        return {
          operation: 'earn',
          partnerId: partner?.id ?? 0,
          memberId: (userId ? byId : byPhone) ?? '',
          amount,
          occurredAt,
          asWritten,
          key: undefined,
          notes: { eventType, reason, reference, metadata: null },
          denial:
            byId && byPhone && byId !== byPhone ? invalidRequest({ phone: msg('import.phoneOfAnother') }) : undefined,
        };
      },
    );
  }

  /** The outcome on each earn whose reference has been used. */
  private async checkUsedReferences(earns: ImportedEarn[], { partner, id }: ImportRun): Promise<Map<Earn, RowOutcome>> {
    if (earns.length === 0) return new Map();
    const values = [
      partner?.id,
      earns.map(({ notes }) => notes.reference),
      id,
      earns.map(({ asWritten }) => asWritten),
    ];
    const rows = await this.dataSource.query<{ reference: string | null; memberId: string; amount: number }[]>(
      WITH_REFERENCES,
      values,
    );
    const used = new Map(rows.map((row) => [row.reference, row]));
    return new Map(
      earns.flatMap((earn): [Earn, RowOutcome][] => {
        const first = used.get(earn.notes.reference);
        if (!first) return [];
        const isSame = first.memberId === earn.memberId && first.amount === earn.amount;
        return [
          [
            earn,
            isSame
              ? 'already'
              : {
                  refusal: msg('import.referenceUsed', { amount: first.amount, memberId: first.memberId }),
                },
          ],
        ];
      }),
    );
  }

  /** The outcome of each earn that repeats one of the same member and amount, whose reference a spreadsheet has since changed. */
  private async checkLookalikes(
    earns: ImportedEarn[],
    { partner, id, options }: ImportRun,
  ): Promise<[Earn, RowOutcome][]> {
    const asked = earns.flatMap(({ memberId, amount, notes }, index) => {
      const forms = memberId ? lookalikesOf(notes.reference ?? '') : [];
      return forms.length > 0 ? { index, memberId, amount, forms } : [];
    });
    if (asked.length === 0) return [];
    const rows = await this.dataSource.query<{ index: number; form: string }[]>(LOOKALIKES, [
      partner?.id,
      JSON.stringify(asked),
      isDryRun(options) ? id : null,
    ]);
    return rows.map(({ index, form }) => {
      const earn = earns[index] as Earn;
      // Two branches may pad their receipt numbers differently, so a person decides.
      const differsInZeros = form.startsWith('0') || earn.notes.reference?.startsWith('0');
      return [earn, differsInZeros ? { refusal: msg('import.likelyRepeat', { reference: form }) } : 'already'];
    });
  }

  private async dryRun(earns: Earn[], { id, timeZone, sparks }: ImportRun): Promise<CommandOutcome[]> {
    const memberIds = [...new Set(earns.map(({ memberId }) => memberId).filter(Boolean))];
    const byDay = await this.dataSource.query<DryRunTotals['byDay']>(DRY_RUN_COUNTS, [id, memberIds]);
    const results = await this.dataSource.transaction((manager) =>
      this.ledger.dryRunWithin(manager, earns, { total: sparks, byDay }),
    );
    const accepted = earns
      .filter((_, index) => results[index] instanceof Outcome)
      .map(({ notes, memberId, amount, occurredAt }) => {
        return {
          name: notes.reference ?? '',
          memberId,
          amount,
          day: localDayAt(occurredAt?.getTime() ?? this.clock.nowMs(), timeZone).day,
        };
      });
    await recordDryRunRows(this.dataSource.manager, id, accepted, this.clock.now());
    return results;
  }
}

function readEarn(row: Row, { scan, options, timeZone }: ImportRun): ReadEarn | Message {
  const cells = new Cells(row, scan);
  const occurredAt = cells.get('occurredAt', (cell) => readTime(cell, options.dateOrder, timeZone));
  const earn = cells.as(EarnRow, {
    userId: cells.get('userId'),
    phone: cells.get('phone', readPhone),
    amount: cells.get('amount', (cell) => readWhole(cell, scan)),
    reference: cells.get('reference', readDigits),
    eventType: cells.get('eventType'),
    reason: cells.get('reason'),
  });
  return earn instanceof Message ? earn : { ...earn, occurredAt, asWritten: cells.get('reference') };
}
