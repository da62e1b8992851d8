import type { Command } from 'commander';
import { FinanceAdmin } from '../../modules/operator/finance-admin.service.js';
import { COMMAND_LINE } from './audit.js';
import { withServices } from './database.js';
import { operatorCommand, type Flags } from './flags.js';
import { print } from './output.js';

export function addVerify(program: Command): void {
  operatorCommand(program, 'verify', 'recompute the books from the entries; exit 1 if they differ').action(
    async (flags: Flags) => {
      const verification = await withServices((services) => services.get(FinanceAdmin).verify(COMMAND_LINE));
      const { ok, entries, problems } = verification;
      const verdict = ok ? `The books are right: ${entries} entries checked.` : 'The books are wrong:';
      print(flags, verification, [verdict, ...problems.map(({ message }) => `  ${message}`)].join('\n'));
      if (!ok) process.exitCode = 1;
    },
  );
}
