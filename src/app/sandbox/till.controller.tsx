import { Controller, Get, Post, Res, UseFilters } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { DataSource } from 'typeorm';
import { Cookies, MAX_COOKIE_MS } from '../../modules/auth/sign-in/cookies.service.js';
import { Forms } from '../../modules/auth/sign-in/forms.service.js';
import { DeviceSessions } from '../../modules/checkout/device-sessions.service.js';
import { Devices } from '../../modules/checkout/devices.service.js';
import { TillLocks } from '../../modules/checkout/till-locks.service.js';
import { SANDBOX_TILL_PATH, TILL_PATHS } from '../../modules/checkout/till-paths.js';
import { Access, anyone } from '../../platform/http/access.js';
import { notFound } from '../../platform/refusal.js';
import { submitForm } from '../../ui/form-handling.js';
import { PageFilter } from '../../ui/page.filter.js';
import { seeOther, sendPage } from '../../ui/send-page.js';
import { DEMO_PIN, sandboxManager } from './demo/counters.js';
import { DEMO_CASHIER, GROCER } from './demo/shops.js';
import { unlessRefused } from './demo/unless-refused.js';
import { TryTillPage } from './till.page.js';

const FIRST_WORKING_TILL = `
  SELECT tills.partner_id AS "partnerId", public_id AS "tillId"
  FROM tills JOIN partners ON partners.id = tills.partner_id JOIN branches ON branches.id = branch_id
  WHERE client_id = $1 AND revoked_at IS NULL AND branches.is_active ORDER BY tills.id LIMIT 1`;

/** Does for a newcomer what an owner and a cashier would: pairs this browser to the grocer's till, and unlocks it. */
@Controller(SANDBOX_TILL_PATH)
@Access(anyone())
@UseFilters(PageFilter)
export class TryTillController {
  constructor(
    private readonly dataSource: DataSource,
    private readonly devices: Devices,
    private readonly sessions: DeviceSessions,
    private readonly locks: TillLocks,
    private readonly forms: Forms,
    private readonly cookies: Cookies,
  ) {}

  @Get()
  show(@Res() reply: FastifyReply): void {
    this.send(reply);
  }

  @Post()
  async open(@Res() reply: FastifyReply): Promise<void> {
    const form = await this.forms.read(reply.request);
    const state = await submitForm(reply, [], form, async () => {
      type Row = { partnerId: number; tillId: string };
      const [till] = await this.dataSource.query<Row[]>(FIRST_WORKING_TILL, [GROCER.clientId]);
      if (!till) throw notFound('till');
      const given = { tillId: till.tillId, name: 'Sandbox browser' };
      const { pairing } = (await this.devices.startPairing(sandboxManager(till.partnerId), given)).data;
      const token = await this.sessions.pair(pairing.code, form.network, this.cookies.read(reply.request, 'device'));
      this.cookies.write(reply, 'device', token, MAX_COOKIE_MS);
      await this.unlock(token);
      seeOther(reply, TILL_PATHS.sale);
    });
    if (state) this.send(reply, state.failure);
  }

  /** If somebody has removed the cashier or changed their PIN, the till asks who is serving. */
  private async unlock(token: string): Promise<void> {
    const device = await this.sessions.find(token);
    if (typeof device !== 'object') return;
    const cashier = (await this.locks.cashiersAt(device)).find(({ name }) => name === DEMO_CASHIER);
    if (cashier) await unlessRefused(this.locks.unlock(device, cashier.id, DEMO_PIN));
  }

  private send(reply: FastifyReply, failure?: string): void {
    const form = { action: SANDBOX_TILL_PATH, csrf: this.forms.csrfToken(reply) };
    sendPage(reply, <TryTillPage form={form} failure={failure} />);
  }
}
