import { Injectable } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { LOCKED_STATUS } from '../../guards/device-access.service.js';
import { Cookies, MAX_COOKIE_MS } from '../../modules/auth/sign-in/cookies.service.js';
import { Forms, type FormSubmission } from '../../modules/auth/sign-in/forms.service.js';
import { isUnlocked, type CashierActor, type DeviceActor } from '../../modules/checkout/cashier-actor.js';
import { TillLocks } from '../../modules/checkout/till-locks.service.js';
import { abilitiesOf } from '../../modules/checkout/till-abilities.js';
import { msg } from '../../platform/i18n/message.js';
import { submitForm } from '../../ui/form-handling.js';
import { StaleFormError } from '../../ui/page.filter.js';
import { sendPage } from '../../ui/send-page.js';
import type { TillContext } from './layout.js';
import { LockPage, type LockProps } from './lock.page.js';
import { typedIn, type Typed } from './till-form.js';

export interface PostedContext extends TillContext {
  formKey: string;
}

@Injectable()
export class TillContexts {
  constructor(
    private readonly forms: Forms,
    private readonly cookies: Cookies,
    private readonly locks: TillLocks,
  ) {}

  /** For a GET, which the guard lets through only while the till is unlocked. */
  of(reply: FastifyReply, actor = reply.request.caller as CashierActor): TillContext {
    const csrf = this.forms.csrfToken(reply);
    return { actor, abilities: abilitiesOf(actor.till), formTo: (action, hidden) => ({ action, csrf, hidden }) };
  }

  /** Undefined if the till is locked. The response then asks for a PIN, with which the same form is sent again. */
  async ofForm(reply: FastifyReply, form: FormSubmission): Promise<PostedContext | undefined> {
    const { caller, formKey } = reply.request;
    if (!formKey) throw new StaleFormError(msg('form.noCookie'));
    const device = caller as DeviceActor;
    if (isUnlocked(device) && !form.field('pin')) return { ...this.of(reply, device), formKey };
    const waiting = typedIn(form);
    if (!form.field('pin')) {
      await this.askForPin(reply.status(LOCKED_STATUS), {}, waiting);
      return undefined;
    }
    const actor = await this.unlock(reply, form, waiting);
    return actor && { ...this.of(reply, actor), formKey };
  }

  /** Undefined if the PIN was refused, in which case the response has been sent. */
  async unlock(reply: FastifyReply, form: FormSubmission, waiting?: Typed): Promise<CashierActor | undefined> {
    const [device, chosen] = [reply.request.caller as DeviceActor, form.field('cashier') ?? ''];
    let actor: CashierActor | undefined;
    const state = await submitForm(reply, [], form, async () => {
      actor = await this.locks.unlock(device, chosen, form.field('pin') ?? '');
      this.cookies.write(reply, 'device', device.token, MAX_COOKIE_MS);
    });
    if (state) await this.askForPin(reply.status(LOCKED_STATUS), { chosen, failure: state.failure }, waiting);
    return actor;
  }

  async askForPin(
    reply: FastifyReply,
    shown: Pick<LockProps, 'chosen' | 'failure'> = {},
    waiting?: Typed,
  ): Promise<void> {
    const { caller, url } = reply.request;
    const device = caller as DeviceActor;
    const form = { action: url, csrf: this.forms.csrfToken(reply), hidden: waiting };
    const cashiers = await this.locks.cashiersAt(device);
    sendPage(reply, <LockPage {...{ device, cashiers, form }} {...shown} isWaiting={waiting !== undefined} />);
  }
}
