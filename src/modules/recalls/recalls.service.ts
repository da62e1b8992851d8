import { Injectable } from '@nestjs/common';
import { DataSource, type EntityManager } from 'typeorm';
import { Clock, DAY_MS } from '../../platform/clock.js';
import { readKeysetPage } from '../../platform/database/keyset.js';
import { Snapshots } from '../../platform/database/snapshots.service.js';
import type { Outcome } from '../../platform/envelope.js';
import { msg } from '../../platform/i18n/message.js';
import { KeyedWrites } from '../../platform/keyed-writes.service.js';
import { invalidRequest, notFound, Refusal } from '../../platform/refusal.js';
import { withChanges } from '../auth/staff/audit-changes.js';
import { Requires } from '../auth/staff/requires.decorator.js';
import { operatorKeyScope, type OperatorActor } from '../auth/staff/rights.js';
import { timeOrderedUuid } from '../ledger/entry-id.js';
import { ledgerTimeMs, type WrittenAccount } from '../ledger/ledger-time.js';
import { accountIdsOf } from '../members/member.entity.js';
import { MembersService } from '../members/members.service.js';
import { PartnersService } from '../partners/partners.service.js';
import { parseRangeBound } from '../programme/date-ranges.js';
import { ProgrammeService } from '../programme/programme.service.js';
import { RecallMessages } from './recall-messages.service.js';
import { endRecall, readRecall, SELECT_RECALLS } from './recall-rows.js';
import { NOTHING, requireNotAimedAt, viewRecall } from './recall.js';
import type { Recall, RecallFigures, RecallPreview, RecallView, Selection } from './recall.js';
import type { RecallOrder, RecallScope, RecallsQuery } from './recalls.input.js';
import { survey } from './selection-sql.js';

const PER_PAGE = 25;
const MAX_UNFINISHED = 20;

/** What a member of staff has set going at a partner with no second person. */
const RECALLED_ALONE = `
  SELECT coalesce(sum((CASE WHEN status = 'running' THEN expected ELSE taken END ->> 'sparks')::bigint), 0)::bigint AS sparks
  FROM recalls WHERE partner_id = $1 AND asked_by = $2 AND approval IS NULL AND created_at > $3`;

export interface RecallList {
  recalls: RecallView[];
  /** The `after` of the next page, if there is one. */
  next: string | null;
  /** The `before` of the previous page, if there is one. */
  previous: string | null;
}

interface Plan {
  preview: Omit<RecallPreview, 'needsSecondPerson'>;
  selection: Selection;
  expected: RecallFigures;
  firstNumber: number | null;
  includesAsker: boolean;
}

/** Operators' use cases for taking back many of a partner's earns at once. `RecallJob` does the work. */
@Injectable()
export class Recalls {
  constructor(
    private readonly dataSource: DataSource,
    private readonly snapshots: Snapshots,
    private readonly keyedWrites: KeyedWrites,
    private readonly partners: PartnersService,
    private readonly members: MembersService,
    private readonly programme: ProgrammeService,
    private readonly messages: RecallMessages,
    private readonly clock: Clock,
  ) {}

  /** Give its `upTo` to `start`, which then takes no earn that was not shown. */
  @Requires('sparks_write')
  async preview(actor: OperatorActor, scope: RecallScope): Promise<{ recall: RecallPreview }> {
    const plan = await this.plan(actor, scope);
    return {
      recall: { ...plan.preview, needsSecondPerson: await this.mustWait(this.dataSource.manager, plan, actor) },
    };
  }

  /** The end of a range that is to include every earn so far, even those that a node whose clock is ahead recorded. */
  @Requires('sparks_write')
  async presentTime(_actor: OperatorActor, clientId: string): Promise<Date> {
    const accounts = await this.dataSource.query<WrittenAccount[]>(
      'SELECT written_at_ms AS "writtenAtMs" FROM partner_accounts JOIN partners ON id = partner_id WHERE client_id = $1',
      [clientId],
    );
    return new Date(ledgerTimeMs(this.clock.nowMs(), accounts));
  }

  /** Fixes which earns are in it. One that finds nothing to take is `done` at once. */
  @Requires('sparks_write')
  async start(actor: OperatorActor, order: RecallOrder): Promise<Outcome<{ recall: RecallView }>> {
    const { idempotencyKey: key, clientId, from, to, tillId, userId, upTo } = order;
    const input = [clientId, from, to, tillId, userId, upTo];
    const write = { scope: operatorKeyScope(actor), key, action: 'recalls.start', input };
    const replay = await this.keyedWrites.findReplay<{ recall: RecallView }>(write);
    if (replay) return replay;
    const plan = await this.plan(actor, order);
    return this.keyedWrites.run(write, async (manager) => {
      await requireRoom(manager, plan.selection.partnerId);
      const id = await this.insert(manager, plan, actor, order.reason);
      return { recall: viewRecall(await readRecall(manager, id)) };
    });
  }

  @Requires('people_read')
  async get(_actor: OperatorActor, id: string): Promise<{ recall: RecallView }> {
    return { recall: viewRecall(await readRecall(this.dataSource.manager, id)) };
  }

  /** Newest first. */
  @Requires('people_read')
  async list(_actor: OperatorActor, query: RecallsQuery): Promise<RecallList> {
    const partner = query.clientId === undefined ? undefined : await this.partners.get(query.clientId);
    const page = await readKeysetPage(query, PER_PAGE, ({ beyond, isBackward, limit }) =>
      this.dataSource.query<Recall[]>(
        `${SELECT_RECALLS}
         WHERE ($1::integer IS NULL OR recalls.partner_id = $1) AND ($2::text IS NULL OR status = $2)
           AND ($3::uuid IS NULL OR recalls.id ${isBackward ? '>' : '<'} $3)
         ORDER BY recalls.id ${isBackward ? 'ASC' : 'DESC'} LIMIT ${limit}`,
        [partner?.id, query.status, beyond],
      ),
    );
    return { recalls: page.rows.map(viewRecall), next: page.next ?? null, previous: page.previous ?? null };
  }

