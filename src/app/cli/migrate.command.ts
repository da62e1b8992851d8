import type { Command } from 'commander';
import { migrate } from '../../platform/database/migrate.js';
import { onDatabase } from './database.js';
import { operatorCommand, type Flags } from './flags.js';
import { print } from './output.js';

export function addMigrate(program: Command): void {
  operatorCommand(program, 'migrate', 'bring the database up to date; a new one is marked live').action(
    async (flags: Flags) => {
      const migrations = await onDatabase((target) => migrate(target, target.mode, target.log));
      const lines = [...migrations.map((name) => `Ran ${name}.`), 'The database is up to date.'];
      print(flags, { migrations }, lines.join('\n'));
    },
  );
}
