import { Injectable } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { AuditLog } from '../../../modules/auth/staff/audit-log.service.js';
import type { OperatorActor } from '../../../modules/auth/staff/rights.js';
import { EarningAdmin } from '../../../modules/operator/earning-admin.service.js';
import { PartnerAdmin } from '../../../modules/operator/partner-admin.service.js';
import {
  type EarningChanges,
  type EarningContext,
  type EarningContexts,
  EarningPaths,
} from '../../shared/earning/earning-context.js';
import { ConsoleContexts } from '../console-contexts.service.js';
import { consolePath } from '../layout.js';
import { PartnerFrame, PartnerSubpage } from '../partners/partner-frame.js';

/** Staff change a partner's rules and campaigns through the operators' use cases, and every change is in the audit log. */
@Injectable()
export class ConsoleEarningContexts implements EarningContexts {
  constructor(
    private readonly contexts: ConsoleContexts,
    private readonly partners: PartnerAdmin,
    private readonly earning: EarningAdmin,
    private readonly audit: AuditLog,
  ) {}

  async of(reply: FastifyReply, purpose: 'read' | 'change'): Promise<EarningContext> {
    const [context, { clientId }] = [await this.contexts.of(reply), reply.request.params as { clientId: string }];
    const by = await this.earning[purpose === 'read' ? 'readerOf' : 'drafterOf'](context.actor, clientId);
    const { partner } = await this.partners.get(context.actor, clientId);
    return {
      by,
      viewer: context,
      paths: new EarningPaths(consolePath('partners', clientId)),
      mayChange: context.can('organizations_write'),
      changes: this.changesBy(context.actor, clientId),
      frame: (body, head) =>
        head ? (
          <PartnerSubpage {...{ context, partner }} under="Earning" {...head}>
            {body}
          </PartnerSubpage>
        ) : (
          <PartnerFrame {...{ context, partner }} part="earning">
            {body}
          </PartnerFrame>
        ),
    };
  }

  private changesBy(actor: OperatorActor, clientId: string): EarningChanges {
    const { earning } = this;
    const logged = <Result,>(action: string, id: string | undefined, act: () => Promise<Result>): Promise<Result> =>
      this.audit.record(actor.name, action, { clientId, id }, act);
    return {
      addRule: (input) => logged('console add-rule', undefined, () => earning.createRule(actor, clientId, input)),
      addCampaign: (input) =>
        logged('console add-campaign', undefined, () => earning.createCampaign(actor, clientId, input)),
      editCampaign: (id, changes) =>
        logged('console edit-campaign', id, () => earning.updateCampaign(actor, clientId, id, changes)),
      endCampaign: (id) => logged('console end-campaign', id, () => earning.endCampaign(actor, clientId, id)),
    };
  }
}
