import type { Command } from 'commander';
import { liabilityRowsOf, sparksRowsOf } from '../../modules/finance/report-rows.js';
import { Reports } from '../../modules/finance/reports.service.js';
import { PartnersService } from '../../modules/partners/partners.service.js';
import { withServices } from './database.js';
import { operatorCommand, type Flags } from './flags.js';
import { print, table } from './output.js';

export function addFinance(program: Command): void {
  const monthFlag = ['--month <month>', 'such as 2026-03 (default: this one)'] as const;
  const monthIn = (flags: Flags, reports: Reports): Promise<string> | string =>
    (flags.month as string | undefined) ?? reports.thisMonth();

  operatorCommand(program, 'statement <clientId>', "show a partner's statement for a month")
    .option(...monthFlag)
    .action(async (clientId: string, flags: Flags) => {
      const statement = await withServices(async (services) => {
        const reports = services.get(Reports);
        return reports.statement(await services.get(PartnersService).get(clientId), await monthIn(flags, reports));
      });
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
      const data = await withServices(async (services) =>
        services.get(Reports).ofMonth(await monthIn(flags, services.get(Reports))),
      );
      print(flags, data, table([['Month', data.liability.month], ...liabilityRowsOf(data.liability)]));
    });
}
