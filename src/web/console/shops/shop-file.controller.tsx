import { Controller, Get, Param, Post, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import type { VNode } from 'preact';
import { actorOf, PostedForm } from '../../../guards/caller.js';
import { staff } from '../../../guards/staff-rules.js';
import type { FormSubmission } from '../../../modules/auth/sign-in/forms.service.js';
import { AuditLog } from '../../../modules/auth/staff/audit-log.service.js';
import { PartnerAdmin } from '../../../modules/operator/partner-admin.service.js';
import { ShopAdmin } from '../../../modules/operator/shop-admin.service.js';
import { Access } from '../../../platform/http/access.js';
import { sendDownload } from '../../../platform/http/download.js';
import { submitForm } from '../../../ui/form-handling.js';
import { PageFilter } from '../../../ui/page.filter.js';
import { seeOther, sendPage } from '../../../ui/send-page.js';
import { SHOP_TEMPLATE } from '../../shared/shops/shop-downloads.js';
import {
  importedWords,
  SHOP_FILE_TITLE,
  ShopFileConfirmation,
  ShopFileSecrets,
  ShopFileUpload,
  type UploadState,
} from '../../shared/shops/shop-file-steps.js';
import { ShopFileUploads } from '../../shared/shops/shop-file-uploads.service.js';
import { ConsoleContexts } from '../console-contexts.service.js';
import { CONSOLE, type ConsoleContext } from '../layout.js';
import { PartnerSubpage } from '../partners/partner-frame.js';
import { consoleShopPaths } from './shop-paths.js';

/** The first page and the template show nothing that a reader may not see. */
const READER = staff('organizations_read');

@Controller(`${CONSOLE}/partners/:clientId/tills/import`)
@Access(staff('organizations_write'))
@UseFilters(PageFilter)
export class ConsoleShopFileController {
  constructor(
    private readonly contexts: ConsoleContexts,
    private readonly partners: PartnerAdmin,
    private readonly shops: ShopAdmin,
    private readonly uploads: ShopFileUploads,
    private readonly audit: AuditLog,
  ) {}

  @Get()
  @Access(READER)
  show(@Param('clientId') clientId: string, @Res() reply: FastifyReply): Promise<void> {
    return this.sendUpload(reply, clientId, {});
  }

  @Post()
  @Access(staff('organizations_write', { isUpload: true }))
  async upload(@Param('clientId') clientId: string, @Res() reply: FastifyReply): Promise<void> {
    const actor = actorOf(reply.request.caller);
    const state = await this.uploads.receive(reply, (file) => this.shops.checkFile(actor, clientId, file));
    if (state) await this.sendUpload(reply, clientId, state);
  }

  @Get('template')
  @Access(READER)
  async template(@Param('clientId') clientId: string, @Res() reply: FastifyReply): Promise<void> {
    await this.partners.get(actorOf(reply.request.caller), clientId);
    sendDownload(reply, SHOP_TEMPLATE);
  }

  @Get(':id')
  preview(@Param('clientId') clientId: string, @Param('id') id: string, @Res() reply: FastifyReply): Promise<void> {
    return this.sendPreview(reply, clientId, id);
  }

  @Post(':id')
  async confirm(
    @Param('clientId') clientId: string,
    @Param('id') id: string,
    @PostedForm() form: FormSubmission,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    const [actor, paths] = [actorOf(reply.request.caller), consoleShopPaths(clientId)];
    const state = await submitForm(reply, [], form, async () => {
      const imported = await this.audit.record(actor.name, 'console import-shops', { clientId }, () =>
        this.shops.confirmFile(actor, clientId, id, form.field('tag')),
      );
      if (imported.tills.length === 0) return seeOther(reply, paths.branches, importedWords(imported));
      await this.send(reply, clientId, () => <ShopFileSecrets {...{ paths, imported }} />);
    });
    if (state) await this.sendPreview(reply, clientId, id, state.failure);
  }

  private sendUpload(reply: FastifyReply, clientId: string, state: UploadState): Promise<void> {
    const paths = consoleShopPaths(clientId);
    return this.send(reply, clientId, ({ formTo }) => (
      <ShopFileUpload {...state} paths={paths} form={formTo(paths.file)} />
    ));
  }

  private async sendPreview(reply: FastifyReply, clientId: string, id: string, failure?: string): Promise<void> {
    const paths = consoleShopPaths(clientId);
    const preview = await this.shops.previewFile(actorOf(reply.request.caller), clientId, id);
    await this.send(reply, clientId, ({ formTo }) => (
      <ShopFileConfirmation {...{ paths, preview, failure }} form={formTo(`${paths.file}/${id}`)} />
    ));
  }

  private async send(reply: FastifyReply, clientId: string, step: (context: ConsoleContext) => VNode): Promise<void> {
    const context = await this.contexts.of(reply);
    const { partner } = await this.partners.get(context.actor, clientId);
    sendPage(
      reply,
      <PartnerSubpage {...{ context, partner }} under="Tills" title={SHOP_FILE_TITLE}>
        {step(context)}
      </PartnerSubpage>,
    );
  }
}
