import { Controller, Get, Patch, Post } from '@nestjs/common';
import type { Receipt } from '../ledger/transaction.js';
import { Verifier, type Verification } from '../ledger/verify/verifier.js';
import type { Outcome } from '../platform/envelope.js';
import { Access, operator } from '../platform/http/access.js';
import { JsonBody } from '../platform/http/input.js';
import type { ProgrammeView } from '../programme/programme.entity.js';
import { ProgrammeChanges } from '../programme/programme.input.js';
import { ProgrammeService } from '../programme/programme.service.js';
import { AdjustmentRequest } from './admin.input.js';
import { MemberAdmin } from './member-admin.js';

/** The programme's own settings, accounts and books. */
@Controller('api/v1/admin')
@Access(operator())
export class ProgrammeController {
  constructor(
    private readonly programme: ProgrammeService,
    private readonly members: MemberAdmin,
    private readonly verifier: Verifier,
  ) {}

  @Get('programme')
  async get(): Promise<{ programme: ProgrammeView }> {
    return { programme: await this.programme.get() };
  }

  @Patch('programme')
  async update(@JsonBody() changes: ProgrammeChanges): Promise<{ programme: ProgrammeView }> {
    return { programme: await this.programme.update(changes) };
  }

  @Post('adjustments')
  adjust(@JsonBody() request: AdjustmentRequest): Promise<Outcome<Receipt>> {
    return this.members.adjust(request);
  }

  @Get('ledger/verify')
  verify(): Promise<Verification> {
    return this.verifier.verify();
  }
}
