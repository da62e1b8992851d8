import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { Cookies } from '../modules/auth/sign-in/cookies.service.js';
import { SentForms } from '../modules/auth/sign-in/sent-forms/sent-forms.service.js';
import { isUnlocked, type DeviceActor } from '../modules/checkout/cashier-actor.js';
import { DeviceSessions } from '../modules/checkout/device-sessions.service.js';
import { TILL_PATHS } from '../modules/checkout/till-paths.js';
import { msg } from '../platform/i18n/message.js';
import { Refusal } from '../platform/refusal.js';
import { takeParameter } from '../ui/form-key.js';
import { Redirection } from '../ui/send-page.js';
import { urlWith } from '../ui/url.js';

/** The status of a page that asks for a PIN. It is the only stored page that a locked phone shows. */
export const LOCKED_STATUS = 423;

/** Authenticates requests for the cashier's page by the cookie of a paired phone. */
@Injectable()
export class DeviceAccess {
  constructor(
    private readonly cookies: Cookies,
    private readonly devices: DeviceSessions,
    private readonly sentForms: SentForms,
  ) {}

  /** A locked phone's form is let through, so that its handler can ask for a PIN and keep what was typed. */
  async identify(request: FastifyRequest, { mayBeLocked }: { mayBeLocked: boolean }): Promise<DeviceActor> {
    const token = this.cookies.read(request, 'device');
    const device = token === undefined ? undefined : await this.devices.find(token);
    if (!device) throw new Redirection(TILL_PATHS.pair);
    if (device === 'paused') throw new Refusal('not_allowed', msg('till.paused'));
    if (request.method === 'POST') return device;

    const [isOpen, next] = [mayBeLocked || isUnlocked(device), request.url];
    const sent = takeParameter(request, 'sent');
    const stored = sent === undefined ? undefined : await this.sentForms.findPage(request, sent);
    if (stored && (isOpen || stored.response.status === LOCKED_STATUS)) throw stored;
    if (isOpen) return device;
    throw new Redirection(urlWith(TILL_PATHS.unlock, { next: next === TILL_PATHS.sale ? undefined : next }));
  }
}
