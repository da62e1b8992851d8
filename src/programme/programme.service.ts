import { Injectable } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { changesIn } from '../platform/input/validate.js';
import { Programme, type ProgrammeView } from './programme.entity.js';
import type { ProgrammeChanges } from './programme.input.js';

const DEFAULTS: ProgrammeView = {
  timeZone: 'Africa/Harare',
  dailyCap: null,
  monthlyCap: null,
  lateEarnDays: 7,
  expiryMonths: null,
  erasureDays: 30,
};

@Injectable()
export class ProgrammeService {
  constructor(private readonly dataSource: DataSource) {}

  async get(manager = this.dataSource.manager): Promise<ProgrammeView> {
    const { isOnlyRow: _, ...view } = await manager.findOneByOrFail(Programme, { isOnlyRow: true });
    return view;
  }

  async update(update: ProgrammeChanges): Promise<ProgrammeView> {
    const changes = changesIn(update, DEFAULTS);
    if (Object.keys(changes).length > 0) await this.dataSource.manager.update(Programme, { isOnlyRow: true }, changes);
    return this.get();
  }
}
