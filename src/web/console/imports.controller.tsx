import { Controller, Get, Param, Post, Res, UseFilters, UseInterceptors } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { importKind } from '../../api/operator/imports.controller.js';
import { AuditInterceptor } from '../../guards/audit.interceptor.js';
import { BrowserAccess } from '../../guards/browser-access.service.js';
import { actorOf, CurrentCaller, type BrowserCaller } from '../../guards/caller.js';
import { staff } from '../../guards/staff-rules.js';
import { AuditLog } from '../../modules/auth/staff/audit-log.service.js';
import { ImportOptions } from '../../modules/imports/options.js';
import { Uploads } from '../../modules/imports/uploads.service.js';
import { Access } from '../../platform/http/access.js';
import { sendDownload } from '../../platform/http/download.js';
import { readFormWithFile } from '../../platform/http/multipart.js';
import { msg } from '../../platform/i18n/message.js';
import { validate } from '../../platform/input/validate.js';
import { Refusal } from '../../platform/refusal.js';
import type { FormState } from '../../ui/form-fields.js';
import { actOnForm } from '../../ui/form-handling.js';
import { PageFilter } from '../../ui/page.filter.js';
import { seeOther, sendPage } from '../../ui/send-page.js';
import { ConsoleContexts } from './console-contexts.service.js';
import { IMPORT_FIELDS, ImportPage, ImportsPage } from './imports.page.js';
import { CONSOLE, consolePath } from './layout.js';

const REFRESH_SECONDS = 2;

@Controller(`${CONSOLE}/imports`)
@Access(staff('imports_write'))
@UseFilters(PageFilter)
export class ConsoleImportsController {
  constructor(
    private readonly contexts: ConsoleContexts,
    private readonly uploads: Uploads,
    private readonly browsers: BrowserAccess,
    private readonly audit: AuditLog,
  ) {}

  @Get()
  show(@Res() reply: FastifyReply): Promise<void> {
    return this.send(reply, { values: { dryRun: true } });
  }

  @Post()
  @Access(staff('imports_write', { isUpload: true }))
  async upload(@CurrentCaller() caller: BrowserCaller, @Res() reply: FastifyReply): Promise<void> {
    const { fields, file, drain } = await readFormWithFile(reply.request.raw);
    let state: FormState | undefined;
    try {
      state = await actOnForm(
        reply,
        IMPORT_FIELDS,
        await this.browsers.readForm(reply.request, caller, fields),
        async (values) => {
          const [kind, options] = [importKind(values.kind as string), validate(ImportOptions, values)];
          if (!file) throw new Refusal('invalid_request', msg('import.chooseFile'));
          const made = await this.audit.record(actorOf(caller).name, 'console import', values, () =>
            this.uploads.receive(kind, options, file),
          );
          seeOther(reply, consolePath('imports', made.import.id));
        },
      );
    } finally {
      drain();
    }
    if (state) await this.send(reply, state);
  }

  @Get(':id')
  async progress(@Param('id') id: string, @Res() reply: FastifyReply): Promise<void> {
    const { import: upload } = await this.uploads.get(id);
    if (upload.status === 'running') reply.header('refresh', REFRESH_SECONDS);
    sendPage(reply, <ImportPage context={await this.contexts.of(reply)} upload={upload} />);
  }

  @Get(':id/refused')
  @UseInterceptors(AuditInterceptor)
  async refused(@Param('id') id: string, @Res() reply: FastifyReply): Promise<void> {
    sendDownload(reply, {
      name: 'refused',
      format: 'csv',
      body: this.uploads.pieces((await this.uploads.get(id)).import.id, 'refused'),
    });
  }

  private async send(reply: FastifyReply, state: FormState): Promise<void> {
    sendPage(
      reply,
      <ImportsPage context={await this.contexts.of(reply)} state={state} {...await this.uploads.list()} />,
    );
  }
}
