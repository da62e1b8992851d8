import type { Command } from 'commander';
import { KeyAdmin, type SigningKeyList } from '../../modules/operator/key-admin.service.js';
import { COMMAND_LINE } from './audit.js';
import { withServices } from './database.js';
import { operatorCommand, type Flags } from './flags.js';
import { print, tableOf } from './output.js';

const CHANGED = 'Every secret is now under SPARKS_MASTER_KEY. In ten minutes, remove SPARKS_PREVIOUS_MASTER_KEY.';
const UNCHANGED = 'Every secret is already under SPARKS_MASTER_KEY. Nothing was changed.';

export function addKeys(program: Command): void {
  const keys = program.command('keys').description('rotate the keys that sign ID tokens, and the master key');

  operatorCommand(keys, 'list', 'list the signing keys').action((flags: Flags) =>
    show(flags, (admin) => admin.list(COMMAND_LINE)),
  );

  operatorCommand(keys, 'rotate', 'sign with the next key; ID tokens from before still verify')
    .option('--revoke-old', 'after a leak: replace every key, so that no ID token from before verifies')
    .action((flags: Flags) => show(flags, (admin) => admin.rotate(COMMAND_LINE, flags.revokeOld === true)));

  operatorCommand(keys, 'rotate-master', 're-encrypt every secret from SPARKS_PREVIOUS_MASTER_KEY to SPARKS_MASTER_KEY')
    .addHelpText('after', '\nRestart every server with both keys first.')
    .action(async (flags: Flags) => {
      const data = await withServices((services) => services.get(KeyAdmin).rotateMasterKey(COMMAND_LINE));
      print(flags, data, data.isChanged ? CHANGED : UNCHANGED);
    });
}

async function show(flags: Flags, work: (admin: KeyAdmin) => Promise<SigningKeyList>): Promise<void> {
  const data = await withServices((services) => work(services.get(KeyAdmin)));
  print(flags, data, tableOf(data.keys, ['id', 'status', 'retiredAt']));
}
