import type { Command } from 'commander';
import { BudgetReductionRequest, TopUpRequest } from '../../modules/budgets/budgets.input.js';
import { ArchiveAdmin } from '../../modules/operator/archive-admin.service.js';
import { IntegrationAdmin } from '../../modules/operator/integration-admin.service.js';
import { PartnerAdmin, type PartnerResult } from '../../modules/operator/partner-admin.service.js';
import type { SecretList } from '../../modules/partners/partner-secrets.service.js';
import { Approval, NewPartner, PartnerChanges, SecretRotation } from '../../modules/partners/partner.input.js';
import type { PartnerView } from '../../modules/partners/partner.view.js';
import { COMMAND_LINE } from './audit.js';
import { withServices } from './database.js';
import { asBoolean, asList, asNumber, asText, inputFrom, operatorCommand, type Flags } from './flags.js';
import { keyedWrite, withWriteFlags } from './keyed-write.js';
import { addLeakCommands } from './leak-commands.js';
import { fields, print, table, tableOf } from './output.js';

export function addPartner(program: Command): void {
  const partner = program.command('partner').description('create, show, change and fund partners');

  withPartnerFlags(operatorCommand(partner, 'create', 'create a partner, and show its secret this once'))
    .option('--budget <sparks>', 'opening budget', asNumber)
    .action((flags: Flags) => {
      const input = inputFrom(NewPartner, { ...fieldsOf(flags), redirectUris: flags.redirectUri ?? [] });
      return show(flags, (admin) => admin.create(COMMAND_LINE, input));
    });

  operatorCommand(partner, 'list', 'list all partners').action(async (flags: Flags) => {
    const data = await withServices(async (services) => {
      const partners: PartnerView[] = [];
      for await (const each of await services.get(PartnerAdmin).list(COMMAND_LINE)) partners.push(each);
      return { partners };
    });
    print(flags, data, tableOf(data.partners, ['clientId', 'name', 'budgetRemaining', 'isActive', 'needsReview']));
  });

  operatorCommand(partner, 'show <clientId>', 'show a partner').action((clientId: string, flags: Flags) =>
    show(flags, (admin) => admin.get(COMMAND_LINE, clientId)),
  );

  withPartnerFlags(operatorCommand(partner, 'update <clientId>', 'change a partner; the value "none" clears a field'))
    .option('--is-active <true|false>', 'false stops its credentials and tokens', asBoolean)
    .action((clientId: string, flags: Flags) => {
      const changes = inputFrom(PartnerChanges, fieldsOf(flags));
      return show(flags, (admin) => admin.update(COMMAND_LINE, clientId, changes));
    });

  operatorCommand(partner, 'approve <clientId>', 'approve an app from the portal, with the scopes that it asked for')
    .option('--scope <scope>', 'give it these instead; repeat for more', asList)
    .option('--can-earn <true|false>', 'whether it may award Sparks (default: true)', asBoolean)
    .option('--can-enrol <true|false>', 'whether it may join people at its tills (default: false)', asBoolean)
    .option('--can-report-events <true|false>', 'whether it may suspend and close accounts', asBoolean)
    .action((clientId: string, flags: Flags) => {
      const approval = inputFrom(Approval, fieldsOf(flags));
      return show(flags, (admin) => admin.approve(COMMAND_LINE, clientId, approval));
    });

  operatorCommand(partner, 'rotate-secret <clientId>', 'make a new secret, and show it this once')
    .option('--overlap-seconds <seconds>', 'how long earlier secrets go on working (default: 86400)', asNumber)
    .action((clientId: string, flags: Flags) => {
      const rotation = inputFrom(SecretRotation, flags);
      return show(flags, (admin) => admin.rotateSecret(COMMAND_LINE, clientId, rotation));
    });

  operatorCommand(partner, 'secrets <clientId>', 'list the secrets that work, with their ends and last uses').action(
    (clientId: string, flags: Flags) => showSecrets(flags, (admin) => admin.secretsOf(COMMAND_LINE, clientId)),
  );

  operatorCommand(partner, 'end-secret <clientId> <secretId>', 'end an earlier secret now').action(
    (clientId: string, secretId: string, flags: Flags) =>
      showSecrets(flags, (admin) => admin.endSecret(COMMAND_LINE, clientId, secretId)),
  );

  addLeakCommands(partner);

  for (const [verb, summary] of [
    ['archive', 'switch a partner off and take it out of lists; nothing is deleted'],
    ['restore', 'bring an archived partner back, switched on'],
  ] as const) {
    operatorCommand(partner, `${verb} <clientId>`, summary).action(async (clientId: string, flags: Flags) => {
      const data = await withServices((services) => services.get(ArchiveAdmin)[verb](COMMAND_LINE, clientId));
      print(flags, data, fields(data.partner));
    });
  }

  withWriteFlags(operatorCommand(partner, 'top-up <clientId>', "add to a partner's budget")).action(
    (clientId: string, flags: Flags) =>
      show(flags, (admin) =>
        keyedWrite(flags, (keyed) => admin.topUp(COMMAND_LINE, clientId, inputFrom(TopUpRequest, keyed))),
      ),
  );

  withWriteFlags(
    operatorCommand(partner, 'lower-budget <clientId>', "take unissued Sparks out of a partner's budget"),
  ).action((clientId: string, flags: Flags) =>
    show(flags, (admin) =>
      keyedWrite(flags, (keyed) => admin.lowerBudget(COMMAND_LINE, clientId, inputFrom(BudgetReductionRequest, keyed))),
    ),
  );
}

