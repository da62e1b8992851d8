import { Readable } from 'node:stream';
import { Injectable } from '@nestjs/common';
import { csvFile, type CsvColumns } from '../../platform/csv.js';
import { Outcome } from '../../platform/envelope.js';
import type { KeyedRequest } from '../../platform/input/keyed-request.js';
import type { PagedQuery, Pagination } from '../../platform/input/paging.js';
import { KeyedWrites, type KeyedWrite } from '../../platform/keyed-writes.service.js';
import { Requires } from '../auth/staff/requires.decorator.js';
import { operatorKeyScope, type OperatorActor } from '../auth/staff/rights.js';
import { CardBatches, type BatchCard, type CardBatch } from '../cards/card-batches.service.js';
import { formatCardNumber } from '../cards/card-number.js';
import type { NewCardBatch } from './cards.input.js';

export interface MadeBatch {
  batch: CardBatch;
  /** The numbers, in the order of the printer's file. */
  cards: string[];
}

const COLUMNS: CsvColumns<BatchCard> = {
  number: ({ number }) => number,
  printed: ({ number }) => formatCardNumber(number),
  status: ({ status }) => status,
};

function keyed(actor: OperatorActor, action: string, input: KeyedRequest & { id?: string }): KeyedWrite {
  return { scope: operatorKeyScope(actor), key: input.idempotencyKey, action, input };
}

/** Whoever has the number of an unattached card can claim it, so only `cards_write` shows a batch's numbers. */
@Injectable()
export class CardBatchAdmin {
  constructor(
    private readonly batches: CardBatches,
    private readonly writes: KeyedWrites,
  ) {}

  @Requires('cards_write')
  async make(actor: OperatorActor, request: NewCardBatch): Promise<Outcome<MadeBatch>> {
    const { data: id, isReplay } = await this.writes.run(keyed(actor, 'cards.make', request), (manager) =>
      this.batches.make(manager, request.count, request.name ?? null),
    );
    const batch = await this.batches.get(id);
    return new Outcome({ batch, cards: (await this.batches.cardsIn(batch)).map(({ number }) => number) }, isReplay);
  }

  @Requires('people_read')
  async list(_actor: OperatorActor, query: PagedQuery): Promise<{ batches: CardBatch[]; pagination: Pagination }> {
    const { items, pagination } = await this.batches.page(query);
    return { batches: items, pagination };
  }

  @Requires('people_read')
  async get(_actor: OperatorActor, id: string): Promise<{ batch: CardBatch }> {
    return { batch: await this.batches.get(id) };
  }

  @Requires('cards_write')
  async file(
    _actor: OperatorActor,
    id: string,
  ): Promise<{ name: string; format: 'csv'; body: AsyncGenerator<string> }> {
    const batch = await this.batches.get(id);
    const body = csvFile(COLUMNS, Readable.from(await this.batches.cardsIn(batch)));
    return { name: `cards-${batch.id.slice(0, 8)}`, format: 'csv', body };
  }

  @Requires('cards_write')
  async block(actor: OperatorActor, id: string, request: KeyedRequest): Promise<Outcome<{ batch: CardBatch }>> {
    const batch = await this.batches.get(id);
    const { isReplay } = await this.writes.run(keyed(actor, 'cards.blockBatch', { ...request, id }), (manager) =>
      this.batches.blockUnattached(manager, batch),
    );
    return new Outcome(await this.get(actor, id), isReplay);
  }
}
