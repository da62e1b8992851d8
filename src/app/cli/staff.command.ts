import type { Command } from 'commander';
import { NewOperatorKey, OperatorKeys } from '../../modules/auth/staff/operator-keys.service.js';
import { STAFF_ROLES } from '../../modules/auth/staff/rights.js';
import { parseIdentifier } from '../../modules/members/identifier.js';
import { StaffChange } from '../../modules/operator/operator.input.js';
import { StaffAdmin } from '../../modules/operator/staff-admin.service.js';
import { COMMAND_LINE } from './audit.js';
import { onMember, withServices } from './database.js';
import { inputFrom, operatorCommand, type Flags } from './flags.js';
import { fields, print, table } from './output.js';

export function addStaff(program: Command): void {
  const staff = program.command('staff').description('manage who works in the console, and keys for the operator API');
  const roles = STAFF_ROLES.join(', ');

  operatorCommand(
    staff,
    'add <phoneOrEmail>',
    'put somebody on the staff, or change their role; they become a member if need be',
  )
    .requiredOption('--role <role>', roles)
    .action(async (who: string, flags: Flags) => {
      const { role } = inputFrom(StaffChange, flags);
      const data = await withServices((services) => services.get(StaffAdmin).add(COMMAND_LINE, who, role));
      print(
        flags,
        data,
        `${parseIdentifier(who)?.value} is now ${role}. At /admin they sign in, and set up an authenticator app.`,
      );
    });

  operatorCommand(staff, 'remove <member>', 'take somebody off the staff').action(async (who: string, flags: Flags) =>
    print(
      flags,
      await onMember(who, (services, id) => services.get(StaffAdmin).setRole(COMMAND_LINE, id, null)),
      'They are off the staff.',
    ),
  );

  operatorCommand(staff, 'reset <member>', 'forget a lost authenticator, so that they set up another').action(
    async (who: string, flags: Flags) =>
      print(
        flags,
        await onMember(who, (services, id) => services.get(StaffAdmin).resetAuthenticator(COMMAND_LINE, id)),
        'They set one up at their next visit.',
      ),
  );

  operatorCommand(staff, 'list', 'list the staff and the keys').action(async (flags: Flags) => {
    const data = await withServices(async (services) => ({
      staff: await services.get(StaffAdmin).list(COMMAND_LINE),
      ...(await services.get(OperatorKeys).list(COMMAND_LINE)),
    }));
    const members = data.staff.map(({ id, name, role, hasAuthenticator }) => [
      id,
      name,
      role,
      hasAuthenticator ? 'ready' : 'no authenticator yet',
    ]);
    const keys = data.keys.map(({ id, name, role, revokedAt }) => [id, name, role, revokedAt ? 'revoked key' : 'key']);
    print(flags, data, table([['id', 'name', 'role', 'state'], ...members, ...keys]));
  });

  operatorCommand(staff, 'add-key <name>', 'make a key for the operator API, and show it this once')
    .requiredOption('--role <role>', roles)
    .action(async (name: string, flags: Flags) => {
      const input = inputFrom(NewOperatorKey, { ...flags, name });
      const data = await withServices((services) => services.get(OperatorKeys).create(COMMAND_LINE, input));
      print(flags, data, fields(data.key));
    });

  operatorCommand(staff, 'revoke-key <name>', 'end a key, at once').action(async (name: string, flags: Flags) => {
    const data = await withServices((services) => services.get(OperatorKeys).revoke(COMMAND_LINE, name));
    print(flags, data, fields(data.key));
  });
}
