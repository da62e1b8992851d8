import { Controller, Get, Post, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { CurrentCaller, PostedForm } from '../../guards/caller.js';
import { Cookies, MAX_COOKIE_MS } from '../../modules/auth/sign-in/cookies.service.js';
import { Forms, type FormSubmission } from '../../modules/auth/sign-in/forms.service.js';
import { isUnlocked, type DeviceActor } from '../../modules/checkout/cashier-actor.js';
import { DeviceSessions } from '../../modules/checkout/device-sessions.service.js';
import { TillLocks } from '../../modules/checkout/till-locks.service.js';
import { TILL_PATHS } from '../../modules/checkout/till-paths.js';
import { Access, anyone, pairedDevice } from '../../platform/http/access.js';
import type { FormState } from '../../ui/field-spec.js';
import { submitForm } from '../../ui/form-handling.js';
import { PageFilter } from '../../ui/page.filter.js';
import { seeOther, sendPage } from '../../ui/send-page.js';
import { PairPage } from './pair.page.js';
import { TillContexts } from './till-contexts.service.js';

@Controller()
@Access(pairedDevice({ mayBeLocked: true }))
@UseFilters(PageFilter)
export class TillLockController {
  constructor(
    private readonly contexts: TillContexts,
    private readonly devices: DeviceSessions,
    private readonly locks: TillLocks,
    private readonly forms: Forms,
    private readonly cookies: Cookies,
  ) {}

  @Get(TILL_PATHS.pair)
  @Access(anyone())
  pairing(@Res() reply: FastifyReply): Promise<void> {
    return this.sendPairing(reply);
  }

  @Post(TILL_PATHS.pair)
  @Access(anyone())
  async pair(@Res() reply: FastifyReply): Promise<void> {
    const form = await this.forms.read(reply.request);
    const state = await submitForm(reply, [], form, async () => {
      const former = this.cookies.read(reply.request, 'device');
      const token = await this.devices.pair(form.field('pairingCode') ?? '', form.network, former);
      this.cookies.write(reply, 'device', token, MAX_COOKIE_MS);
      seeOther(reply, TILL_PATHS.unlock);
    });
    if (state) await this.sendPairing(reply, state);
  }

  @Get(TILL_PATHS.unlock)
  async locked(@CurrentCaller() device: DeviceActor, @Res() reply: FastifyReply): Promise<void> {
    if (isUnlocked(device)) seeOther(reply, nextOf(reply));
    else await this.contexts.askForPin(reply);
  }

  @Post(TILL_PATHS.unlock)
  async unlock(@PostedForm() form: FormSubmission, @Res() reply: FastifyReply): Promise<void> {
    if (await this.contexts.unlock(reply, form)) seeOther(reply, nextOf(reply));
  }

  @Get(TILL_PATHS.lock)
  leave(@Res() reply: FastifyReply): void {
    seeOther(reply, TILL_PATHS.unlock);
  }

  @Post(TILL_PATHS.lock)
  async lock(@CurrentCaller() device: DeviceActor, @Res() reply: FastifyReply): Promise<void> {
    await this.locks.lock(device);
    seeOther(reply, TILL_PATHS.unlock);
  }

  private async sendPairing(reply: FastifyReply, state?: FormState): Promise<void> {
    const token = this.cookies.read(reply.request, 'device');
    const isPaired = token !== undefined && (await this.devices.find(token)) !== undefined;
    const form = { action: TILL_PATHS.pair, csrf: this.forms.csrfToken(reply) };
    sendPage(reply, <PairPage {...{ form, state, isPaired }} />);
  }
}

function nextOf({ request }: FastifyReply): string {
  const { next } = request.query as { next?: unknown };
  return typeof next === 'string' && /^\/till(\/[a-z]+)?(\?[!-~]*)?$/.test(next) ? next : TILL_PATHS.sale;
}
