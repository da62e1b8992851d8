import { UploadRunner } from '../../../src/modules/imports/upload-runner.service.js';
import { imports } from '../../../src/platform/i18n/en/imports.js';
import { msg } from '../../../src/platform/i18n/message.js';
import { translate } from '../../../src/platform/i18n/translate.js';
import { reasonWords } from '../../../src/web/shared/imports/reasons.js';
import { newEmail, newPhone } from '../../support/client.js';
import { earningOf } from '../../support/earning.js';
import { givenOwnerImporting, importPagesOf } from '../../support/import-pages.js';
import { useService } from '../../support/service.js';
import { givenStaff } from '../../support/staff.js';
import { formFor } from '../../support/visitor.js';
import { workbookOf } from '../../support/workbooks.js';

const service = useService();
const [CHECK, IMPORT] = [{ action: 'check' }, { action: 'import' }];
let staff;

beforeAll(async () => {
  await service.get(UploadRunner).stop();
  const { visitor } = await givenStaff(service, 'admin', await service.givenMember({ name: 'Chipo Dube' }));
  staff = importPagesOf(service, visitor, '/admin/imports');
});
beforeEach(() => service.emptyRedis());

async function givenShop() {
  const pages = await givenOwnerImporting(service);
  const member = await service.givenMember({ phone: newPhone(), links: [pages.shop] });
  const csv = (headings, ...rows) => [`Phone,${headings}`, ...rows.map((row) => `${member.phone},${row}`)].join('\n');
  return { ...pages, member, csv };
}

const canImport = ({ html }) => html.includes('value="import"');
const isGreen = ({ html }) => /<h1.*?tone-good">Finished/s.test(html);
const TILL_ROWS = ['Receipt,Type,Points', 'R1,Sale,90', 'R2,Refund,30', 'R3,Cancelled,50'] as const;

describe('the console', () => {
  it('shows what a file will do, imports it with one button, and lists it with its partner and uploader', async () => {
    const { shop, member, csv } = await givenShop();
    const file = `${csv('Receipt,Points', 'R1,"1,000"')}\n077,R2,5\n`;
    const check = await staff.upload(file, { kind: 'earns', partner: shop.clientId }, 'April <b>.csv');
    expect(check.text).toMatch(/To import .* 1,000.*Refused rows.* 3 .*077 · R2.*Import 1 earn with 1,000 Sparks\?/);
    expect([await member.balance(), check.html.includes('April <b>')]).toEqual([0, false]);

    const result = await staff.send(check, IMPORT);
    expect(result.text).toContain('Imported 1 earn with 1,000 Sparks. 1 row was refused.');
    expect((await staff.visitor.open(`${result.url.pathname}/refused`)).html).toMatch(/077.*R2/);
    expect((await staff.send(check, IMPORT)).status).toBe(200);
    expect(await member.balance()).toBe(1000);
    expect((await staff.visitor.open(staff.home)).text).toMatch(
      /\.csv Earns .* Msasa Stores Chipo Dube Some refused 1 1 1,000/,
    );
    expect((await staff.visitor.open('/admin/audit')).text).toMatch(/started to import .*uploaded a file of earns/);
  });

  it('warns of a file that gives no Sparks, never calls it finished, and reads the column once it is chosen', async () => {
    const file = `email,Stars\n${newEmail()},"52,620"\n`;
    const check = await staff.upload(file);
    expect(check.html).toMatch(/role="alert">.*?gives no Sparks, but its column &quot;Stars/s);
    const result = await staff.send(check, IMPORT);
    expect([isGreen(result), result.text]).toEqual([
      false,
      expect.stringContaining('Imported 1 member with no Sparks'),
    ]);

    const chosen = await staff.send(await staff.upload(`email,Stars\n${newEmail()},"52,620"\n`), {
      ...CHECK,
      column2: 'balance',
    });
    expect(chosen.text).toContain('Import 1 member with 52,620 Sparks?');
    expect(isGreen(await staff.send(chosen, IMPORT))).toBe(true);
  });

  it('offers the columns of a file that lacks a needed one', async () => {
    const failed = await staff.upload(`Kontakt,Points\n${newPhone()},7\n`);
    expect([canImport(failed), failed.text]).toEqual([
      false,
      expect.stringContaining('lacks: Phone or E-mail address'),
    ]);
    expect((await staff.send(failed, { ...CHECK, column1: 'phone' })).text).toContain('Import 1 member with 7 Sparks?');
  });

  it('moves a meaning to the column that is given it, and refuses two at once', async () => {
    const check = await staff.upload(`Phone,Points,Bonus,Extra\n${newPhone()},7,8,9\n`);
    const twice = await staff.send(check, { ...CHECK, column3: 'balance', column4: 'balance' });
    expect([twice.status, twice.text]).toEqual([400, expect.stringContaining('Two columns are read as')]);
    const moved = await staff.send(twice, { ...CHECK, column4: 'ignore' });
    expect(formFor(moved, CHECK).fields).toMatchObject({ column2: 'ignore', column3: 'balance' });
    expect(moved.text).toContain('with 8 Sparks?');
  });

  it("lets a workbook's sheet be chosen", async () => {
    const sheet = (points) => [
      ['Email', 'Points'],
      [newEmail(), points],
    ];
    const check = await staff.upload(workbookOf({ Old: sheet(1), New: sheet(2) }), {}, 'members.xlsx');
    expect(check.text).toMatch(/This workbook has 2 sheets.*with 1 Spark\?/);
    expect((await staff.send(check, { ...CHECK, sheet: 'New' })).text).toContain('with 2 Sparks?');
  });

  it('says beside the field that earns need a partner', async () => {
    const { status, html } = await staff.upload('phone\n', { kind: 'earns' });
    expect([status, html]).toEqual([400, expect.stringContaining('id="partner-problem"')]);
  });
});

