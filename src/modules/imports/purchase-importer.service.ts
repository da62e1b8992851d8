import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { Clock } from '../../platform/clock.js';
import { Message, msg } from '../../platform/i18n/message.js';
import { currency, moneyFromZero } from '../../platform/input/money.js';
import { Required } from '../../platform/input/rule.js';
import { moneyText, toMoney } from '../../platform/money.js';
import { mapInSlices } from '../../platform/time-slices.js';
import { Offers } from '../earning/offers.service.js';
import type { Partner } from '../partners/partner.entity.js';
import { saleCommandOf } from '../purchases/sale-command.js';
import { OriginReader } from './earn-origins.js';
import type { Importer, ImportRun, ImportedRows, ReadingRun } from './importer.js';
import { leftOutBy } from './mapping/leave-out.js';
import { Cells } from './reading/cells.js';
import type { FileScan, Row } from './reading/rows.js';
import { readCurrency, readMoney } from './sales/money-cell.js';
import { receiptOf, scatteredReceiptsIn, splitReceiptsIn } from './sales/receipt-lines.js';
import { SaleCrediting } from './sales/sale-crediting.service.js';
import { BUYER_COLUMNS, readSaleRow, SaleFields, valuesOf, type SaleRow } from './sales/sale-rows.js';

class PurchaseFields extends SaleFields {
  @Required(moneyFromZero) total!: string;
  @Required(currency) currency!: string;
}

/** A partner's purchases: each row is a receipt with its total, which the partner's rule and campaigns price. */
@Injectable()
export class PurchaseImporter implements Importer<SaleRow<PurchaseFields> | Message> {
  readonly columns = {
    needed: [BUYER_COLUMNS, ['total'], ['reference']],
    optional: ['currency', 'occurredAt', 'time', 'otherPhone'],
  };

  constructor(
    private readonly dataSource: DataSource,
    private readonly crediting: SaleCrediting,
    private readonly offers: Offers,
    private readonly clock: Clock,
  ) {}

  async laterColumns(partner: Partner | undefined): Promise<string[]> {
    return (await OriginReader.of(this.dataSource, partner?.id)).columns;
  }

  async completeScan(scan: FileScan, rows: () => AsyncIterable<Row>): Promise<FileScan> {
    return { ...scan, scatteredReceipts: await scatteredReceiptsIn(rows, scan) };
  }

  belongTogether(row: Row, next: Row, scan: FileScan): boolean {
    const receipt = receiptOf(row, scan);
    return receipt !== undefined && receipt === receiptOf(next, scan);
  }

  async understand(rows: Row[], run: ImportRun): Promise<(object | Message)[]> {
    return (await this.read(rows, run)).map((row) => (row instanceof Message ? row : valuesOf(row)));
  }

  async importRows(rows: (SaleRow<PurchaseFields> | Message)[], run: ImportRun): Promise<ImportedRows> {
    const offer = await this.offers.of((run.partner as Partner).id);
    return this.crediting.credit(rows, run, ({ fields, occurredAt = this.clock.now() }, circumstances) => {
      const command = saleCommandOf(fields, offer, { operation: 'purchase', occurredAt, ...circumstances });
      command.isByOperator = circumstances.isByOperator;
      return {
        command,
        amount: null,
        receipt: `${fields.currency} ${moneyText(toMoney(fields.total), fields.currency)}`,
      };
    });
  }

  async read(rows: Row[], run: ReadingRun): Promise<(SaleRow<PurchaseFields> | Message)[]> {
    const origins = await OriginReader.of(this.dataSource, run.partner?.id);
    const isLeftOut = leftOutBy(run.scan.header, run.options);
    const split = splitReceiptsIn(
      rows.filter((row) => !isLeftOut(row)),
      run.scan,
    );
    return mapInSlices(rows, (row) => {
      const lines = run.scan.scatteredReceipts?.[row.line] ?? split[row.line];
      if (lines) return msg('import.receiptInLines', { rows: lines });
      const cells = new Cells(row, run.scan);
      return readSaleRow(cells, run, origins, PurchaseFields, () => readTotal(cells, run));
    });
  }
}

/** The currency is never guessed: a total in ZiG that is priced as dollars would earn many times too much. */
function readTotal(cells: Cells, { scan, options }: ReadingRun): Record<string, unknown> {
  const money = cells.get('total', (cell) => readMoney(cell, scan));
  const inColumn = cells.get('currency', readCurrency);
  const named = inColumn ?? money?.currency ?? options.currency;
  if (!named) cells.problems.currency ??= msg('import.currencyRequired');
  else if (money?.currency && money.currency !== named)
    cells.problems.total = msg('import.otherCurrency', { inTotal: money.currency, inColumn: named });
  return { total: money?.total, currency: named };
}
