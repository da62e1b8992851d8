import { Command, CommanderError } from 'commander';
import { noteCommand } from './audit.js';
import { addDev } from './dev.command.js';
import { addExport } from './export.command.js';
import { addFinance } from './finance.command.js';
import { addImport } from './import.command.js';
import { addKeys } from './keys.command.js';
import { addMember } from './member.command.js';
import { addMigrate } from './migrate.command.js';
import { printFailure } from './output.js';
import { addPartner } from './partner.command.js';
import { addServe } from './serve.command.js';
import { addStaff } from './staff.command.js';
import { addVerify } from './verify.command.js';

const USAGE_EXIT_CODE = 2;

const program = new Command('sparks')
  .description('BrightSpark: coalition rewards, with sign-in for partners and a ledger of Sparks.')
  .addHelpText('after', '\nOperator commands work on DATABASE_URL, or without it on the sandbox in SPARKS_DATA_DIR.')
  .hook('preAction', (_program, command) => noteCommand(command))
  .exitOverride();

for (const add of [
  addDev,
  addServe,
  addMigrate,
  addVerify,
  addPartner,
  addMember,
  addStaff,
  addKeys,
  addFinance,
  addImport,
  addExport,
])
  add(program);

try {
  await program.parseAsync();
} catch (error) {
  // Commander has already printed its own.
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : USAGE_EXIT_CODE;
  else {
    printFailure(error, process.argv.includes('--json'));
    process.exitCode = 1;
  }
}
