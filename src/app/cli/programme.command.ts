import type { Command } from 'commander';
import { ProgrammeAdmin } from '../../modules/operator/programme-admin.service.js';
import type { ProgrammeView } from '../../modules/programme/programme.entity.js';
import { ProgrammeChanges } from '../../modules/programme/programme.input.js';
import { tierText } from '../../modules/programme/tiers.js';
import { splitList } from '../../platform/settings/lists.js';
import { COMMAND_LINE } from './audit.js';
import { withServices } from './database.js';
import { asBoolean, asListOf, asNumber, asText, inputFrom, operatorCommand, type Flags } from './flags.js';
import { fields, print } from './output.js';

const asTags = asListOf(splitList);

const asTiers = asListOf((text) => {
  const [, name = text, from = ''] = /^(.*)=(.*)$/.exec(text) ?? [];
  return [{ name, from: asNumber(from) }];
});

export function addProgramme(program: Command): void {
  const programme = program.command('programme').description("show and change the programme's settings");

  operatorCommand(programme, 'show', 'show the settings').action((flags: Flags) =>
    show(flags, (admin) => admin.settings(COMMAND_LINE)),
  );

  operatorCommand(programme, 'update', 'change settings; the value "none" puts one back to its default')
    .option('--name <name>', 'as members see it', asText)
    .option('--logo-url <url>', 'a small square picture', asText)
    .option('--colour <colour>', 'as #rrggbb', asText)
    .option('--time-zone <zone>', 'such as Africa/Harare', asText)
    .option('--help-contact <contact>', 'a phone number, an e-mail address or a web address', asText)
    .option('--terms-url <url>', 'the terms that members accept', asText)
    .option('--terms-version <name>', 'change it to ask every member again', asText)
    .option('--privacy-url <url>', 'the privacy notice', asText)
    .option('--daily-cap <sparks>', 'the most that a member may earn in a day, at all partners', asNumber)
    .option('--monthly-cap <sparks>', 'the same for a month', asNumber)
    .option('--late-earn-days <days>', 'how late an earn may be sent (default: 7)', asNumber)
    .option('--tiers <name=sparks>', 'a tier, such as Gold=5000; repeat it for each', asTiers)
    .option('--welcome-bonus <sparks>', "for a member's first earn", asNumber)
    .option('--birthday-bonus <sparks>', "on a member's birthday", asNumber)
    .option('--referral-bonus <sparks>', 'for a member and for the friend that they bring', asNumber)
    .option('--monthly-bonus-budget <sparks>', 'the most that those three may cost in a month', asNumber)
    .option('--expiry-months <months>', 'how long Sparks last (default: for ever)', asNumber)
    .option('--erasure-days <days>', 'how long after closing an account is erased (default: 30)', asNumber)
    .option('--second-person-above <sparks>', 'a larger adjustment by staff waits (default: 10000)', asNumber)
    .option('--top-up-second-person-above <sparks>', 'the same for a top-up (default: 1000000)', asNumber)
    .option('--recall-second-person-above <sparks>', 'the same for a recall (default: 100000)', asNumber)
    .option(
      '--transfer-daily-limit <sparks>',
      'switches transfers on: the most that a member may send in a day',
      asNumber,
    )
    .option('--text-notices <true|false>', 'whether notices go by text to members with no e-mail address', asBoolean)
    .option('--languages <tags>', 'those offered beside English, such as sn,nd; "en" offers English alone', asTags)
    .action((flags: Flags) => {
      const changes = inputFrom(ProgrammeChanges, flags);
      return show(flags, (admin) => admin.update(COMMAND_LINE, changes));
    });
}

async function show(flags: Flags, work: (admin: ProgrammeAdmin) => Promise<ProgrammeView>): Promise<void> {
  const programme = await withServices((services) => work(services.get(ProgrammeAdmin)));
  print(flags, { programme }, fields({ ...programme, tiers: programme.tiers.map(tierText).join('; ') || null }));
}
