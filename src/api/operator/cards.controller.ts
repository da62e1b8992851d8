import { Get, HttpCode, Param, Post, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { OperatorController } from '../../guards/audit.interceptor.js';
import { CurrentActor } from '../../guards/caller.js';
import { operator } from '../../guards/staff-rules.js';
import type { OperatorActor } from '../../modules/auth/staff/rights.js';
import { CardAdmin, type CardResult } from '../../modules/operator/card-admin.service.js';
import { CardBatchAdmin, type MadeBatch } from '../../modules/operator/card-batch-admin.service.js';
import { CardReplacement, CardRequest, NewCardBatch } from '../../modules/operator/cards.input.js';
import type { Outcome } from '../../platform/envelope.js';
import { Access } from '../../platform/http/access.js';
import { ApiErrors, ApiTextResponse } from '../../platform/http/api-doc.js';
import { sendDownload } from '../../platform/http/download.js';
import { JsonBody, QueryString } from '../../platform/http/input.js';
import { KeyedRequest } from '../../platform/input/keyed-request.js';
import { PagedQuery } from '../../platform/input/paging.js';

@OperatorController()
export class CardsController {
  constructor(
    private readonly batches: CardBatchAdmin,
    private readonly cards: CardAdmin,
  ) {}

  /** Make a batch of plastic cards. They do nothing until they are attached to members. */
  @Post('cards')
  @Access(operator('cards_write'))
  @ApiErrors('idempotency_key_reused')
  makeBatch(@CurrentActor() actor: OperatorActor, @JsonBody() request: NewCardBatch): Promise<Outcome<MadeBatch>> {
    return this.batches.make(actor, request);
  }

  /** List the batches of cards, newest first. */
  @Get('cards/batches')
  @Access(operator('people_read'))
  listBatches(
    @CurrentActor() actor: OperatorActor,
    @QueryString() query: PagedQuery,
  ): ReturnType<CardBatchAdmin['list']> {
    return this.batches.list(actor, query);
  }

  /** Read a batch of cards. */
  @Get('cards/batches/:id')
  @Access(operator('people_read'))
  getBatch(@CurrentActor() actor: OperatorActor, @Param('id') id: string): ReturnType<CardBatchAdmin['get']> {
    return this.batches.get(actor, id);
  }

  /** Download a batch's file for the printer. */
  @Get('cards/batches/:id/export')
  @Access(operator('cards_write'))
  @ApiTextResponse('text/csv')
  async exportBatch(
    @CurrentActor() actor: OperatorActor,
    @Param('id') id: string,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    sendDownload(reply, await this.batches.file(actor, id));
  }

  /** Block a batch's unattached cards. Those that members have go on working. */
  @Post('cards/batches/:id/block')
  @HttpCode(200)
  @Access(operator('cards_write'))
  @ApiErrors('idempotency_key_reused')
  blockBatch(
    @CurrentActor() actor: OperatorActor,
    @Param('id') id: string,
    @JsonBody() request: KeyedRequest,
  ): ReturnType<CardBatchAdmin['block']> {
    return this.batches.block(actor, id, request);
  }

  /** List a member's cards, oldest first. */
  @Get('members/:id/cards')
  @Access(operator('people_read'))
  list(@CurrentActor() actor: OperatorActor, @Param('id') id: string): ReturnType<CardAdmin['list']> {
    return this.cards.list(actor, id);
  }

  /** Attach a plastic card to a member. One that is unknown, blocked or another member's is 404. */
  @Post('members/:id/cards')
  @Access(operator('people_write'))
  @ApiErrors('not_allowed', 'limit_reached', 'idempotency_key_reused')
  attach(
    @CurrentActor() actor: OperatorActor,
    @Param('id') id: string,
    @JsonBody() request: CardRequest,
  ): Promise<Outcome<CardResult>> {
    return this.cards.attach(actor, id, request);
  }

  /** Block one of a member's cards, for good. */
  @Post('members/:id/cards/block')
  @HttpCode(200)
  @Access(operator('people_write'))
  @ApiErrors('idempotency_key_reused')
  block(
    @CurrentActor() actor: OperatorActor,
    @Param('id') id: string,
    @JsonBody() request: CardRequest,
  ): Promise<Outcome<CardResult>> {
    return this.cards.block(actor, id, request);
  }

  /** Replace one of a member's cards. The old one is blocked only if the new one, which is the answer, can be given. */
  @Post('members/:id/cards/replace')
  @HttpCode(200)
  @Access(operator('people_write'))
  @ApiErrors('limit_reached', 'idempotency_key_reused')
  replace(
    @CurrentActor() actor: OperatorActor,
    @Param('id') id: string,
    @JsonBody() request: CardReplacement,
  ): Promise<Outcome<CardResult>> {
    return this.cards.replace(actor, id, request);
  }
}