describe('an owner', () => {
  it('is told of refunds, and leaves them out', async () => {
    const { upload, send, member, csv } = await givenShop();
    const check = await upload(csv(...TILL_ROWS));
    expect(check.text).toMatch(/marks some rows as.*Leave out rows whose Type is.*Refund \(1\).*with 170 Sparks\?/);
    const ticked = await send(check, { ...CHECK, leave3: 'Refund' });
    const typed = await send(ticked, { ...CHECK, leaveColumn: '3', leaveValue: ' cancelled ' });
    expect((await send(typed, IMPORT)).text).toMatch(/Imported 1 earn with 90 Sparks.*Left out 2 rows/);
    expect(await member.balance()).toBe(90);
  });

  it('imports only what was shown: not a choice that is unchecked, nor a check from another tab', async () => {
    const { upload, send, member, csv } = await givenShop();
    const first = await upload(csv(...TILL_ROWS));
    const second = await send(first, { ...IMPORT, leave3: ['Refund', 'Cancelled'] });
    expect(second.text).toMatch(/Nothing is imported yet.*with 90 Sparks\?/);
    const stale = await send(first, IMPORT);
    expect([stale.status, stale.text]).toEqual([409, expect.stringContaining('checked again since you looked')]);
    expect(await member.balance()).toBe(0);
    await send(stale, IMPORT);
    expect((await send(second, IMPORT)).text).toContain('already been started');
    expect(await member.balance()).toBe(90);
  });

  it("is asked about dates and decimals with the file's own examples", async () => {
    service.clock.set('2031-04-05T10:00Z');
    const { upload, send, csv } = await givenShop();
    const check = await upload(csv('Receipt,Points,Date', 'R1,1.250,03/04/2031'));
    expect(check.text).toMatch(/Line 2 has 03\/04\/2031\. Which day is that\?.*3 April.*4 March/);
    expect(check.text).toMatch(/Line 2 has 1\.250\. Which number is that\?.*1250, a whole number/);
    expect(check.text).toMatch(/Date "03\/04\/2031" could have.*Sparks earned "1.250" could be/);
    const answered = await send(check, { ...CHECK, dateOrder: 'dmy', decimalMark: 'comma' });
    expect(answered.text).toMatch(/3 Apr 2031.*Import 1 earn with 1,250 Sparks\?/);
    expect((await send(answered, IMPORT)).text).toContain('Imported 1 earn with 1,250 Sparks');
  });

  it('sees a likely repeat held back, and can let it through', async () => {
    const { upload, send, member, csv } = await givenShop();
    await send(await upload(csv('Receipt,Points', '000451,40')), IMPORT);
    const held = await upload(csv('Receipt,Points', '451,40'));
    expect([canImport(held), held.text]).toEqual([false, expect.stringContaining('1 likely repeat held back')]);
    await send(await send(held, { ...CHECK, allowRepeats: 'yes' }), IMPORT);
    expect(await member.balance()).toBe(80);
  });

  it('imports purchases by the earning rule, in the currency that they name', async () => {
    const { shop, upload, send, member, csv } = await givenShop();
    await earningOf(service, shop).addRule({ sparks: 2 });
    const check = await upload(csv('Receipt,Total', 'R1,12.00'), { kind: 'purchases' });
    const priced = await send(check, { ...CHECK, currency: 'usd' });
    expect((await send(priced, IMPORT)).text).toContain('Imported 1 purchase with 24 Sparks');
    expect(await member.balance()).toBe(24);
  });

  it('saves a mapping, uses it for the next file, and removes it', async () => {
    const { visitor, home, upload, send, csv } = await givenShop();
    const check = await upload(csv(...TILL_ROWS));
    expect((await send(check, { action: 'save' })).html).toContain('id="name-problem"');
    await send(check, { action: 'save', name: 'Till & co', leave3: ['Refund', 'Cancelled'] });
    expect((await upload(csv(...TILL_ROWS), { mapping: 'Till & co' })).text).toContain('with 90 Sparks?');
    expect((await staff.visitor.open(staff.home)).text).not.toContain('Till & co');
    const asked = await visitor.open(`${home}/mappings/remove?kind=earns&name=Till+%26+co`);
    expect(asked.text).toContain('Type is Refund or Cancelled');
    const after = await send(asked, {});
    expect([after.text, formFor(after, { mapping: '' })]).toEqual([expect.stringContaining('was removed'), undefined]);
  });

  it('watches the progress, and discards a file', async () => {
    const { visitor, home, send, csv } = await givenShop();
    const waiting = await visitor.submit(await visitor.open(home), { file: new File([csv(...TILL_ROWS)], 'a.csv') });
    expect([waiting.headers.get('refresh'), waiting.text]).toEqual(['1', expect.stringContaining('Checking the file')]);
    expect((await send(waiting, { action: 'discard' })).text).toContain('a.csv was discarded');
    expect((await visitor.open(waiting.url)).text).toContain('Nothing was imported');
  });

  it("can import no members, and reach no other partner's file", async () => {
    const [mine, theirs] = [await givenShop(), await givenShop()];
    expect((await mine.upload(`phone\n${newPhone()}\n`, { kind: 'members' })).text).toContain(
      'staff can import members',
    );
    const { pathname } = (await theirs.upload(theirs.csv(...TILL_ROWS))).url;
    const underMine = pathname.replace(theirs.home, mine.home);
    for (const path of [pathname, underMine, `${underMine}/refused`])
      expect([path, (await mine.visitor.open(path)).status]).toEqual([path, 404]);
  });
});

