import type { Command } from 'commander';
import { liabilityRowsOf, sparksRowsOf } from '../../modules/finance/report-rows.js';
import { FinanceAdmin } from '../../modules/operator/finance-admin.service.js';
import { COMMAND_LINE } from './audit.js';
import { withServices } from './database.js';
import { operatorCommand, type Flags } from './flags.js';
import { print, table } from './output.js';

export function addFinance(program: Command): void {
  const monthFlag = ['--month <month>', 'such as 2026-03 (default: this one)'] as const;
  const monthIn = (flags: Flags): string | undefined => flags.month as string | undefined;

  operatorCommand(program, 'statement <clientId>', "show a partner's statement for a month")
    .option(...monthFlag)
    .action(async (clientId: string, flags: Flags) => {
      const statement = await withServices((services) =>
        services.get(FinanceAdmin).statement(COMMAND_LINE, clientId, monthIn(flags)),
      );
      const net = statement.netOwed.map(({ currency, amount }) => ['Net owed by the partner', `${currency} ${amount}`]);
      print(
        flags,
        { statement },
        table([[statement.partnerName, statement.month], ...sparksRowsOf(statement), ...net]),
      );
    });

  operatorCommand(program, 'liability', 'show what the programme owes its members, and how that moved in a month')
    .option(...monthFlag)
    .action(async (flags: Flags) => {
      const data = await withServices((services) =>
        services.get(FinanceAdmin).monthReport(COMMAND_LINE, monthIn(flags)),
      );
      print(flags, data, table([['Month', data.liability.month], ...liabilityRowsOf(data.liability)]));
    });
}
