import { execFile } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { STATUS_BY_CODE } from '../src/platform/envelope.js';
import { Environment } from '../src/platform/settings/environment.js';
import { CALLBACK, idOf, newPhone } from './support/client.js';
import { earningOf } from './support/earning.js';
import { WITH_GATEWAY } from './support/incoming-texts.js';
import { givenRefusedEarn } from './support/refused-earns.js';
import { useService } from './support/service.js';
import { addTill } from './support/shops.js';
import { givenVoucherReward } from './support/vouchers.js';

const service = useService({ env: WITH_GATEWAY });
const pages = [
  'README.md',
  'CHANGELOG.md',
  'CONTRIBUTING.md',
  'SECURITY.md',
  'examples/shop/README.md',
  ...readdirSync('docs', { recursive: true }).flatMap((name) => (name.endsWith('.md') ? [`docs/${name}`] : [])),
];
const read = (page) => readFileSync(page, 'utf8');
const examples = pages.flatMap((page) =>
  [...read(page).matchAll(/```sh\n(curl [^`]*)```/g)].map(([, command]) => [page, command]),
);

/** As after `Getting started`, with the sale or the voucher that the example refers to. */
async function givenSettings(page, command = '') {
  // An earlier example may have switched it on.
  await service.admin('PATCH', '/programme', { welcomeBonus: null, transferDailyLimit: 500 }).expect(200);
  const partner = await service.givenPartner({ canEnrol: true, canReportEvents: true });
  const more = command.includes('/sparks/transfers') ? ['sparks:transfer'] : [];
  if (more.length > 0) await partner.update({ scopes: [...partner.scopes, ...more] });
  const member = await service.givenMember({ balance: 100, phone: newPhone() });
  const tokens = await service.givenTokens(partner, member, ['openid profile sparks', ...more].join(' '));
  if (page !== 'docs/developers/getting-started.md') await partner.earn(member, 40, { reference: 'T1-0042' });
  await partner.sparks('/till-codes', { userId: member.id, amount: 50 });
  const [card] = (await service.admin('POST', '/cards', { count: 1 })).body.data.cards;
  await service.admin('POST', `/members/${member.id}/cards`, { card });
  const till = await addTill(service, partner);
  if (command.includes('/sparks/reverse'))
    await partner.earn(member, 40, { branch: till.branch, reference: 'T1-0043' });
  const earning = earningOf(service, partner);
  if (/\/purchases|\/campaigns/.test(command)) await earning.addRule();
  if (command.includes('/purchases/return'))
    await earning.sell(member, [{ sku: 'OIL-2L', total: '20.00' }], { reference: 'T1-0060' }).expect(201);
  const campaign = command.includes('$CAMPAIGN') ? await earning.addCampaign({ multiplier: 2 }) : undefined;
  const newcomer = newPhone();
  const { enrolment } = (await service.api('POST', '/enrolments', partner.authorization, { phone: newcomer })).body
    .data;
  const reward = /\$REWARD|\$VOUCHER|\/vouchers/.test(command)
    ? await givenVoucherReward(service, partner, { costSparks: 10 })
    : undefined;
  return {
    REFUSED: command.includes('$REFUSED') ? (await givenRefusedEarn(service)).refused.id : undefined,
    BRANCH: till.branch,
    TILL_ID: till.id,
    TILL_SECRET: till.secret,
    ENROLMENT: enrolment.id,
    JOIN_CODE: await service.codeSentTo(newcomer),
    CAMPAIGN: campaign?.id,
    REWARD: reward?.id,
    VOUCHER: reward && (await reward.redeem(tokens)).body.data.voucher.code,
    PHONE: member.phone,
    RECIPIENT: more.length > 0 ? (await service.givenMember({ phone: newPhone() })).phone : undefined,
    CARD: card,
    TILL_CODE: await service.codeSentTo(member.phone),
    HOLD: idOf(await tokens.hold(50)),
    PATH: process.env.PATH,
    URL: service.url,
    CLIENT_ID: partner.clientId,
    SECRET: partner.clientSecret,
    OPERATOR_KEY: service.operatorKey,
    GATEWAY_KEY: WITH_GATEWAY.SPARKS_GATEWAY_KEY,
    MEMBER: member.id,
    REDIRECT_URI: CALLBACK,
    CODE: (await service.authorize(partner, member.email)).code,
    ACCESS_TOKEN: tokens.access_token,
    REFRESH_TOKEN: tokens.refresh_token,
  };
}

it.each(examples)('runs an example of %s (%#)', async (page, command) => {
  const [env, cwd] = [await givenSettings(page, command), mkdtempSync(join(tmpdir(), 'brightspark-docs-'))];
  const { stdout } = await promisify(execFile)('sh', ['-uc', `${command.trim()} -s -w '\\n%{http_code}'`], {
    env,
    cwd,
  });
  rmSync(cwd, { recursive: true });
  expect(stdout).toMatch(/\n20[012]$/);
});

it.each([
  ['README.md', /^After the earn: 165\nAfter the spend: 155\n$/],
  ['docs/developers/client.md', /^Only 130 Sparks are available\.\n(\S+ 40\n){2}$/],
])('runs the program in %s', async (page, printed) => {
  const args = ['--input-type=module', '--eval', /```js\n(.*?)```/s.exec(read(page))[1]];
  expect((await promisify(execFile)(process.execPath, args, { env: await givenSettings(page) })).stdout).toMatch(
    printed,
  );
});

it('gives the answers that docs/developers/earning.md shows, when its examples are run in turn', async () => {
  const page = 'docs/developers/earning.md';
  const [env, answers] = [await givenSettings(page), []];
  for (const [, command, shown] of read(page).matchAll(/```sh\n(curl [^`]*)```(?:\n\n```json\n([^`]*)```)?/g)) {
    const { data } = JSON.parse((await promisify(execFile)('sh', ['-uc', `${command.trim()} -fs`], { env })).stdout);
    env.CAMPAIGN ??= data.campaign?.id;
    if (shown) answers.push([data, JSON.parse(shown, (_, value) => (value === '…' ? expect.any(String) : value))]);
  }
  expect(answers.length).toBeGreaterThan(1);
  for (const [data, shown] of answers) expect(data).toMatchObject(shown);
});

it.each(['docs/architecture', 'CONTRIBUTING.md'])('names only files that exist in %s', (start) => {
  const text = pages.filter((page) => page.startsWith(start)).map(read);
  const named = [...text.join('\n').matchAll(/`([\w./-]+(?:\.ts|\/))`/g)].map(([, path]) => path);
  expect(named.length).toBeGreaterThan(10);
  expect(named.filter((path) => !['.', 'src', 'src/modules'].some((folder) => existsSync(join(folder, path))))).toEqual(
    [],
  );
});

it.each([
  ['setting', Object.keys(new Environment()), 'docs/servers/operating.md'],
  ['error code', Object.keys(STATUS_BY_CODE), 'docs/developers/reference.md'],
])('has every %s in its table', (_, names, page) => {
  const rows = read(page)
    .split('\n')
    .filter((line) => line.startsWith('|'));
  expect(names.filter((name) => !rows.some((row) => row.includes(`\`${name}\``)))).toEqual([]);
});

it.each(pages)('has no dead link in %s', (page) => {
  const isDead = ([, file, anchor]) => {
    const path = file ? join(dirname(page), file) : page;
    const slugOf = ([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-');
    return !existsSync(path) || (anchor && ![...read(path).matchAll(/^#+ (.*)/gm)].map(slugOf).includes(anchor));
  };
  const links = [...read(page).matchAll(/(?:\]\(|src=")(?!https?:)([^)#"]*)#?([^)"]*)/g)];
  expect(links.filter(isDead).map(([link]) => link)).toEqual([]);
});
