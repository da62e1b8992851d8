import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { Clock } from '../../../platform/clock.js';
import { Message, msg } from '../../../platform/i18n/message.js';
import { invalidRequest, Refusal } from '../../../platform/refusal.js';
import type { CommandOutcome } from '../../ledger/apply-command.js';
import { Ledger } from '../../ledger/ledger.service.js';
import type { Earn } from '../../ledger/operations/earn.js';
import type { PurchaseResult } from '../../ledger/purchases/purchase.js';
import type { Partner } from '../../partners/partner.entity.js';
import type { ImportedRows, ImportRun, RowOutcome } from '../importer.js';
import { allowsRepeats, isDryRun } from '../options.js';
import { findBuyers } from './buyers.js';
import { byIndex } from './by-index.js';
import { readTotals, recordDryRun } from './dry-run.js';
import { findCredited } from './interrupted.js';
import { keyLongAccounts } from './reference-keys.js';
import { findRepeats } from './repeats.js';
import type { SaleFields, SaleRow } from './sale-rows.js';
import type { ImportedSale } from './sale.js';
import { partsOf, withoutLaterTwins } from './waves.js';

/** What a command has of its row, whether it is an earn or a purchase. */
export type Circumstances = Pick<Earn, 'partnerId' | 'memberId' | 'origin' | 'denial' | 'isByOperator'>;

type CommandMaker<Fields extends SaleFields> = (
  row: SaleRow<Fields>,
  circumstances: Circumstances,
) => Pick<ImportedSale, 'command' | 'amount' | 'receipt'>;

/** One partner's imports take turns, so that each sees what the other has credited. No till takes this lock. */
const TAKE_TURN = `SELECT pg_advisory_xact_lock(hashtext('imported sales'), $1)`;

/** Credits a step's earns or purchases under all the rules of the API, and none of them twice. */
@Injectable()
export class SaleCrediting {
  constructor(
    private readonly dataSource: DataSource,
    private readonly ledger: Ledger,
    private readonly clock: Clock,
  ) {}

  async credit<Fields extends SaleFields>(
    rows: (SaleRow<Fields> | Message)[],
    run: ImportRun,
    commandOf: CommandMaker<Fields>,
  ): Promise<ImportedRows> {
    const sales = await this.salesOf(rows, run, commandOf);
    const tally = await this.tallySoFar(sales, run);
    let waiting = sales.filter((sale): sale is ImportedSale => !(sale instanceof Message || tally.outcomes.has(sale)));
    while (waiting.length > 0) {
      const wave = withoutLaterTwins(waiting);
      await (isDryRun(run.options) ? this.dryRun(wave, run, tally) : this.submit(wave, run, tally));
      waiting = waiting.filter((sale) => !tally.outcomes.has(sale));
    }
    return {
      outcomes: sales.map((sale) =>
        sale instanceof Message ? { refusal: sale } : (tally.outcomes.get(sale) as RowOutcome),
      ),
      sparks: tally.sparks,
      unknownBranches: [...tally.outcomes].filter(([sale, outcome]) => sale.hasUnknownBranch && outcome === 'imported')
        .length,
    };
  }

  /** It starts with whatever an interrupted try at this step has credited. */
  private async tallySoFar(sales: (ImportedSale | Message)[], run: ImportRun): Promise<Tally> {
    const places = new Map(sales.map((sale, place) => [sale, place]));
    const intend = async (fresh: ImportedSale[]): Promise<void> => {
      if (fresh.length > 0) await run.intend?.(fresh.map((sale) => places.get(sale) as number));
    };
    const tally: Tally = { outcomes: new Map(), sparks: 0, intend };
    const intended = (run.intended ?? [])
      .map((place) => sales[place])
      .filter((sale): sale is ImportedSale => sale !== undefined && !(sale instanceof Message));
    if (intended.length === 0) return tally;
    for (const [sale, sparks] of await byIndex(this.dataSource, (client) =>
      findCredited(client, scopeOf(run), intended),
    )) {
      tally.outcomes.set(sale, 'imported');
      tally.sparks += sparks;
    }
    return tally;
  }

  private async salesOf<Fields extends SaleFields>(
    rows: (SaleRow<Fields> | Message)[],
    run: ImportRun,
    commandOf: CommandMaker<Fields>,
  ): Promise<(ImportedSale | Message)[]> {
    const [partnerId, isByOperator] = [(run.partner as Partner).id, !run.isByPartner];
    const named = rows.flatMap((row) => (row instanceof Message ? [] : row.buyer));
    const buyers = await byIndex(this.dataSource, (client) => findBuyers(client, { partnerId, isByOperator }, named));
    await keyLongAccounts(
      this.dataSource,
      partnerId,
      [...new Set(buyers.values())].flatMap(({ accounts }) => accounts),
    );
    return rows.map((row) => {
      if (row instanceof Message) return row;
      const { userId, phone, sparePhone, card, email } = row.buyer;
      const { branch, cashier, hasUnknownBranch } = row.origin;
      const [buyer, second] = [
        buyers.get(userId ?? phone ?? card ?? email) ?? buyers.get(sparePhone),
        buyers.get(phone ?? email),
      ];
      const { command, amount, receipt } = commandOf(row, {
        partnerId,
        isByOperator,
        memberId: buyer?.id ?? '',
        origin: branch || cashier ? { partnerId, namedBranch: branch?.code, cashier } : undefined,
        denial: buyer && second && buyer !== second ? twoBuyers(phone) : undefined,
      });
      return {
        command,
        amount,
        receipt,
        reference: row.fields.reference,
        asWritten: row.asWritten,
        branchId: branch?.id ?? null,
        hasUnknownBranch,
        memberId: buyer?.id ?? null,
        accounts: buyer?.accounts ?? [],
      };
    });
  }

