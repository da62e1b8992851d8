import type { Command } from 'commander';
import { migrate } from '../../platform/database/migrate.js';
import { probePort } from '../../platform/http/ports.js';
import { createLog } from '../../platform/log.js';
import { listeningAddress, readEnvironment, Settings } from '../../platform/settings/settings.js';
import { RewindableClock } from '../sandbox/demo-history.js';
import { seedDemo } from '../sandbox/demo.js';
import { ExampleShop } from '../sandbox/example-shop.js';
import { openSandbox } from '../sandbox/sandbox.js';
import { welcome } from '../sandbox/welcome.js';
import { runWithServices } from '../server/operator-context.js';
import { startProcesses } from '../server/processes.js';
import { untilStopped } from './until-stopped.js';

export function addDev(program: Command): void {
  program
    .command('dev')
    .description('run the sandbox: a local database, demo data, an example shop, and an outbox for messages')
    .action(dev);
}

async function dev(): Promise<void> {
  const stopped = untilStopped();
  const given = readEnvironment(process.env);
  await probePort(listeningAddress(given));
  const sandbox = await openSandbox(given, console.log);
  const shop = new ExampleShop();
  try {
    const settings = new Settings('sandbox', sandbox.environment);
    const log = createLog(settings.logLevel);
    await migrate(settings, 'sandbox', log);
    const clock = new RewindableClock();
    const demo = await runWithServices({ ...settings, log, clock }, async (services) => {
      await shop.open(services, settings.publicUrl);
      return seedDemo(services, clock, settings.publicUrl);
    });
    const service = await startProcesses('sandbox', sandbox.environment, log);
    if (!['127.0.0.1', '::1', 'localhost'].includes(settings.host)) {
      log.warn(`HOST is ${settings.host}: anybody who can reach this port can read the outbox's sign-in codes.`);
    }
    console.log(welcome(settings, demo));
    await stopped;
    await service.stop();
  } finally {
    shop.close();
    await sandbox.close();
  }
}
