import { randomInt } from 'node:crypto';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { codeOf, messageOf } from '../errors.js';
import { SetupError } from '../setup-error.js';

/** Below the ports that systems give out by themselves, which start at 32768 on Linux and 49152 elsewhere. */
const UNASSIGNED_PORTS = [20_000, 32_768] as const;
const MAX_TRIES = 100;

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

/** Opens and closes a listener, to fail early if the address cannot be used. */
export async function probePort(address: Address): Promise<void> {
  const probe = createServer().listen(address);
  await once(probe, 'listening').catch((error: unknown) => explainListenError(error, address));
  await once(probe.close(), 'close');
}

/**
 * A loopback port for a server that will listen on it later. One from `listen(0)` could meanwhile be given to any other
 * socket. To keep other processes from choosing the same one, this process holds the UDP port of that number until it ends.
 */
export async function reservePort(): Promise<number> {
  for (let tries = 1; ; tries += 1) {
    const address = { host: '127.0.0.1', port: randomInt(...UNASSIGNED_PORTS) };
    const claim = createSocket('udp4').unref();
    try {
      await once(claim.bind(address.port, address.host), 'listening');
      await probePort(address);
      return address.port;
    } catch (error) {
      claim.close();
      if (tries === MAX_TRIES) throw error;
    }
  }
}
