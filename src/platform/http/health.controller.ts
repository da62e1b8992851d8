import { Controller, Get } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { OptionalRedis } from '../redis.js';
import { unavailable } from '../refusal.js';
import { sharedCall } from '../shared-call.js';
import { Vault, WrongMasterKey } from '../vault.js';
import { Access, anyone } from './access.js';

@Controller('health')
@Access(anyone({ limit: 'none' }))
export class HealthController {
  /** Set some time before the process stops, so that a balancer turns away while requests are still served. */
  isDraining = false;

  private readonly readState = sharedCall(async (asks: readonly true[]) => {
    const [state] = await this.dataSource.query<[{ readOnly: string; masterKeyId: string }]>(
      `SELECT current_setting('transaction_read_only') AS "readOnly", master_key_id AS "masterKeyId" FROM installation`,
    );
    return asks.map(() => state);
  });

  constructor(
    private readonly dataSource: DataSource,
    private readonly redis: OptionalRedis,
    private readonly vault: Vault,
  ) {}

  @Get('live')
  live(): { status: string } {
    return { status: 'live' };
  }

  /** Redis is reported but does not decide: the service is right without it. */
  @Get('ready')
  async ready(): Promise<{ status: string; redis: string }> {
    if (this.isDraining) throw unavailable('This server is about to stop.');
    const { readOnly, masterKeyId } = await this.readState(true);
    if (readOnly === 'on') throw unavailable('The database is read-only.');
    if (!this.vault.holds(masterKeyId)) throw new WrongMasterKey();
    return { status: 'ready', redis: this.redis.ready ? 'up' : this.redis.client ? 'down' : 'none' };
  }
}
