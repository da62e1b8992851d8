import { Controller, Get, Post, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { PostedForm } from '../../guards/caller.js';
import { AppLeaks } from '../../modules/apps/app-leaks.service.js';
import type { FormSubmission } from '../../modules/auth/sign-in/forms.service.js';
import { Leak } from '../../modules/leaks/leaks.input.js';
import { Access, signedIn } from '../../platform/http/access.js';
import { QueryString } from '../../platform/http/input.js';
import { validate } from '../../platform/input/validate.js';
import { PageFilter } from '../../ui/page.filter.js';
import { sendPage } from '../../ui/send-page.js';
import { urlWith } from '../../ui/url.js';
import { exposureToShow, StopConfirmation, StopResult } from '../shared/leaks/stop-steps.js';
import { AppPage, appPath, appRoute, type PortalContext } from './layout.js';
import { PortalContexts } from './portal-contexts.service.js';

@Controller(appRoute('leak'))
@Access(signedIn({ mustBeFresh: true }))
@UseFilters(PageFilter)
export class AppLeakController {
  constructor(
    private readonly contexts: PortalContexts,
    private readonly leaks: AppLeaks,
  ) {}

  @Get()
  async confirm(@QueryString() query: Leak, @Res() reply: FastifyReply): Promise<void> {
    const { actor, app, viewer } = await this.contexts.of(reply);
    const shown = await exposureToShow(query, (leak) => this.leaks.exposure(actor, app.clientId, leak));
    const [path, tillId] = [appPath(app, 'leak'), shown.exposure.till?.id];
    sendPage(
      reply,
      <AppPage {...{ viewer, app }} tab={tillId ? 'tills' : 'credentials'} title="Stop a leaked secret">
        <StopConfirmation
          {...shown}
          base={appPath(app)}
          path={path}
          query={{}}
          formTo={(hidden) => viewer.formTo(urlWith(path, { tillId }), hidden)}
          cancel={pageOf(app, tillId)}
        />
      </AppPage>,
    );
  }

  @Post()
  async stop(@PostedForm() form: FormSubmission, @Res() reply: FastifyReply): Promise<void> {
    const { actor, app, viewer } = await this.contexts.of(reply);
    const { tillId } = reply.request.query as Record<string, unknown>;
    const stop = await this.leaks.stop(actor, app.clientId, validate(Leak, { tillId, since: form.field('since') }));
    const transactions = urlWith(appPath(app, 'transactions'), { tillId: stop.till?.id });
    sendPage(
      reply,
      <AppPage {...{ viewer, app }} tab={stop.till ? 'tills' : 'credentials'} title="The secret is stopped">
        <StopResult
          stop={stop}
          base={appPath(app)}
          next={{ href: pageOf(app, stop.till?.id), label: 'I have copied it' }}
        >
          <p>
            Then look through <a href={transactions}>the transactions</a>. The programme's staff can take back false
            earns in one step, so tell them when those began.
          </p>
        </StopResult>
      </AppPage>,
      { status: 200 },
    );
  }
}

const pageOf = (app: PortalContext['app'], tillId: string | undefined): string =>
  tillId ? appPath(app, 'tills', tillId) : appPath(app, 'credentials');
