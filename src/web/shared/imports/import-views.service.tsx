import { Injectable } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { Uploads } from '../../../modules/imports/uploads.service.js';
import type { PagedQuery } from '../../../platform/input/paging.js';
import type { FieldSpec, FormState } from '../../../ui/field-spec.js';
import { sendPage } from '../../../ui/send-page.js';
import { CheckPage } from './check.page.js';
import type { Checked, ImportContext } from './import-context.js';
import { ImportsPage, uploadFields } from './imports.page.js';
import { ProgressPage } from './progress.page.js';
import { DiscardedPage, ResultPage } from './result.page.js';

/** A small file is done within the first of these. */
const REFRESH_SECONDS = { atFirst: 1, later: 2 };

/** Loads and sends the pages that both a link and a refused form lead to. */
@Injectable()
export class ImportViews {
  constructor(private readonly uploads: Uploads) {}

  async uploadFields(context: ImportContext): Promise<FieldSpec[]> {
    return uploadFields(context.kinds, await context.partners?.(), await context.mappings.list());
  }

  async sendHome(reply: FastifyReply, context: ImportContext, query: PagedQuery, refused?: FormState): Promise<void> {
    const mappings = await context.mappings.list();
    const fields = uploadFields(context.kinds, await context.partners?.(), mappings);
    const history = await this.uploads.list(context.by, query);
    const state = refused ?? { values: { kind: context.kinds[0] } };
    sendPage(reply, <ImportsPage {...{ context, fields, state, mappings, history }} />);
  }

  /** The upload is read first. If it is checked again meanwhile, the page has the older `checkId`, and imports nothing. */
  async load({ by }: ImportContext, id: string): Promise<Checked> {
    const { import: upload } = await this.uploads.get(by, id);
    return { upload, ...(await this.uploads.preview(by, id)) };
  }

  async sendUpload(
    reply: FastifyReply,
    context: ImportContext,
    id: string,
    more: { refused?: FormState; wasChanged?: boolean },
  ): Promise<void> {
    const { import: upload } = await this.uploads.get(context.by, id);
    if (upload.status === 'running' || upload.status === 'arriving') {
      reply.header('refresh', REFRESH_SECONDS[upload.done === 0 ? 'atFirst' : 'later']);
      return sendPage(reply, <ProgressPage {...{ context, upload }} />);
    }
    if (upload.isCheck && upload.isExpired) return sendPage(reply, <DiscardedPage {...{ context, upload }} />);
    const { preview } = await this.uploads.preview(context.by, id);
    const Page = upload.isCheck ? CheckPage : ResultPage;
    sendPage(reply, <Page {...{ context, upload, preview }} {...more} />);
  }
}
