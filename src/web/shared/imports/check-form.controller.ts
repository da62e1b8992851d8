import { Injectable, Param, Post, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { PostedForm } from '../../../guards/caller.js';
import type { FormSubmission } from '../../../modules/auth/sign-in/forms.service.js';
import { MappingName, type MappingOptions } from '../../../modules/imports/options.js';
import type { UploadView } from '../../../modules/imports/upload-view.js';
import { Uploads } from '../../../modules/imports/uploads.service.js';
import { msg } from '../../../platform/i18n/message.js';
import { translate } from '../../../platform/i18n/translate.js';
import { validate } from '../../../platform/input/validate.js';
import type { FormState, Values } from '../../../ui/field-spec.js';
import { submitForm } from '../../../ui/form-handling.js';
import { seeOther } from '../../../ui/send-page.js';
import { askedOptions, checkFields, isChanged, SETTINGS, shownValues } from './check-form.js';
import { ImportContexts, type Checked, type ImportContext } from './import-context.js';
import { titleOf } from './import-words.js';
import { ImportViews } from './import-views.service.js';
import { MappingQuery, queryOf } from './imports.input.js';

/** What can be done with an uploaded file and with a saved mapping. */
@Injectable()
export class CheckForms {
  constructor(
    private readonly contexts: ImportContexts,
    private readonly views: ImportViews,
    private readonly uploads: Uploads,
  ) {}

  @Post('mappings/remove')
  async removeMapping(@Res() reply: FastifyReply): Promise<void> {
    const { mappings, paths, logged } = await this.contexts.of(reply);
    const { kind, name } = queryOf(MappingQuery, reply);
    await logged('remove-mapping', { kind, name }, () => mappings.remove(kind, name));
    seeOther(reply, paths.home, `The mapping “${name}” was removed.`);
  }

  @Post(':id')
  async act(@Param('id') id: string, @PostedForm() form: FormSubmission, @Res() reply: FastifyReply): Promise<void> {
    const context = await this.contexts.of(reply);
    const checked = await this.views.load(context, id);
    const refused = await this.submit(reply, context, checked, form);
    if (refused) await this.views.sendUpload(reply, context, id, { refused });
  }

  private async submit(
    reply: FastifyReply,
    context: ImportContext,
    checked: Checked,
    form: FormSubmission,
  ): Promise<FormState | undefined> {
    const [{ by, paths, logged }, { upload }, action] = [context, checked, form.field('action')];
    const { id } = upload;
    // The result's page saves a mapping. Any other form for a file that has been started is an old one.
    if (!upload.isCheck && action === 'save' && !form.field('checkId'))
      return submitForm(reply, [SETTINGS.name], form, async (values) =>
        seeOther(reply, paths.upload(id), await this.save(context, upload, values, upload.options)),
      );
    if (!upload.isCheck) return void seeOther(reply, paths.upload(id), msg('import.alreadyStarted'));
    if (upload.isExpired) return void seeOther(reply, paths.upload(id));
    if (action === 'discard') {
      await logged('discard-file', { id, kind: upload.kind }, () => this.uploads.discard(by, id));
      return void seeOther(reply, paths.home, `${titleOf(upload)} was discarded. Nothing was imported.`);
    }
    // The form's fields are named by the columns of the check that it showed.
    if (form.field('checkId') !== upload.checkId) {
      reply.status(409);
      return { values: shownValues(checked), failure: translate(msg('import.checkedSince')) };
    }
    return submitForm(reply, checkFields(checked), form, (values) =>
      this.decide(reply, context, checked, action, values),
    );
  }

  /** A choice that has not been checked is never imported: the file is checked with it, and shown again. */
  private async decide(
    reply: FastifyReply,
    context: ImportContext,
    checked: Checked,
    action: string | undefined,
    values: Values,
  ): Promise<void> {
    const [{ by, paths, logged }, { upload }] = [context, checked];
    const { id, kind, checkId } = upload;
    const details = { id, kind, partner: upload.partner?.clientId };
    const mustCheck = isChanged(checked, values) || (action !== 'import' && action !== 'save');
    const options = mustCheck ? askedOptions(checked, values) : upload.options;
    const saved = action === 'save' || values.name ? await this.save(context, upload, values, options) : undefined;
    if (mustCheck) await logged('check-file', details, () => this.uploads.recheck(by, id, options));
    else if (action === 'import') await logged('start-import', details, () => this.uploads.start(by, id, { checkId }));
    seeOther(reply, paths.upload(id) + (mustCheck && action === 'import' ? '?changed=yes' : ''), saved);
  }

  /** Gives the words that say so. */
  private async save(
    { mappings, logged }: ImportContext,
    { kind }: UploadView,
    values: Values,
    options: MappingOptions,
  ): Promise<string> {
    const { name } = validate(MappingName, values);
    await logged('save-mapping', { kind, name }, () => mappings.save(kind, name, options));
    return `The mapping “${name}” was saved. Choose it when you upload the next file.`;
  }
}
