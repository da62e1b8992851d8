import { createReadStream } from 'node:fs';
import { access, constants, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import type { Command } from 'commander';
import { IMPORT_KINDS, ImportOptions, isDryRun, type ImportKind } from '../../modules/imports/options.js';
import { NO_PROGRESS, type Progress } from '../../modules/imports/progress.js';
import { ignoredIn } from '../../modules/imports/reading/layout.js';
import { ImportAdmin, type PreparedImport } from '../../modules/operator/import-admin.service.js';
import { messageOf } from '../../platform/errors.js';
import { pluralise } from '../../platform/format.js';
import { SetupError } from '../../platform/setup-error.js';
import { COMMAND_LINE } from './audit.js';
import { withServices } from './database.js';
import { inputFrom, operatorCommand, type Flags } from './flags.js';
import { showProgress, whileReading } from './import-progress.js';
import { report } from './import-report.js';
import { withMappingFlags, withMappingOptions } from './mapping-flags.js';

const ABOUT: Record<ImportKind, [description: string, partner: string]> = {
  members: [
    'import members: phone or email, and optionally name (whole or split) and balance',
    'link them to this partner, to which they have consented elsewhere',
  ],
  earns: [
    "import a partner's earns: userId, phone or email; amount; reference; and optionally eventType, reason, occurredAt, branch, cashier",
    'whose earns they are',
  ],
  purchases: [
    "import a partner's purchases, which earn by its rules: userId, phone or email; total; reference; and optionally currency, occurredAt, branch, cashier",
    'whose purchases they are',
  ],
};

export function addImport(program: Command): void {
  const parent = program
    .command('import')
    .description('import a CSV file or a workbook (.xlsx); running it again credits nothing twice');
  for (const kind of IMPORT_KINDS) {
    const command = operatorCommand(parent, `${kind} <file>`, ABOUT[kind][0])
      .option('--partner <clientId>', ABOUT[kind][1])
      .option('--dry-run', 'say how each column is understood and what would happen, and change nothing')
      .option('--refused <file>', 'where refused rows go (default: beside the file, as NAME.refused.csv)')
      .option('--mapping <name>', 'a mapping from `sparks mapping save`, which the other options override');
    if (kind !== 'members')
      command.option('--allow-repeats', 'credit the rows that would be held back as likely repeats');
    withMappingFlags(command).action((path: string, flags: Flags) => importFile(kind, path, flags));
  }
}

async function importFile(kind: ImportKind, path: string, flags: Flags): Promise<void> {
  const options = inputFrom(ImportOptions, withMappingOptions(flags));
  const refusedFile = resolve(
    (flags.refused as string | undefined) ?? `${path.replace(/\.(csv|tsv|txt|xlsx)$/i, '')}.refused.csv`,
  );
  await requireUsable(path, refusedFile);
  const { prepared, progress } = await withServices(async (services) => {
    const admin = services.get(ImportAdmin);
    const file = await whileReading(admin.prepare(COMMAND_LINE, kind, options, () => createReadStream(path)));
    return { prepared: file, progress: await run(file, refusedFile) };
  });
  const { done: rows, ...counts } = progress;
  // A file of refused rows from an earlier run would now mislead.
  if (counts.refused === 0 && (await stat(refusedFile).catch(() => undefined))?.isFile()) await rm(refusedFile);
  const result = {
    dryRun: isDryRun(options),
    rows,
    ...counts,
    ignoredColumns: ignoredIn(prepared.scan),
    refusedFile: counts.refused > 0 ? refusedFile : null,
  };
  report(kind, prepared, result, flags);
  if (counts.refused > 0) process.exitCode = 1;
}

/** Checks both files before anything is imported, so that refused rows always have somewhere to go. */
async function requireUsable(path: string, refusedFile: string): Promise<void> {
  try {
    const [input, output] = [await stat(path), await stat(refusedFile).catch(() => undefined)];
    if (!input.isFile()) throw new Error(`${path} is not a plain file, and it has to be read twice`);
    if (input.ino === output?.ino && input.dev === output.dev)
      throw new Error('--refused names the file that is being imported');
    if (output?.isDirectory()) throw new Error('--refused names a folder');
    await Promise.all([
      access(path, constants.R_OK),
      access(output ? refusedFile : dirname(refusedFile), constants.W_OK),
    ]);
  } catch (error) {
    throw new SetupError(`Nothing was imported: ${messageOf(error)}.`);
  }
}

async function run({ scan, steps }: PreparedImport, refusedFile: string): Promise<Progress> {
  const shown = showProgress(scan.rows);
  let progress = NO_PROGRESS;
  try {
    for await (const step of steps) {
      if (step.refusedCsv)
        await writeFile(refusedFile, step.refusedCsv, { flag: progress.refused > 0 ? 'a' : 'w', mode: 0o600 });
      ({ progress } = step);
      shown.update(progress.done);
    }
  } catch (error) {
    console.error(`It stopped after ${pluralise(progress.done, 'row')}. Run it again: no row is credited twice.`);
    throw error;
  } finally {
    shown.stop();
  }
  return progress;
}
