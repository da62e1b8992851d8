import { Controller, Get, Post, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { PostedForm } from '../../guards/caller.js';
import { Apps } from '../../modules/apps/apps.service.js';
import { scopesDroppedBy } from '../../modules/apps/owner-changes.js';
import type { FormSubmission } from '../../modules/auth/sign-in/forms.service.js';
import { Compatibility } from '../../modules/partners/compatibility.service.js';
import type { Partner } from '../../modules/partners/partner.entity.js';
import { PartnerChanges } from '../../modules/partners/partner.input.js';
import { Access, signedIn } from '../../platform/http/access.js';
import { validate } from '../../platform/input/validate.js';
import type { FieldSpec, Values } from '../../ui/field-spec.js';
import { BASELINE_FIELD } from '../../ui/form-baseline.js';
import { submitEdit } from '../../ui/form-handling.js';
import { PageFilter } from '../../ui/page.filter.js';
import { seeOther, sendPage } from '../../ui/send-page.js';
import { scopesIn, settingsFields, settingsOf } from './app-fields.js';
import { appPath, appRoute } from './layout.js';
import { PortalContexts } from './portal-contexts.service.js';
import { DropScopesPage, SettingsPage } from './settings.page.js';

@Controller(appRoute('settings'))
@Access(signedIn())
@UseFilters(PageFilter)
export class AppSettingsController {
  constructor(
    private readonly contexts: PortalContexts,
    private readonly apps: Apps,
    private readonly compatibility: Compatibility,
  ) {}

  @Get()
  async show(@Res() reply: FastifyReply): Promise<void> {
    const context = await this.contexts.of(reply);
    const fields = await this.fieldsOf(context.app);
    sendPage(reply, <SettingsPage {...context} fields={fields} state={{ values: settingsOf(context.app) }} />);
  }

  @Post()
  async save(@PostedForm() form: FormSubmission, @Res() reply: FastifyReply): Promise<void> {
    const context = await this.contexts.of(reply);
    const { actor, app } = context;
    const fields = await this.fieldsOf(app);
    const state = await submitEdit(reply, fields, form, settingsOf(app), async (changed, values) => {
      if (form.field('change')) {
        const typed = { values, baseline: form.field(BASELINE_FIELD) };
        return sendPage(reply, <SettingsPage {...context} fields={fields} state={typed} />);
      }
      const changes = changesOf(changed, values);
      const dropped = scopesDroppedBy(app, changes);
      if (dropped.some((scope) => !form.all('dropped').includes(scope)))
        return sendPage(reply, <DropScopesPage {...context} {...{ dropped, fields }} posted={form} />);
      await this.apps.edit(actor, app.clientId, changes);
      seeOther(reply, appPath(app, 'settings'), 'The settings were saved.');
    });
    if (state) sendPage(reply, <SettingsPage {...context} fields={fields} state={state} />);
  }

  private async fieldsOf(app: Partner): Promise<FieldSpec[]> {
    return settingsFields(app, (await this.compatibility.usedBy(app.clientId)).socialAccounts);
  }
}

/** The name and the logo are reviewed together, and the two fields of scopes are one list. */
function changesOf(changed: Values, values: Values): PartnerChanges {
  const look = ('name' in changed || 'logoUrl' in changed) && { name: values.name, logoUrl: values.logoUrl };
  const scopes = ('scopes' in changed || 'otherScopes' in changed) && { scopes: scopesIn(values) };
  return validate(PartnerChanges, { ...changed, ...look, ...scopes });
}
