import { MemberFinder } from '../../modules/operator/member-finder.service.js';
import { InstalledLanguages } from '../../platform/i18n/installed-languages.js';
import { createLog } from '../../platform/log.js';
import type { PlatformOptions } from '../../platform/platform.js';
import type { Services } from '../../platform/platform.module.js';
import { dataDirOf, readEnvironment, serversOf, type Mode } from '../../platform/settings/settings.js';
import { SetupError } from '../../platform/setup-error.js';
import { openSandbox } from '../sandbox/sandbox.js';
import { hasSandbox, sandboxSecrets } from '../sandbox/secrets-file.js';
import { runWithServices } from '../server/operator-context.js';
import { audited, COMMAND_LINE } from './audit.js';

export interface Target extends Omit<PlatformOptions, 'entities'> {
  /** Known only for the sandbox in the data folder. */
  mode?: Mode;
}

/** Runs an operator's command on DATABASE_URL, or else on the sandbox, which is started for it if need be. */
export async function onDatabase<Result>(work: (target: Target) => Promise<Result>): Promise<Result> {
  const given = readEnvironment(process.env);
  const log = createLog('warn', process.stderr);
  const previousMasterKey = given.SPARKS_PREVIOUS_MASTER_KEY;
  const dataDir = dataDirOf(given);
  if (given.DATABASE_URL !== undefined) {
    const sandboxMasterKey = hasSandbox(dataDir) ? sandboxSecrets(dataDir).masterKey : undefined;
    const { DATABASE_URL: databaseUrl, SPARKS_MASTER_KEY: masterKey } = given;
    return work({ databaseUrl, ...serversOf(given), masterKey, sandboxMasterKey, previousMasterKey, log });
  }
  if (!hasSandbox(dataDir)) {
    throw new SetupError(
      `DATABASE_URL is not set, and there is no sandbox in ${dataDir}. Set it, or run \`sparks dev\`.`,
    );
  }
  const sandbox = await openSandbox(given, () => undefined);
  try {
    const { DATABASE_URL: databaseUrl, SPARKS_MASTER_KEY: masterKey } = sandbox.environment;
    return await work({
      databaseUrl,
      ...serversOf(sandbox.environment),
      masterKey,
      previousMasterKey,
      mode: 'sandbox',
      log,
    });
  } finally {
    await sandbox.close();
  }
}

export function withServices<Result>(work: (services: Services) => Promise<Result>): Promise<Result> {
  const languages = InstalledLanguages.from(readEnvironment(process.env).SPARKS_LANGUAGES_DIR);
  return onDatabase((target) =>
    runWithServices({ ...target, languages }, (services) => audited(services, () => work(services))),
  );
}

/** Runs `work` on the member whom `who` names by ID, phone number, card number or e-mail address. */
export function onMember<Result>(
  who: string,
  work: (services: Services, id: string) => Promise<Result>,
): Promise<Result> {
  return withServices(async (services) => work(services, await services.get(MemberFinder).idOf(COMMAND_LINE, who)));
}