  /** The transaction only holds the turn. The sales go through the ledger's queue, where they wait as a batch would. */
  private async submit(sales: ImportedSale[], run: ImportRun, tally: Tally): Promise<void> {
    await byIndex(this.dataSource, async (client) => {
      const scope = scopeOf(run);
      await client.query(TAKE_TURN, [scope.partnerId]);
      const repeats: [ImportedSale, RowOutcome][] = [];
      const fresh: ImportedSale[] = [];
      const submitted: Promise<CommandOutcome[]>[] = [];
      try {
        for (const part of partsOf(sales)) {
          const found = await findRepeats(client, scope, part);
          const unseen = part.filter((sale) => !found.has(sale));
          repeats.push(...found);
          fresh.push(...unseen);
          await tally.intend(unseen);
          const committing = this.ledger.submitAll(unseen.map(({ command }) => command));
          committing.catch(() => undefined);
          submitted.push(committing);
        }
      } finally {
        // Also after a failure, neither the turn nor the try may end while its sales are queued.
        await Promise.allSettled(submitted);
      }
      const results = (await Promise.all(submitted)).flat();
      const outage = results.find((result) => result instanceof Refusal && result.code === 'unavailable');
      if (outage) throw outage as Refusal;
      const duplicates = duplicatesAmong(fresh, results);
      count(tally, fresh, results, [
        ...repeats,
        ...(duplicates.length > 0 ? await findRepeats(client, scope, duplicates) : []),
      ]);
    });
  }

  private async dryRun(sales: ImportedSale[], run: ImportRun, tally: Tally): Promise<void> {
    const find = (some: ImportedSale[]): Promise<Map<ImportedSale, RowOutcome>> =>
      byIndex(this.dataSource, (client) => findRepeats(client, scopeOf(run), some));
    const repeats = await find(sales);
    const fresh = sales.filter((sale) => !repeats.has(sale));
    await tally.intend(fresh);
    const totals = await byIndex(this.dataSource, (client) =>
      readTotals(client, run.id, fresh, run.sparks + tally.sparks),
    );
    const commands = fresh.map(({ command }) => command);
    const results = await this.dataSource.transaction((manager) => this.ledger.dryRunWithin(manager, commands, totals));
    const accepted = fresh.flatMap((sale, index) => {
      const result = results[index] as CommandOutcome;
      return result instanceof Refusal ? [] : { sale, sparks: sparksOf(sale, result) };
    });
    await recordDryRun(this.dataSource.manager, run.id, accepted, totals, this.clock.now());
    const duplicates = duplicatesAmong(fresh, results);
    count(tally, fresh, results, [...repeats, ...(duplicates.length > 0 ? await find(duplicates) : [])]);
  }
}

interface Tally {
  outcomes: Map<ImportedSale, RowOutcome>;
  sparks: number;
  /** Notes the sales that are about to be written. */
  intend(fresh: ImportedSale[]): Promise<void>;
}

const scopeOf = ({ id, partner, options }: ImportRun): Parameters<typeof findRepeats>[1] => ({
  partnerId: (partner as Partner).id,
  dryRunId: isDryRun(options) ? id : null,
  allowsRepeats: allowsRepeats(options),
});

const twoBuyers = (phone: string | undefined): Refusal =>
  invalidRequest(phone ? { phone: msg('import.phoneOfAnother') } : { email: msg('import.emailOfAnother') });

const sparksOf = ({ amount }: ImportedSale, { data }: Exclude<CommandOutcome, Refusal>): number =>
  amount ?? (data as PurchaseResult).purchase.sparks;

/** A duplicate is a row that came twice in this step, or one that a till has just sent. */
const duplicatesAmong = (sales: ImportedSale[], results: CommandOutcome[]): ImportedSale[] =>
  sales.filter((_, index) => results[index] instanceof Refusal && results[index].code === 'duplicate_reference');

function count(
  tally: Tally,
  sales: ImportedSale[],
  results: CommandOutcome[],
  repeats: [ImportedSale, RowOutcome][],
): void {
  sales.forEach((sale, index) => {
    const result = results[index] as CommandOutcome;
    tally.outcomes.set(sale, result instanceof Refusal ? { refusal: result.reason } : 'imported');
    if (!(result instanceof Refusal)) tally.sparks += sparksOf(sale, result);
  });
  for (const [sale, outcome] of repeats) tally.outcomes.set(sale, outcome);
}
