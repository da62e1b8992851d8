import { Injectable } from '@nestjs/common';
import { Requires } from '../auth/staff/requires.decorator.js';
import type { OperatorActor } from '../auth/staff/rights.js';
import { OverviewService, type Overview } from '../finance/overview.service.js';
import type { ProgrammeView } from '../programme/programme.entity.js';
import { ProgrammeChanges } from '../programme/programme.input.js';
import { ProgrammeService } from '../programme/programme.service.js';

/** Operators' use cases for the programme as a whole. */
@Injectable()
export class ProgrammeAdmin {
  constructor(
    private readonly programme: ProgrammeService,
    private readonly overviews: OverviewService,
  ) {}

  @Requires('policies_read')
  settings(_actor: OperatorActor): Promise<ProgrammeView> {
    return this.programme.get();
  }

  @Requires('policies_write')
  update(_actor: OperatorActor, changes: ProgrammeChanges): Promise<ProgrammeView> {
    return this.programme.update(changes);
  }

  @Requires('metrics_read')
  overview(_actor: OperatorActor): Promise<Overview> {
    return this.overviews.overview();
  }
}