it.each(['members', 'earns', 'purchases'])('reads every column of the template for %s', async (kind) => {
  const { shop } = await givenShop();
  const { html } = await staff.visitor.open(`${staff.home}/template?kind=${kind}`);
  const check = await staff.upload(`${html}${newPhone()},5,5,5\n`, { kind, partner: shop.clientId });
  const meanings = formFor(check, CHECK).entries.filter(([name]) => name.startsWith('column'));
  expect(meanings.filter(([, field]) => field !== 'ignore')).toHaveLength(html.split(',').length);
});

it("shows no reason with a flag of the command line's", () => {
  const reasons = Object.values(imports).map((text) => reasonWords('earns', text.replace(/\{(\w+)\}/g, '$1')));
  expect(reasons.filter((reason) => / \(?--[a-z]/.test(reason))).toEqual([]);
});

it('gives a page its own advice and its own names for columns', () => {
  const ambiguous = msg('cell.ambiguousNumber', { digits: '1250', ifWhole: 'comma', ifDecimal: 'point' });
  expect(reasonWords('earns', `amount "1.250" ${translate(ambiguous)}.`)).toBe(
    'Sparks earned "1.250" could be 1250 or a decimal. Answer the question about numbers when you check the file.',
  );
  expect(reasonWords('earns', translate(msg('file.noHeader', { lines: 20, columns: 'amount, phone' })))).toBe(
    'has no header in its first 20 lines. It needs the columns: Sparks earned, Phone',
  );
});

it("reads the sandbox's sample files", async () => {
  const { shop, visitor, home, upload, send } = await givenShop();
  await service.givenMember({ phone: '+263770000001', links: [shop] });
  const sample = async (name) => (await visitor.open(`/sandbox/samples/${name}`)).html;
  expect((await visitor.open(home)).html).toContain('href="/sandbox/samples/sales"');
  const sales = await upload(await sample('sales'));
  expect((await staff.upload(await sample('members'))).text).toContain('Import 3 members with 54,350 Sparks?');
  const answered = await send(sales, { ...CHECK, dateOrder: 'dmy' });
  expect(answered.text).toMatch(/marks some rows as.*Import 4 earns with 195 Sparks\?/);
});
