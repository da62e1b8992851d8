import type { Command } from 'commander';
import { migrate } from '../platform/database/migrate.js';
import { createLog } from '../platform/log.js';
import { readLiveEnvironment, Settings } from '../platform/settings/settings.js';
import { startProcesses } from '../server/processes.js';
import { untilStopped } from './until-stopped.js';

export function addServe(program: Command): void {
  program.command('serve').description('run the service for real, migrating its database first').action(serve);
}

async function serve(): Promise<void> {
  const stopped = untilStopped();
  const environment = readLiveEnvironment(process.env);
  const settings = new Settings('live', environment);
  const log = createLog(settings.logLevel);
  const migrations = await migrate(settings.databaseUrl, 'live', log);
  if (migrations.length > 0) log.info({ migrations }, 'Migrated the database.');
  if (settings.redisUrl === undefined) log.warn('REDIS_URL is not set, so rate limits are counted by each process.');
  const service = await startProcesses('live', environment, log);
  log.info({ publicUrl: settings.publicUrl, workers: settings.workers }, 'Serving.');
  await stopped;
  log.info('Stopping, once the requests under way are answered.');
  await service.stop();
}
