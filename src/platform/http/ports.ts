import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { codeOf, messageOf } from '../errors.js';
import { SetupError } from '../setup-error.js';

interface Address {
  host: string;
  port: number;
}

export function explainListenError(cause: unknown, { host, port }: Address): never {
  if (codeOf(cause) === 'EADDRINUSE') {
    throw new SetupError(`Port ${port} on ${host} is taken. Stop what is using it, or set PORT to another.`, { cause });
  }
  if ((cause as { syscall?: string }).syscall === undefined) throw cause;
  throw new SetupError(`Cannot listen on ${host}, port ${port}: ${messageOf(cause)}. Check HOST and PORT.`, { cause });
}

/** Opens and closes a listener, to fail early if the address cannot be used. Port 0 finds a free port. */
export async function probePort(address: Address = { host: '127.0.0.1', port: 0 }): Promise<number> {
  const probe = createServer().listen(address);
  await once(probe, 'listening').catch((error: unknown) => explainListenError(error, address));
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}
