import { Controller, Get } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { OptionalRedis } from '../redis.js';
import { unavailable } from '../refusal.js';
import { sharedCall } from '../shared-call.js';
import { Access, anyone } from './access.js';

@Controller('health')
@Access(anyone({ isRateLimited: false }))
export class HealthController {
  private readonly isWritable = sharedCall(async (asks: readonly true[]) => {
    const rows = await this.dataSource.query<unknown[]>(
      `SELECT 1 WHERE current_setting('transaction_read_only') = 'off'`,
    );
    return asks.map(() => rows.length > 0);
  });

  constructor(
    private readonly dataSource: DataSource,
    private readonly redis: OptionalRedis,
  ) {}

  @Get('live')
  live(): { status: string } {
    return { status: 'live' };
  }

  /** Redis is reported but does not decide: the service is right without it. */
  @Get('ready')
  async ready(): Promise<{ status: string; redis: string }> {
    if (!(await this.isWritable(true))) throw unavailable('The database is read-only.');
    return { status: 'ready', redis: this.redis.ready ? 'up' : this.redis.client ? 'down' : 'none' };
  }
}
