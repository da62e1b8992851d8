import type { Command } from 'commander';
import { AuditLog } from '../../modules/auth/staff/audit-log.service.js';
import type { OperatorActor } from '../../modules/auth/staff/rights.js';
import type { Services } from '../../platform/platform.module.js';

const ONLY_READ = /^(verify|statement|liability|.* (list|show|history))$/;

export const COMMAND_LINE: OperatorActor = { name: 'command line', role: 'admin' };

/** A process runs one command. */
let running: { path: string; given: object } | undefined;

export function noteCommand(command: Command): void {
  const path = [command.parent?.parent ? command.parent.name() : [], command.name()].flat().join(' ');
  const named = command.registeredArguments.map((argument, index) => [argument.name(), command.args[index]] as const);
  running = { path, given: { ...command.opts(), ...Object.fromEntries(named) } };
}

/** Logs the command that is running, unless it only reads. */
export function audited<Result>(services: Services, work: () => Promise<Result>): Promise<Result> {
  if (!running || ONLY_READ.test(running.path)) return work();
  return services.get(AuditLog).record(COMMAND_LINE.name, `sparks ${running.path}`, running.given, work);
}
