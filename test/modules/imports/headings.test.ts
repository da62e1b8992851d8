import { readFileSync } from 'node:fs';
import { keysOf } from '../../../src/modules/imports/mapping/column-keys.js';
import { FIELDS } from '../../../src/modules/imports/mapping/fields.js';
import { namesOf } from '../../../src/modules/imports/mapping/names.js';

const columnsOf = (kind) => ({
  needed: [kind === 'members' ? ['phone'] : ['reference']],
  optional: FIELDS[kind].map(({ name }) => name),
});

/** The heading that each field is read from. */
function read(kind, line, options = {}) {
  const header = line.split(',');
  const names = namesOf(header, columnsOf(kind), options);
  return Object.fromEntries(names.flatMap((name, index) => (name ? [[name, header[index]]] : [])));
}

it.each([
  [
    "Shopify's customers",
    'members',
    'Customer ID,First Name,Last Name,Email,Accepts Email Marketing,Default Address Phone,Phone,Total Spent,Total Orders,Note',
    { firstName: 'First Name', lastName: 'Last Name', email: 'Email', phone: 'Phone' },
  ],
  [
    "Yotpo's customers",
    'members',
    'Full Name,Email,Points Spent,Points Balance',
    { name: 'Full Name', email: 'Email', balance: 'Points Balance' },
  ],
  [
    "Loyverse's receipts",
    'purchases',
    'Date,Receipt number,Receipt type,Gross sales,Net sales,Total collected,Description,POS,Store,Cashier name,Customer name',
    {
      occurredAt: 'Date',
      reference: 'Receipt number',
      total: 'Total collected',
      branch: 'Store',
      cashier: 'Cashier name',
    },
  ],
  [
    "Square's transactions, with neither their card's money nor their customer's ID",
    'purchases',
    'Date,Gross Sales,Net Sales,Total Collected,Card,Card Entry Methods,Transaction ID,Payment ID,Staff Name,Location,Customer ID,Order Reference ID',
    {
      occurredAt: 'Date',
      total: 'Total Collected',
      reference: 'Transaction ID',
      cashier: 'Staff Name',
      branch: 'Location',
    },
  ],
  [
    "Shopify's orders",
    'purchases',
    'Name,Email,Financial Status,Paid at,Currency,Subtotal,Total,Created at,Billing Name,Shipping Phone',
    { reference: 'Name', email: 'Email', occurredAt: 'Paid at', currency: 'Currency', total: 'Total' },
  ],
])('knows the headings of %s', (_, kind, line, fields) => {
  expect(read(kind, line)).toEqual(fields);
});

it.each(['members', 'earns'])(
  'guesses no money, and no points that are not held, to be Sparks in a file of %s',
  (kind) => {
    const line =
      'Total,Spend,Value,Amount paid,Net sales,Points ($),Points value,Lifetime points,Points spent,Pending points';
    expect(read(kind, line)).toEqual({});
  },
);

it('prefers a heading that has always been read, and a mobile to a telephone', () => {
  expect(read('members', 'Points,Opening balance,Customer name,name')).toEqual({
    balance: 'Opening balance',
    name: 'name',
  });
  expect(read('earns', 'Points,Amount,Receipt,Reference')).toEqual({ amount: 'Amount', reference: 'Reference' });
  expect(read('members', 'Telephone,Mobile no')).toEqual({ phone: 'Mobile no', otherPhone: 'Telephone' });
});

it('reads neither of two columns with a newly known heading', () => {
  expect(read('earns', 'Date,Date,Email,Email,phone')).toEqual({ phone: 'phone' });
  expect(read('members', 'Points,points,First name,First name,phone')).toEqual({ phone: 'phone' });
});

it('lets a choice override the table, by heading or by place', () => {
  const columns = { ' stars ': 'balance', Email: 'ignore', '#4': 'phone' };
  expect(read('members', 'Balance,Stars,Email,,Mobile', { columns })).toEqual({ balance: 'Stars', phone: '' });
});

it('names an empty or repeated heading by its place, which is the same in a file of refused rows', () => {
  const header = ['Points\n earned', '', 'Tel', 'tel', '#1'];
  const keys = ['Points earned', '#2', '#3', '#4', '#5'];
  expect([keysOf(header), keysOf(['line', 'refusal', ...header]).slice(2)]).toEqual([keys, keys]);
});

it('knows every heading that the manual lists', () => {
  const rows = [
    ...readFileSync('docs/staff/import-columns.md', 'utf8').matchAll(
      /^\| `(\w+)` \| (All|Members|Earns|Purchases)[^|]*\| (.+) \|$/gm,
    ),
  ];
  expect(rows.length).toBeGreaterThan(10);
  for (const [, field, kind, headings] of rows) {
    for (const heading of headings.split(', '))
      expect(read(kind === 'All' ? 'members' : kind.toLowerCase(), heading)).toEqual({ [field]: heading });
  }
});
