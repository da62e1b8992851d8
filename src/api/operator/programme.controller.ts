import { Get, Patch } from '@nestjs/common';
import { OperatorController } from '../../guards/audit.interceptor.js';
import { operator } from '../../guards/staff-rules.js';
import { OverviewService, type Overview } from '../../modules/finance/overview.service.js';
import { Verifier, type Verification } from '../../modules/ledger/verify/verifier.service.js';
import type { ProgrammeView } from '../../modules/programme/programme.entity.js';
import { ProgrammeChanges } from '../../modules/programme/programme.input.js';
import { ProgrammeService } from '../../modules/programme/programme.service.js';
import { Access } from '../../platform/http/access.js';
import { JsonBody } from '../../platform/http/input.js';

/** The programme's own settings and books. */
@OperatorController()
export class ProgrammeController {
  constructor(
    private readonly programme: ProgrammeService,
    private readonly verifier: Verifier,
    private readonly metrics: OverviewService,
  ) {}

  /** Read the programme's settings. */
  @Get('programme')
  @Access(operator('policies_read'))
  async get(): Promise<{ programme: ProgrammeView }> {
    return { programme: await this.programme.get() };
  }

  /** Change the programme's settings. */
  @Patch('programme')
  @Access(operator('policies_write'))
  async update(@JsonBody() changes: ProgrammeChanges): Promise<{ programme: ProgrammeView }> {
    return { programme: await this.programme.update(changes) };
  }

  /** Read the console's overview. Figures that are slow to work out are kept for five minutes: see `asOf`. */
  @Get('metrics')
  @Access(operator('metrics_read'))
  async figures(): Promise<{ metrics: Overview }> {
    return { metrics: await this.metrics.overview() };
  }

  /** Check the books. The answer has the first 100 problems. */
  @Get('ledger/verify')
  @Access(operator('books_read'))
  verify(): Promise<Verification> {
    return this.verifier.verify();
  }
}
