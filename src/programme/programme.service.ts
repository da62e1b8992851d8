import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { Clock, DAY_MS } from '../platform/clock.js';
import { changesIn } from '../platform/input/validate.js';
import { Programme, type ProgrammeView } from './programme.entity.js';
import type { ProgrammeChanges } from './programme.input.js';

const EXPIRY_NOTICE_MS = 30 * DAY_MS;

const DEFAULTS: Omit<ProgrammeView, 'expiryFrom'> = {
  timeZone: 'Africa/Harare',
  dailyCap: null,
  monthlyCap: null,
  lateEarnDays: 7,
  expiryMonths: null,
  erasureDays: 30,
};

@Injectable()
export class ProgrammeService {
  constructor(
    private readonly dataSource: DataSource,
    private readonly clock: Clock,
  ) {}

  async get(manager = this.dataSource.manager): Promise<ProgrammeView> {
    const { isOnlyRow: _, ...view } = await manager.findOneByOrFail(Programme, { isOnlyRow: true });
    return view;
  }

  update(update: ProgrammeChanges): Promise<ProgrammeView> {
    return this.dataSource.transaction(async (manager) => {
      const before = await manager.findOneOrFail(Programme, {
        where: { isOnlyRow: true },
        lock: { mode: 'for_no_key_update' },
      });
      const changes = changesIn(update, DEFAULTS);
      const { expiryMonths } = { ...before, ...changes };
      const isStricter = (expiryMonths ?? Infinity) < (before.expiryMonths ?? Infinity);
      const expiryFrom =
        expiryMonths === null ? null : isStricter ? this.clock.after(EXPIRY_NOTICE_MS) : before.expiryFrom;
      await manager.update(Programme, { isOnlyRow: true }, { ...changes, expiryFrom });
      return this.get(manager);
    });
  }
}
