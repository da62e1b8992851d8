import { Controller, Get, HttpCode, Post } from '@nestjs/common';
import { CurrentCaller, type MemberCaller, type PartnerCaller } from '../guards/caller.js';
import { Balances, type Balance } from '../ledger/balances.js';
import { Corrections } from '../ledger/corrections.js';
import { HistoryQuery } from '../ledger/history.input.js';
import { History, type HistoryPage } from '../ledger/history.js';
import type { Receipt } from '../ledger/transaction.js';
import type { Outcome } from '../platform/envelope.js';
import { Access, keyed, member, partner } from '../platform/http/access.js';
import { JsonBody, QueryString } from '../platform/http/input.js';
import { BatchBody, BatchRequest, CorrectionRequest, EarnRequest, SpendRequest } from './sparks.input.js';
import { SparksService, type BatchResult } from './sparks.service.js';

@Controller('api/v1/sparks')
export class SparksController {
  constructor(
    private readonly sparks: SparksService,
    private readonly balances: Balances,
    private readonly history: History,
    private readonly corrections: Corrections,
  ) {}

  @Post('earn')
  @Access(keyed(partner('canEarn')))
  earn(@CurrentCaller() caller: PartnerCaller, @JsonBody() request: EarnRequest): Promise<Outcome<Receipt>> {
    return this.sparks.earn(caller, request);
  }

  @Post('earn/batch')
  @HttpCode(200)
  @Access(keyed(partner('canEarn')))
  earnAll(
    @CurrentCaller() caller: PartnerCaller,
    @BatchBody() request: BatchRequest,
  ): Promise<Outcome<{ results: BatchResult[] }>> {
    return this.sparks.earnAll(caller, request);
  }

  @Post('reverse')
  @HttpCode(200)
  @Access(partner())
  reverse(@CurrentCaller() caller: PartnerCaller, @JsonBody() request: CorrectionRequest): Promise<Outcome<Receipt>> {
    return this.corrections.submit({ operation: 'reversal', ...request }, caller.partner.id);
  }

  @Post('refund')
  @HttpCode(200)
  @Access(partner())
  refund(@CurrentCaller() caller: PartnerCaller, @JsonBody() request: CorrectionRequest): Promise<Outcome<Receipt>> {
    return this.corrections.submit({ operation: 'refund', ...request }, caller.partner.id);
  }

  @Post('spend')
  @HttpCode(200)
  @Access(keyed(member('sparks')))
  spend(@CurrentCaller() caller: MemberCaller, @JsonBody() request: SpendRequest): Promise<Outcome<Receipt>> {
    return this.sparks.spend(caller, request);
  }

  @Get('balance')
  @Access(member('sparks'))
  balance(@CurrentCaller() { token }: MemberCaller): Promise<Balance> {
    return this.balances.ofMember(token.memberId);
  }

  @Get('history')
  @Access(member('sparks', 'sparks:history'))
  transactions(@CurrentCaller() { token }: MemberCaller, @QueryString() query: HistoryQuery): Promise<HistoryPage> {
    return this.history.read(token.memberId, query, token);
  }
}
