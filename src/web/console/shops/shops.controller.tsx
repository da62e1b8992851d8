import { Controller, Get, Param, Res, UseFilters, UseInterceptors } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import type { VNode } from 'preact';
import { AuditInterceptor } from '../../../guards/audit.interceptor.js';
import { actorOf } from '../../../guards/caller.js';
import { staff } from '../../../guards/staff-rules.js';
import { Alerts } from '../../../modules/alerts/alerts.service.js';
import { PartnerAdmin } from '../../../modules/operator/partner-admin.service.js';
import { ShopAdmin } from '../../../modules/operator/shop-admin.service.js';
import { BranchQuery, TillQuery } from '../../../modules/shops/shops.input.js';
import { Access } from '../../../platform/http/access.js';
import { sendDownload } from '../../../platform/http/download.js';
import { QueryString } from '../../../platform/http/input.js';
import { StatusBadge } from '../../../ui/badges.js';
import type { Link } from '../../../ui/navigation.js';
import { PageFilter } from '../../../ui/page.filter.js';
import { sendPage } from '../../../ui/send-page.js';
import { OpenAlertsNotice } from '../../shared/alerts/open-alerts-notice.js';
import { BranchDetails, TillDetails } from '../../shared/shops/shop-details.js';
import { branchesFile, tillsFile } from '../../shared/shops/shop-downloads.js';
import { SHOP_FILE_TITLE } from '../../shared/shops/shop-file-steps.js';
import { BranchListing, TillListing } from '../../shared/shops/shop-listings.js';
import type { ShopPaths } from '../../shared/shops/shop-paths.js';
import { branchStatusOf, TILL_STATUSES } from '../../shared/shops/shop-words.js';
import { alertsUrl } from '../alerts/alert-paths.js';
import { ConsoleContexts } from '../console-contexts.service.js';
import { CONSOLE } from '../layout.js';
import { PageActions, type PageAction } from '../page-actions.js';
import { PartnerFrame, PartnerSubpage, type PartnerProps } from '../partners/partner-frame.js';
import { recallUrl } from '../recalls/recall-paths.js';
import { consoleShopPaths } from './shop-paths.js';

@Controller(`${CONSOLE}/partners/:clientId`)
@Access(staff('organizations_read'))
@UseFilters(PageFilter)
export class ConsoleShopsController {
  constructor(
    private readonly contexts: ConsoleContexts,
    private readonly partners: PartnerAdmin,
    private readonly shops: ShopAdmin,
    private readonly alerts: Alerts,
  ) {}

  @Get('branches')
  async branches(
    @Param('clientId') clientId: string,
    @QueryString() query: BranchQuery,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const [frame, paths] = [await this.frameOf(clientId, reply), consoleShopPaths(clientId)];
    const { actor, offer } = frame.context;
    const [found, add] = [await this.shops.listBranches(actor, clientId, query), offer('add-branch', clientId)];
    sendPage(
      reply,
      <PartnerFrame {...frame} part="branches">
        <BranchListing {...found} {...{ paths, query, add }} headingEnd={addLinks(paths, add)} />
      </PartnerFrame>,
    );
  }

  @Get('branches/export')
  @UseInterceptors(AuditInterceptor)
  async exportBranches(
    @Param('clientId') clientId: string,
    @QueryString() query: BranchQuery,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const { actor, timeZone } = await this.contexts.of(reply);
    sendDownload(reply, branchesFile(await this.shops.allBranches(actor, clientId, query), timeZone));
  }

  @Get('branches/code/:code')
  async branch(
    @Param('clientId') clientId: string,
    @Param('code') code: string,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const { context, partner } = await this.frameOf(clientId, reply);
    const { branch } = await this.shops.getBranch(context.actor, clientId, code);
    const { tills } = await this.shops.listTills(context.actor, clientId, { branch: code });
    const more: PageAction[] = [
      ['edit-branch', 'Pencil', branch.code],
      branch.isActive ? ['close-branch', 'PowerOff', branch.code] : ['reopen-branch', 'Power', branch.code],
    ];
    sendPage(
      reply,
      <PartnerSubpage
        {...{ context, partner }}
        under="Branches"
        title={branch.name}
        badges={<StatusBadge of={branchStatusOf(branch)} />}
        actions={<PageActions context={context} id={clientId} main={[['add-till', 'Plus', branch.code]]} more={more} />}
      >
        <BranchDetails
          {...{ branch, tills }}
          paths={consoleShopPaths(clientId)}
          add={context.offer('add-till', clientId, branch.code)}
          linksToTransactions={context.can('people_read')}
        />
      </PartnerSubpage>,
    );
  }

  @Get('tills')
  async tills(
    @Param('clientId') clientId: string,
    @QueryString() query: TillQuery,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const [frame, paths] = [await this.frameOf(clientId, reply), consoleShopPaths(clientId)];
    const { actor, offer } = frame.context;
    const found = await this.shops.listTills(actor, clientId, query);
    const branches = await this.shops.allBranches(actor, clientId);
    const add = offer(branches.length === 0 ? 'add-branch' : 'add-till', clientId);
    sendPage(
      reply,
      <PartnerFrame {...frame} part="tills">
        <TillListing {...found} {...{ paths, query, branches, add }} headingEnd={addLinks(paths, add)} />
      </PartnerFrame>,
    );
  }

  @Get('tills/export')
  @UseInterceptors(AuditInterceptor)
  async exportTills(
    @Param('clientId') clientId: string,
    @QueryString() query: TillQuery,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const { actor, timeZone } = await this.contexts.of(reply);
    sendDownload(reply, tillsFile(await this.shops.allTills(actor, clientId, query), timeZone));
  }

  @Get('tills/:id')
  async till(@Param('clientId') clientId: string, @Param('id') id: string, @Res() reply: FastifyReply): Promise<void> {
    const { context, partner } = await this.frameOf(clientId, reply);
    const { till } = await this.shops.getTill(context.actor, clientId, id);
    const about = { clientId, tillId: till.id };
    const openAlerts = await this.alerts.countOpen(context.actor, about);
    const recall: PageAction = context.can('sparks_write') && [
      { href: recallUrl({ clientId, tillId: id }), label: 'Stop and recall' },
      'ShieldAlert',
    ];
    const more: PageAction[] = [['replace-till-secret', 'KeyRound', id], recall, ['revoke-till', 'Ban', id]];
    sendPage(
      reply,
      <PartnerSubpage
        {...{ context, partner }}
        under="Tills"
        title={till.name}
        badges={<StatusBadge of={TILL_STATUSES[till.status]} />}
        actions={
          till.revokedAt ? (
            <PageActions context={context} main={[recall]} />
          ) : (
            <PageActions context={context} id={clientId} main={[['edit-till', 'Pencil', id]]} more={more} />
          )
        }
      >
        <OpenAlertsNotice count={openAlerts} about="this till" href={alertsUrl(about)} />
        <TillDetails till={till} paths={consoleShopPaths(clientId)} linksToTransactions={context.can('people_read')} />
      </PartnerSubpage>,
    );
  }

  private async frameOf(clientId: string, reply: FastifyReply): Promise<PartnerProps> {
    const { partner } = await this.partners.get(actorOf(reply.request.caller), clientId);
    return { context: await this.contexts.of(reply), partner };
  }
}

function addLinks(paths: ShopPaths, add: Link | undefined): VNode | null {
  if (!add) return null;
  return (
    <span>
      <a href={add.href}>{add.label}</a> · <a href={paths.file}>{SHOP_FILE_TITLE}</a>
    </span>
  );
}
