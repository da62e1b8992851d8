import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runProgram } from '../../src/app/sandbox/servers/programs.js';
import type { Owner } from '../../src/app/sandbox/servers/server-home.js';

const NEW_KEY = ['-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:prime256v1', '-nodes', '-days', '30'];

/** An authority of its own, `ca.crt`, and one certificate for all these addresses: `server.crt`, `.key` and both in `.pem`. */
export async function makeCertificates(folder: string, addresses: string[], owner: Owner = {}): Promise<void> {
  const request = (...args: string[]): Promise<string> =>
    runProgram('openssl', ['req', '-x509', ...NEW_KEY, ...args], { ...owner, cwd: folder });
  await request('-subj', '/CN=BrightSpark on loopback', '-keyout', 'ca.key', '-out', 'ca.crt');
  const names = `subjectAltName=${addresses.map((address) => `IP:${address},DNS:${address}`).join()}`;
  const extensions = ['-addext', names, '-addext', 'basicConstraints=CA:FALSE'];
  await request(
    '-subj',
    '/O=BrightSpark',
    '-CA',
    'ca.crt',
    '-CAkey',
    'ca.key',
    '-keyout',
    'server.key',
    '-out',
    'server.crt',
    ...extensions,
  );
  const both = ['server.crt', 'server.key'].map((name) => readFileSync(join(folder, name), 'utf8'));
  writeFileSync(join(folder, 'server.pem'), both.join(''));
}