  /** Ends a running recall after its present step. What it has taken back stays so. */
  @Requires('sparks_write')
  stop(actor: OperatorActor, id: string): Promise<{ recall: RecallView }> {
    return this.dataSource.transaction(async (manager) => {
      const recall = await readRecall(manager, id, { lock: true });
      if (recall.status === 'stopped') return withChanges({ recall: viewRecall(recall) }, []);
      if (recall.status !== 'running')
        throw new Refusal('not_allowed', msg('recall.notRunning', { status: recall.status }));
      requireNotAimedAt(recall, actor);
      await endRecall(manager, id, 'stopped', this.clock.now());
      await this.messages.ended(manager, recall);
      return { recall: viewRecall(await readRecall(manager, id)) };
    });
  }

  private async plan(actor: OperatorActor, scope: RecallScope): Promise<Plan> {
    const { timeZone } = await this.programme.get();
    const [from, to] = [parseRangeBound(scope.from, 'first', timeZone), parseRangeBound(scope.to, 'last', timeZone)];
    if (to < from) throw invalidRequest({ to: msg('recall.endsBeforeStart') });
    const { id: partnerId, clientId, name: partnerName } = await this.partners.get(scope.clientId);
    const till = typeof scope.tillId === 'string' ? await this.tillOf(partnerId, scope.tillId) : undefined;
    const member = typeof scope.userId === 'string' ? await this.members.get(scope.userId) : undefined;
    const [{ entryCount }] = await this.dataSource.query<[{ entryCount: number }]>(
      'SELECT entry_count AS "entryCount" FROM partner_accounts WHERE partner_id = $1',
      [partnerId],
    );
    const upTo = Math.min(entryCount, scope.upTo ?? Infinity);
    const accountIds = member ? accountIdsOf(member) : null;
    const selection = { partnerId, tillRowId: till?.id ?? null, accountIds, from, to, upTo };
    const { firstNumber, includesAsker, ...expected } = await this.snapshots.read((client) =>
      survey(client, selection, actor.memberId),
    );
    const preview: Plan['preview'] = {
      ...{ id: null, status: 'dry_run', ...expected, clientId, partnerName },
      ...{ tillId: scope.tillId ?? null, tillName: till?.name ?? null, userId: member?.id ?? null },
      ...{ from: from.toISOString(), to: to.toISOString(), upTo },
    };
    return { preview, selection, expected, firstNumber, includesAsker };
  }

  /** Any recall can be cut into small ones, so the asker's others of the last day count too. */
  private async mustWait(manager: EntityManager, plan: Plan, actor: OperatorActor): Promise<boolean> {
    // As with top-ups, only staff wait. Whoever can make a key can also change the threshold.
    if (actor.memberId === undefined || plan.firstNumber === null) return false;
    const values = [plan.selection.partnerId, actor.name, this.clock.after(-DAY_MS)];
    const [{ sparks }] = await manager.query<[{ sparks: number }]>(RECALLED_ALONE, values);
    const { recallSecondPersonAbove } = await this.programme.get(manager);
    return plan.includesAsker || sparks + plan.expected.sparks > recallSecondPersonAbove;
  }

  private async tillOf(partnerId: number, tillId: string): Promise<{ id: number; name: string }> {
    const [till] = await this.dataSource.query<{ id: number; name: string }[]>(
      'SELECT id, name FROM tills WHERE partner_id = $1 AND public_id = $2',
      [partnerId, tillId],
    );
    if (!till) throw notFound('till');
    return till;
  }

  private async insert(manager: EntityManager, plan: Plan, actor: OperatorActor, reason: string): Promise<string> {
    const { preview, selection, expected, firstNumber } = plan;
    const now = this.clock.now();
    const status = (await this.mustWait(manager, plan, actor)) ? 'pending' : firstNumber === null ? 'done' : 'running';
    const row = {
      id: timeOrderedUuid(now.getTime()),
      partner_id: selection.partnerId,
      till_id: selection.tillRowId,
      member_id: preview.userId,
      account_ids: selection.accountIds,
      recorded_from: selection.from,
      recorded_to: selection.to,
      done_up_to: firstNumber === null ? selection.upTo : firstNumber - 1,
      up_to: selection.upTo,
      expected,
      taken: NOTHING,
      reason,
      status,
      approval: status === 'pending' ? status : null,
      asked_by: actor.name,
      created_at: now,
      ended_at: status === 'done' ? now : null,
    };
    const places = Object.keys(row).map((_, index) => `$${index + 1}`);
    await manager.query(
      `INSERT INTO recalls (${Object.keys(row).join()}) VALUES (${places.join()})`,
      Object.values(row),
    );
    return row.id;
  }
}

async function requireRoom(manager: EntityManager, partnerId: number): Promise<void> {
  await manager.query(`SELECT pg_advisory_xact_lock(hashtext('new recalls'), $1)`, [partnerId]);
  const [{ count }] = await manager.query<[{ count: number }]>(
    `SELECT count(*) FROM recalls WHERE partner_id = $1 AND status IN ('pending', 'running')`,
    [partnerId],
  );
  if (count >= MAX_UNFINISHED) throw new Refusal('not_allowed', msg('recall.tooMany', { max: MAX_UNFINISHED }));
}