function withPartnerFlags(command: Command): Command {
  return command
    .option('--name <name>', 'as members see it', asText)
    .option('--redirect-uri <uri>', 'where sign-in may return to; repeat for more', asList)
    .option('--post-logout-redirect-uri <uri>', 'where else logout may return to; repeat for more', asList)
    .option('--description <text>', 'shown when a member is asked to link', asText)
    .option('--logo-url <url>', 'shown with the description', asText)
    .option('--scope <scope>', 'a scope that it may ask for; repeat for more (default: all but staff scopes)', asList)
    .option('--interface <name>', 'a set of OAuth paths that it may use; repeat for more', asList)
    .option('--portal <name>', 'its name in /auth/vow/{portal}', asText)
    .option('--webhook-url <url>', 'where it is told of account events', asText)
    .option('--webhook-event <type>', 'an optional event that it wants; repeat for more', asList)
    .option('--logout-uri <url>', "loaded in the member's browser when they sign out", asText)
    .option('--backchannel-logout-uri <url>', 'sent a logout token when they sign out', asText)
    .option('--can-enrol <true|false>', 'whether it may join people at its tills (default: false)', asBoolean)
    .option('--can-report-events <true|false>', 'whether it may suspend and close accounts', asBoolean)
    .option('--require-verified-id <true|false>', 'whether only verified members may sign in', asBoolean)
    .option('--can-earn <true|false>', 'whether it may award Sparks (default: true)', asBoolean)
    .option('--is-public <true|false>', 'an app with no secret, which must use PKCE', asBoolean)
    .option('--low-budget-threshold <sparks>', 'it is warned when its budget falls to this', asNumber)
    .option('--contact-email <address>', 'where that warning is mailed, beside its owners', asText)
    .option('--daily-cap <sparks>', 'the most that a member may earn there in a day', asNumber)
    .option('--monthly-cap <sparks>', 'the same for a month', asNumber)
    .option('--daily-issue-limit <sparks>', 'the most that it may award in a day, to all members together', asNumber)
    .option('--requests-per-second <count>', '0 for no limit (default: 1000)', asNumber)
    .option('--access-token-seconds <seconds>', 'how long its access tokens last (default: by its paths)', asNumber)
    .option('--refresh-grace-seconds <seconds>', 'how long a lost refresh can be sent again (default: 0)', asNumber);
}

function fieldsOf(flags: Flags): Flags {
  return {
    ...flags,
    redirectUris: flags.redirectUri,
    postLogoutRedirectUris: flags.postLogoutRedirectUri,
    scopes: flags.scope,
    interfaces: flags.interface,
    webhookEvents: flags.webhookEvent,
  };
}

async function show(flags: Flags, work: (admin: PartnerAdmin) => Promise<PartnerResult>): Promise<void> {
  const data = await withServices((services) => work(services.get(PartnerAdmin)));
  const warning = data.partner.clientSecret ? '\n\nKeep the secret now: it is not shown again.' : '';
  print(flags, data, fields(data.partner) + warning);
}

async function showSecrets(flags: Flags, act: (admin: IntegrationAdmin) => Promise<SecretList>): Promise<void> {
  const data = await withServices((services) => act(services.get(IntegrationAdmin)));
  const rows = data.secrets.map(({ id, hint, endsAt, lastUsedAt }) => [
    id,
    hint,
    endsAt?.toISOString() ?? 'current',
    lastUsedAt?.toISOString() ?? 'none on record',
  ]);
  print(flags, data, table([['id', 'hint', 'endsAt', 'lastUsedAt'], ...rows]));
}
