import { Controller, Get, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { DataSource } from 'typeorm';
import { operator } from '../../guards/staff-rules.js';
import { MessageUsage } from '../../modules/messaging/message-usage.service.js';
import { Clock } from '../../platform/clock.js';
import { poolOf, tillPoolOf } from '../../platform/database/data-source.js';
import { Access } from '../../platform/http/access.js';
import { ApiTextResponse } from '../../platform/http/api-doc.js';
import { clockMetrics } from '../../platform/monitoring/clock-metrics.js';
import { Monitor } from '../../platform/monitoring/monitor.js';
import { queueMetrics } from '../../platform/monitoring/queue-metrics.js';
import { alertMetrics } from './alert-metrics.js';
import { textMetrics } from './text-metrics.js';

@Controller('metrics')
@Access(operator('metrics_read'))
export class MetricsController {
  constructor(
    private readonly monitor: Monitor,
    private readonly dataSource: DataSource,
    private readonly usage: MessageUsage,
    private readonly clock: Clock,
  ) {
    const pool = poolOf(dataSource);
    monitor.watch('sparks_pool_connections', 'Open connections for ordinary queries.', () => pool.totalCount);
    monitor.watch('sparks_pool_idle', 'Those of them that are free.', () => pool.idleCount);
    monitor.watch('sparks_pool_waiting', 'Queries that wait for one.', () => pool.waitingCount);
    const tills = tillPoolOf(dataSource);
    monitor.watch('sparks_till_pool_connections', "Open connections for tills' look-ups.", () => tills.pool.totalCount);
    monitor.watch('sparks_till_pool_waiting', 'Look-ups that wait for one.', () => tills.waitingCount);
    monitor.watch('sparks_processes', 'Server processes.', () => 1);
    monitor.watch('process_resident_memory_bytes', 'Their resident memory.', () => process.memoryUsage.rss());
  }

  /** Read the figures for Prometheus. */
  @Get()
  @ApiTextResponse('text/plain')
  async scrape(@Res() reply: FastifyReply): Promise<void> {
    // Read one after the other, or the pool's gauges would count this scrape's own query.
    const own = await this.monitor.text();
    const shared = await Promise.all([
      queueMetrics(this.dataSource),
      clockMetrics(this.dataSource, this.clock),
      textMetrics(this.usage),
      alertMetrics(this.dataSource, this.clock.now()),
    ]);
    reply.type('text/plain; version=0.0.4; charset=utf-8').send(`${own}\n${shared.join('')}`);
  }
}
