import { randomUUID } from 'node:crypto';
import { PRODUCTS, SPARKS_PER_DOLLAR, type Order } from './orders.js';
import type { Member } from './sign-in.js';

interface View {
  member?: Member;
  /** Undefined while BrightSpark cannot be reached. */
  available?: number;
  orders: Order[];
  notice?: string;
  sparksUrl: string;
}

const STYLE = `
  :root { color-scheme: light dark; font: 1rem/1.5 system-ui, sans-serif }
  body { max-width: 38rem; margin: 2rem auto; padding: 0 1rem }
  ul { padding: 0 }
  li { display: flex; flex-wrap: wrap; gap: .5rem; align-items: center; padding: .75rem 0; border-top: 1px solid #8884 }
  li > b { flex: 1 1 12rem }
  li:has(form + form) > b { flex-basis: 100% }
  button { font: inherit; padding: .5rem .6rem; border: 0; border-radius: .5rem; background: #7a3b12; color: #fff; cursor: pointer }
  form + form button { background: none; color: inherit; box-shadow: inset 0 0 0 1px #888 }
  [role=status] { padding: .75rem 1rem; border-radius: .5rem; background: #e8a33d33 }`;

const escape = (text: string): string => text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

function button(label: string, path: string, fields: Record<string, string> = {}): string {
  const action = `${path}?${new URLSearchParams(fields).toString()}`;
  return `<form method="post" action="${escape(action)}"><button>${escape(label)}</button></form>`;
}

function productRow({ name, dollars, sparks }: Order['product']): string {
  const buy = button(`Buy for $${dollars}`, '/buy', { product: name, form: randomUUID() });
  const redeem = button(`Redeem for ${sparks} Sparks`, '/redeem', { product: name, form: randomUUID() });
  return `<li><b>${escape(name)}</b> ${buy} ${redeem}</li>`;
}

function orderRow({ formId, product, paidWith, status }: Order): string {
  const fields = { product: product.name, form: formId };
  const next = {
    unconfirmed: button('Not confirmed: try again', paidWith === 'money' ? '/buy' : '/redeem', fields),
    done: button('Return', '/return', fields),
    returned: 'Returned',
  };
  const price = paidWith === 'money' ? `$${product.dollars}` : `${product.sparks} Sparks`;
  return `<li><b>${escape(product.name)}, for ${price}</b> ${next[status]}</li>`;
}

export function renderPage({ member, available, orders, notice, sparksUrl }: View): string {
  const joining = `<p>Earn ${SPARKS_PER_DOLLAR} Sparks for each dollar, and spend them at any partner.</p>${button('Join Sparks', '/join')}`;
  const balance = `<p>You have <strong>${available?.toLocaleString('en') ?? 'some'} Sparks</strong> to spend.<br>
    <a href="${escape(sparksUrl)}/dashboard">See them in BrightSpark</a></p>`;
  return `<!DOCTYPE html>
<html lang="en">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Example Shop</title>
<link rel="icon" href="data:,">
<style>${STYLE}</style>
<main>
  <h1>Example Shop</h1>
  ${notice ? `<p role="status">${escape(notice)}</p>` : ''}
  ${member ? `${balance}<h2>Products</h2><ul>${PRODUCTS.map(productRow).join('')}</ul>` : joining}
  ${member && orders.length > 0 ? `<h2>Your orders</h2><ul>${orders.map(orderRow).join('')}</ul>` : ''}
  <p><small>A made-up shop. No money changes hands.</small></p>
</main>
</html>`;
}
