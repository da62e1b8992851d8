import { Controller, Get, HttpCode, Param, Post } from '@nestjs/common';
import { CurrentCaller, type MemberCaller, type PartnerCaller } from '../guards/caller.js';
import type { HoldReceipt, HoldView } from '../ledger/holds/hold.js';
import type { TillCodeReceipt } from '../ledger/holds/till-code.js';
import type { Outcome } from '../platform/envelope.js';
import { Access, either, keyed, member, partner } from '../platform/http/access.js';
import { JsonBody, JsonBodyIfAny } from '../platform/http/input.js';
import { HoldsService } from './holds.service.js';
import { CaptureRequest, ForMember, HoldBody, HoldRequest, Keyed } from './sparks.input.js';
import { TillCodes } from './till-codes.js';

@Controller('api/v1/sparks')
@Access(partner())
export class HoldsController {
  constructor(
    private readonly holds: HoldsService,
    private readonly tillCodes: TillCodes,
  ) {}

  @Post('till-codes')
  @Access(keyed(partner('canSpend')))
  sendCode(@CurrentCaller() caller: PartnerCaller, @JsonBody() request: ForMember): Promise<Outcome<TillCodeReceipt>> {
    return this.tillCodes.send(caller, request);
  }

  @Post('holds')
  @Access(either(keyed(partner('canSpend')), keyed(member('sparks'))))
  place(
    @CurrentCaller() caller: PartnerCaller | MemberCaller,
    @HoldBody() request: HoldRequest,
  ): Promise<Outcome<HoldReceipt>> {
    return this.holds.place(caller, request);
  }

  @Get('holds/:id')
  get(@CurrentCaller() caller: PartnerCaller, @Param('id') id: string): Promise<{ hold: HoldView }> {
    return this.holds.get(caller, id);
  }

  @Post('holds/:id/capture')
  @HttpCode(200)
  capture(
    @CurrentCaller() caller: PartnerCaller,
    @Param('id') id: string,
    @JsonBodyIfAny() request: CaptureRequest,
  ): Promise<Outcome<HoldReceipt>> {
    return this.holds.close('capture', caller, id, request);
  }

  @Post('holds/:id/release')
  @HttpCode(200)
  release(
    @CurrentCaller() caller: PartnerCaller,
    @Param('id') id: string,
    @JsonBodyIfAny() request: Keyed,
  ): Promise<Outcome<HoldReceipt>> {
    return this.holds.close('release', caller, id, request);
  }
}
