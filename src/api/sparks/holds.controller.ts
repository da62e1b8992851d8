import { Controller, Get, HttpCode, Param, Post } from '@nestjs/common';
import { ApiExtraModels } from '@nestjs/swagger';
import { CurrentCaller, type MemberCaller, type PartnerCaller } from '../../guards/caller.js';
import type { CaptureResult, HoldResult, HoldView } from '../../modules/ledger/holds/hold.js';
import type { TillCodeResult } from '../../modules/ledger/holds/till-code.js';
import { HoldsService } from '../../modules/sparks/holds.service.js';
import { CaptureRequest, HoldRequest, TillCodeRequest, TillHoldRequest } from '../../modules/sparks/sparks.input.js';
import { TillCodes } from '../../modules/sparks/till-codes.service.js';
import type { Outcome } from '../../platform/envelope.js';
import { Access, either, keyed, member, partnerOrTill } from '../../platform/http/access.js';
import { ApiErrors } from '../../platform/http/api-doc.js';
import { JsonBody, JsonBodyIfAny } from '../../platform/http/input.js';
import { KeyedRequest } from '../../platform/input/keyed-request.js';
import { HoldBody } from './bodies.js';

@Controller('api/v1/sparks')
@Access(partnerOrTill())
export class HoldsController {
  constructor(
    private readonly holds: HoldsService,
    private readonly tillCodes: TillCodes,
  ) {}

  /** Text a member a till code. The code lets the partner place one hold, up to the amount, within five minutes. */
  @Post('till-codes')
  @Access(keyed(partnerOrTill('canSpend')))
  @ApiErrors('not_found', 'not_linked', 'member_suspended', 'insufficient_balance', 'limit_reached', 'spending_locked')
  sendCode(
    @CurrentCaller() caller: PartnerCaller,
    @JsonBody() request: TillCodeRequest,
  ): Promise<Outcome<TillCodeResult>> {
    return this.tillCodes.send(caller, request);
  }

  /**
   * Set Sparks aside. With a member's token it takes a `HoldRequest`, and with a partner's credentials a
   * `TillHoldRequest`.
   */
  @Post('holds')
  @Access(either(keyed(partnerOrTill('canSpend')), keyed(member('sparks'))))
  @ApiExtraModels(HoldRequest, TillHoldRequest)
  @ApiErrors('not_found', 'not_linked', 'insufficient_balance', 'invalid_till_code', 'limit_reached', 'spending_locked')
  place(
    @CurrentCaller() caller: PartnerCaller | MemberCaller,
    @HoldBody() request: HoldRequest | TillHoldRequest,
  ): Promise<Outcome<HoldResult>> {
    return this.holds.place(caller, request);
  }

  /** Read a hold. */
  @Get('holds/:id')
  get(@CurrentCaller() caller: PartnerCaller, @Param('id') id: string): Promise<{ hold: HoldView }> {
    return this.holds.get(caller, id);
  }

  /** Spend what a hold set aside. Whatever is not captured is released. */
  @Post('holds/:id/capture')
  @HttpCode(200)
  @ApiErrors('member_suspended', 'duplicate_reference', 'insufficient_balance', 'exceeds_original', 'hold_closed')
  capture(
    @CurrentCaller() caller: PartnerCaller,
    @Param('id') id: string,
    @JsonBodyIfAny() request: CaptureRequest,
  ): Promise<Outcome<CaptureResult>> {
    return this.holds.capture(caller, id, request);
  }

  /** Release a hold. */
  @Post('holds/:id/release')
  @HttpCode(200)
  @ApiErrors('hold_closed')
  release(
    @CurrentCaller() caller: PartnerCaller,
    @Param('id') id: string,
    @JsonBodyIfAny() request: KeyedRequest,
  ): Promise<Outcome<HoldResult>> {
    return this.holds.release(caller, id, request);
  }
}
