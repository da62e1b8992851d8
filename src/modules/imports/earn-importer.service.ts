import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { Message } from '../../platform/i18n/message.js';
import { text } from '../../platform/input/checks.js';
import { Optional, Required } from '../../platform/input/rule.js';
import { mapInSlices } from '../../platform/time-slices.js';
import { sparksAmount } from '../ledger/amounts.js';
import type { Partner } from '../partners/partner.entity.js';
import { OriginReader } from './earn-origins.js';
import type { Importer, ImportRun, ImportedRows, ReadingRun } from './importer.js';
import { Cells } from './reading/cells.js';
import { readWhole } from './reading/figures.js';
import type { Row } from './reading/rows.js';
import { SaleCrediting } from './sales/sale-crediting.service.js';
import { BUYER_COLUMNS, readSaleRow, SaleFields, valuesOf, type SaleRow } from './sales/sale-rows.js';

class EarnFields extends SaleFields {
  @Required(sparksAmount) amount!: number;
  @Optional(text(100)) eventType?: string;
  @Optional(text(500)) reason?: string;
}

/** A partner's earns: each row gives its own Sparks. */
@Injectable()
export class EarnImporter implements Importer<SaleRow<EarnFields> | Message> {
  readonly columns = {
    needed: [BUYER_COLUMNS, ['amount'], ['reference']],
    optional: ['eventType', 'reason', 'occurredAt', 'time', 'otherPhone'],
  };

  constructor(
    private readonly dataSource: DataSource,
    private readonly crediting: SaleCrediting,
  ) {}

  async laterColumns(partner: Partner | undefined): Promise<string[]> {
    return (await OriginReader.of(this.dataSource, partner?.id)).columns;
  }

  async understand(rows: Row[], run: ImportRun): Promise<(object | Message)[]> {
    return (await this.read(rows, run)).map((row) => (row instanceof Message ? row : valuesOf(row)));
  }

  async importRows(rows: (SaleRow<EarnFields> | Message)[], run: ImportRun): Promise<ImportedRows> {
    return this.crediting.credit(rows, run, ({ fields, occurredAt }, circumstances) => {
      const { amount, reference, eventType = 'import', reason = null } = fields;
      const notes = { eventType, reason, reference, metadata: null };
      return {
        command: { operation: 'earn', amount, occurredAt, key: undefined, notes, ...circumstances },
        amount,
        receipt: null,
      };
    });
  }

  async read(rows: Row[], run: ReadingRun): Promise<(SaleRow<EarnFields> | Message)[]> {
    const origins = await OriginReader.of(this.dataSource, run.partner?.id);
    return mapInSlices(rows, (row) => {
      const cells = new Cells(row, run.scan);
      return readSaleRow(cells, run, origins, EarnFields, () => ({
        amount: cells.get('amount', (cell) => readWhole(cell, run.scan)),
        eventType: cells.get('eventType'),
        reason: cells.get('reason'),
      }));
    });
  }
}
