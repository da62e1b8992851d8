import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { STATUS_BY_CODE } from '../src/platform/envelope.js';
import { Environment } from '../src/platform/settings/environment.js';
import { CALLBACK, idOf, newPhone } from './support/client.js';
import { useService } from './support/service.js';

const service = useService();
const pages = ['README.md', ...readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? [`docs/${name}`] : []))];
const read = (page) => readFileSync(page, 'utf8');
const examples = pages.flatMap((page) =>
  [...read(page).matchAll(/```sh\n(curl [^`]*)```/g)].map(([, command]) => [page, command]),
);

it.each(examples)('runs an example of %s (%#)', async (_, command) => {
  const partner = await service.givenPartner({ canReportEvents: true });
  const member = await service.givenMember({ balance: 100, phone: newPhone() });
  const tokens = await service.givenTokens(partner, member, 'openid profile sparks');
  await partner.earn(member, 40, { reference: 'T1-0042' });
  await partner.sparks('/till-codes', { userId: member.id, amount: 50 });
  const env = {
    PHONE: member.phone,
    TILL_CODE: await service.codeSentTo(member.phone),
    HOLD: idOf(await tokens.hold(50)),
    PATH: process.env.PATH,
    URL: service.url,
    CLIENT_ID: partner.clientId,
    SECRET: partner.clientSecret,
    OPERATOR_KEY: service.operatorKey,
    MEMBER: member.id,
    REDIRECT_URI: CALLBACK,
    CODE: (await service.authorize(partner, member.email)).code,
    ACCESS_TOKEN: tokens.access_token,
    REFRESH_TOKEN: tokens.refresh_token,
  };
  const { stdout } = await promisify(execFile)('sh', ['-uc', `${command.trim()} -s -w '\\n%{http_code}'`], { env });
  expect(stdout).toMatch(/\n20[01]$/);
});

it.each([
  ['setting', Object.keys(new Environment()), 'docs/operating.md'],
  ['error code', Object.keys(STATUS_BY_CODE), 'docs/reference.md'],
])('has every %s in its table', (_, names, page) => {
  const rows = read(page)
    .split('\n')
    .filter((line) => line.startsWith('|'));
  expect(names.filter((name) => !rows.some((row) => row.includes(`\`${name}\``)))).toEqual([]);
});

it.each(pages)('has no dead link in %s', (page) => {
  const targets = [...read(page).matchAll(/\]\((?!https?:)([^)#]+)/g)].map(([, target]) => target);
  expect(targets.filter((target) => !existsSync(join(dirname(page), target)))).toEqual([]);
});
