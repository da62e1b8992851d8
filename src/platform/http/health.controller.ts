import { Controller, Get } from '@nestjs/common';
import { DataSource } from 'typeorm';
import { batchedRead, serialBatchedCall } from '../batched-call.js';
import { Vault, WrongMasterKey } from '../crypto/vault.js';
import { STALLED_MS } from '../database/errors.js';
import { queryPrepared } from '../database/prepared.js';
import { msg } from '../i18n/message.js';
import { OptionalRedis } from '../redis.js';
import { unavailable } from '../refusal.js';
import { Access, anyone } from './access.js';

interface State {
  readOnly: string;
  masterKeyId: string;
  isStalled: boolean;
}

const STATE = `
  SELECT current_setting('transaction_read_only') AS "readOnly", master_key_id AS "masterKeyId", EXISTS (
    SELECT FROM pg_stat_activity WHERE wait_event = 'SyncRep' AND query_start < now() - interval '${STALLED_MS} ms'
  ) AS "isStalled"
  FROM installation`;

@Controller('health')
@Access(anyone({ limit: 'none' }))
export class HealthController {
  /**
   * Set some time before the process stops, so that the load balancer moves traffic away while it can still be served.
   */
  isDraining = false;

  /** On the tills' connections, so that a node which can still serve tills is not dropped for its busy pages. */
  private readonly readState = batchedRead(async () => {
    const [state] = await queryPrepared<State>(this.dataSource, 'readiness', STATE, []);
    return state as State;
  }, serialBatchedCall);

  constructor(
    private readonly dataSource: DataSource,
    private readonly redis: OptionalRedis,
    private readonly vault: Vault,
  ) {}

  /** See that the process is running. */
  @Get('live')
  live(): { status: string } {
    return { status: 'live' };
  }

  /** See that the process can serve. Redis is reported but does not decide: the service is right without it. */
  @Get('ready')
  async ready(): Promise<{ status: string; redis: string }> {
    if (this.isDraining) throw unavailable(msg('unavailable.draining'));
    const { readOnly, masterKeyId, isStalled } = await this.readState();
    if (readOnly === 'on') throw unavailable(msg('unavailable.readOnly'));
    if (isStalled) throw unavailable(msg('unavailable.noStandby'));
    if (!this.vault.holds(masterKeyId)) throw new WrongMasterKey();
    return { status: 'ready', redis: this.redis.ready ? 'up' : this.redis.client ? 'down' : 'none' };
  }
}
