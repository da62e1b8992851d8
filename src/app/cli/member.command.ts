import type { Command } from 'commander';
import { OperatorCorrection, AdjustmentRequest } from '../../modules/adjustments/adjustments.input.js';
import { Adjustments } from '../../modules/adjustments/adjustments.service.js';
import { TRANSACTION_TYPES } from '../../modules/ledger/entry-kind.js';
import { CORRECTIONS } from '../../modules/ledger/entry-kinds.js';
import { HistoryQuery } from '../../modules/ledger/history.input.js';
import { MemberChanges, NewMember } from '../../modules/members/member.input.js';
import { AccountAdmin } from '../../modules/operator/account-admin.service.js';
import { MemberAdmin } from '../../modules/operator/member-admin.service.js';
import { MemberFinder } from '../../modules/operator/member-finder.service.js';
import type { MemberResult } from '../../modules/operator/member-views.service.js';
import { StatusChangeRequest, type StatusAction } from '../../modules/operator/operator.input.js';
import { LockRequest, ProtectionAdmin, UnlockRequest } from '../../modules/operator/protection-admin.service.js';
import type { Services } from '../../platform/platform.module.js';
import { COMMAND_LINE } from './audit.js';
import { onMember, withServices } from './database.js';
import { asList, asText, inputFrom, operatorCommand, type Flags } from './flags.js';
import { keyedWrite, withWriteFlags } from './keyed-write.js';
import { fields, print, tableOf, withPageLine } from './output.js';

const STATUS_COMMANDS: Record<StatusAction, string> = {
  suspend: 'stop their signing in, earning, spending and tokens',
  unsuspend: 'lift every suspension',
  close: "close the account, to be erased after the programme's erasureDays",
  reopen: 'reopen a closed account that is not yet erased',
  erase: 'close the account, and erase its personal data now',
};

export function addMember(program: Command): void {
  const member = program
    .command('member')
    .description('create, show, change, link and credit members')
    .addHelpText('after', '\n<member> is an ID, a phone number, a card number or an e-mail address.');

  withMemberFlags(operatorCommand(member, 'create', 'create a member'))
    .option('--phone <number>', 'as people type it')
    .option('--email <address>', 'instead of a phone, or as well')
    .option('--link <clientId>', 'a partner that the member has consented to elsewhere; repeat for more', asList)
    .action(async (flags: Flags) => {
      const input = inputFrom(NewMember, { ...flags, roles: flags.role, links: flags.link });
      show(flags, await withServices((services) => services.get(MemberAdmin).create(COMMAND_LINE, input)));
    });

  operatorCommand(member, 'show <member>', 'show a member and their balance').action((who: string, flags: Flags) =>
    showMember(who, flags, (services, id) => services.get(MemberAdmin).get(COMMAND_LINE, id)),
  );

  withMemberFlags(
    operatorCommand(member, 'update <member>', 'change a member; the value "none" clears a field'),
  ).action((who: string, flags: Flags) => {
    const changes = inputFrom(MemberChanges, { ...flags, roles: flags.role });
    return showMember(who, flags, (services, id) => services.get(MemberAdmin).update(COMMAND_LINE, id, changes));
  });

  operatorCommand(
    member,
    'remove-password <member>',
    'let a code alone sign them in again, and end their sessions',
  ).action((who: string, flags: Flags) =>
    showMember(who, flags, (services, id) => services.get(AccountAdmin).removePassword(COMMAND_LINE, id)),
  );

  operatorCommand(member, 'clear-pin <member>', 'let them set a new PIN; sending then waits 24 hours').action(
    (who: string, flags: Flags) =>
      showMember(who, flags, (services, id) => services.get(ProtectionAdmin).clearPin(COMMAND_LINE, id)),
  );

  operatorCommand(member, 'lock-spending <member>', 'stop their spending and sending until an operator unlocks it')
    .option('--reason <text>', 'why; kept with the member')
    .action((who: string, flags: Flags) => {
      const request = inputFrom(LockRequest, flags);
      return showMember(who, flags, (services, id) =>
        services.get(ProtectionAdmin).lockSpending(COMMAND_LINE, id, request),
      );
    });

  operatorCommand(member, 'unlock-spending <member>', 'let them spend and send again')
    .option('--reason <text>', 'required: how you checked who they are; kept with the member')
    .action((who: string, flags: Flags) => {
      const request = inputFrom(UnlockRequest, flags);
      return showMember(who, flags, (services, id) =>
        services.get(ProtectionAdmin).unlockSpending(COMMAND_LINE, id, request),
      );
    });

  for (const [action, description] of Object.entries(STATUS_COMMANDS)) {
    operatorCommand(member, `${action} <member>`, description)
      .option('--reason <text>', 'why; linked partners are told it, unless the account is erased first')
      .action((who: string, flags: Flags) => {
        const request = inputFrom(StatusChangeRequest, flags);
        return showMember(who, flags, (services, id) =>
          services.get(AccountAdmin).changeStatus(COMMAND_LINE, id, action as StatusAction, request),
        );
      });
  }
  operatorCommand(member, 'verify <member>', 'record that their identity has been checked').action(
    (who: string, flags: Flags) =>
      showMember(who, flags, (services, id) => services.get(MemberAdmin).setVerified(COMMAND_LINE, id, true)),
  );

  addLinkCommand(member, 'link', 'record consent to a partner that was given elsewhere');
  addLinkCommand(member, 'unlink', "end a link, with the partner's tokens and its earning");
  addAdjustmentCommand(member, 'bonus', 'BONUS', "give Sparks from the programme's bonus account");
  addAdjustmentCommand(member, 'adjust', 'ADJUSTMENT', 'correct a balance, up or down');

  for (const { name: operation, verb, summary } of CORRECTIONS) {
    withWriteFlags(
      operatorCommand(member, `${verb} <transactionId>`, `${summary}, or with --amount a part of it`),
    ).action(async (transactionId: string, flags: Flags) => {
      const data = await withServices((services) =>
        keyedWrite(flags, (keyed) =>
          services
            .get(Adjustments)
            .correct(COMMAND_LINE, operation, inputFrom(OperatorCorrection, { ...keyed, transactionId })),
        ),
      );
      print(flags, data, fields(data.transaction));
    });
  }
  operatorCommand(
    member,
    'merge <member> <other>',
    "move the other account's Sparks, history and links into the first",
  ).action((who: string, other: string, flags: Flags) =>
    showMember(who, flags, async (services, id) =>
      services
        .get(AccountAdmin)
        .merge(COMMAND_LINE, id, { userId: await services.get(MemberFinder).idOf(COMMAND_LINE, other) }),
    ),
  );

  operatorCommand(member, 'history <member>', "list a member's transactions, newest first")
    .option('--type <type>', TRANSACTION_TYPES.join(', '))
    .option('--client-id <clientId>', "one partner's only")
    .option('--from <date>', 'a local day or a time')
    .option('--to <date>', 'a local day or a time')
    .option('--page <number>', 'from 1')
    .option('--limit <count>', 'up to 100 (default: 20)')
    .action(history);
}

