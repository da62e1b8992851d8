import { Command, CommanderError } from 'commander';
import { setHomeCountry } from '../../platform/home-country.js';
import { packageFile, VERSION } from '../../platform/package.js';
import { homeCountryOf } from '../../platform/settings/settings.js';
import { setRunningCommand } from './audit.js';
import { addCards } from './cards.command.js';
import { addDev } from './dev.command.js';
import { addExport } from './export.command.js';
import { addFinance } from './finance.command.js';
import { addImport } from './import.command.js';
import { addMapping } from './mapping.command.js';
import { addKeys } from './keys.command.js';
import { addLanguages } from './languages.command.js';
import { addMember } from './member.command.js';
import { addMigrate } from './migrate.command.js';
import { printFailure } from './output.js';
import { addPartner } from './partner.command.js';
import { addProgramme } from './programme.command.js';
import { addRecall } from './recall.command.js';
import { addServe } from './serve.command.js';
import { addStaff } from './staff.command.js';
import { addVerify } from './verify.command.js';

const USAGE_EXIT_CODE = 2;

const GUIDE = `
To try it:
  sparks dev                   on PORT (3000); then paste the curl that it prints

To run it for real, set DATABASE_URL, PUBLIC_URL, SPARKS_MASTER_KEY and SPARKS_OPERATOR_KEY:
  sparks serve
  sparks partner create --name "My Shop" --redirect-uri https://shop.example/callback --budget 10000
  sparks verify

The commands after serve work on DATABASE_URL, or without it on the sandbox in SPARKS_DATA_DIR (.sparks).
Each takes --json, and --help for its flags. The exit code is 0 if done, 1 if refused or failed, 2 for wrong usage.
Every setting is in ${packageFile('docs/servers/operating.md')}, and a running service has its API at /docs.`;

const program = new Command('sparks')
  .description('BrightSpark: coalition rewards, with sign-in for partners and a ledger of Sparks.')
  .version(VERSION)
  .addHelpText('after', GUIDE)
  // Keeps an error to one line: Commander puts "Did you mean" on a second.
  .configureOutput({ outputError: (text, write) => write(`${text.trim().replace(/\p{Cc}+/gu, ' ')}\n`) })
  .hook('preAction', (_program, command) => setRunningCommand(command))
  .exitOverride();

for (const add of [
  addDev,
  addServe,
  addMigrate,
  addVerify,
  addProgramme,
  addLanguages,
  addPartner,
  addMember,
  addRecall,
  addCards,
  addStaff,
  addKeys,
  addFinance,
  addImport,
  addMapping,
  addExport,
])
  add(program);

// Before any command, as some read a phone number in their flags before they read the settings.
setHomeCountry(homeCountryOf(process.env));

try {
  await program.parseAsync();
} catch (error) {
  // Commander has already printed its own errors.
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : USAGE_EXIT_CODE;
  else {
    printFailure(error, process.argv.includes('--json'));
    process.exitCode = 1;
  }
}