function withMemberFlags(command: Command): Command {
  return command
    .option('--name <name>', 'their name', asText)
    .option('--language <tag>', 'of their pages and texts, such as sn', asText)
    .option('--role <role>', 'repeat for more', asList);
}

function addLinkCommand(member: Command, name: 'link' | 'unlink', description: string): void {
  operatorCommand(member, `${name} <member> <clientId>`, description).action(
    (who: string, clientId: string, flags: Flags) =>
      showMember(who, flags, (services, id) =>
        services.get(MemberAdmin).setLink(COMMAND_LINE, id, clientId, name === 'link'),
      ),
  );
}

function addAdjustmentCommand(
  member: Command,
  name: string,
  type: AdjustmentRequest['type'],
  description: string,
): void {
  withWriteFlags(operatorCommand(member, `${name} <member>`, description)).action(async (who: string, flags: Flags) => {
    const data = await onMember(who, (services, userId) =>
      keyedWrite(flags, (keyed) =>
        services.get(Adjustments).adjust(COMMAND_LINE, inputFrom(AdjustmentRequest, { ...keyed, type, userId })),
      ),
    );
    print(flags, data, fields(data.transaction));
  });
}

async function history(who: string, flags: Flags): Promise<void> {
  const query = inputFrom(HistoryQuery, { ...flags, client_id: flags.clientId });
  const data = await onMember(who, (services, id) => services.get(MemberAdmin).transactions(COMMAND_LINE, id, query));
  const columns = ['occurredAt', 'type', 'amount', 'balanceAfter', 'partnerName', 'reference', 'reason'] as const;
  print(flags, data, withPageLine(tableOf(data.transactions, columns), data.pagination));
}

function show(flags: Flags, data: MemberResult): void {
  print(flags, data, fields(data.member));
}

async function showMember(
  who: string,
  flags: Flags,
  work: (services: Services, id: string) => Promise<MemberResult>,
): Promise<void> {
  show(flags, await onMember(who, work));
}
