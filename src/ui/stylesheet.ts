import { sha256 } from '../platform/crypto/secrets.js';
import { SITE_STYLES } from './site-styles.js';

const SOURCE = `
:root {
  color-scheme: light dark;
  --page: #f3f5f4; --card: #fff; --ink: #14211d; --soft: #4d5c57; --line: #d5ddd9; --field: #76857f;
  --brand: #0a6650; --deep: #0a6650; --on-brand: #fff; --tint: #e4f2ec; --spark: #f5a800; --bad: #a82018; --bad-tint: #fdecea;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #0d1412; --card: #17211e; --ink: #eaf1ee; --soft: #a9b8b2; --line: #2c3a35; --field: #7d8d87;
    --brand: #5fd3ae; --on-brand: #06231a; --tint: #1c352d; --bad: #ffb0a8; --bad-tint: #3d1b18;
  }
}
* { box-sizing: border-box; }
body {
  margin: 0; padding: 0 .75rem 2rem; background: var(--page); color: var(--ink);
  font: 1rem/1.5 system-ui, Roboto, "Segoe UI", Arial, sans-serif; overflow-wrap: anywhere;
}
header, main { max-width: 27rem; margin: 0 auto; }
header, .brand { display: flex; align-items: center; gap: .55rem; }
header { padding: 1.25rem .25rem; }
.brand { font-size: 1.2rem; font-weight: 700; }
@media (max-width: 23rem) { .wide .brand span { display: none; } }
header rect { fill: var(--deep); }
.brand img { object-fit: contain; }
header path { fill: var(--spark); }
main { padding: 1.5rem 1.25rem; background: var(--card); border: 1px solid var(--line); border-radius: 1rem; }
main > :last-child { margin-bottom: 0; }
h1 { margin: 0 0 .5rem; font-size: 1.4rem; line-height: 1.25; }
h2 { margin: 1.5rem 0 .4rem; font-size: 1.05rem; }
p { margin: 0 0 1rem; }
a, .link { color: var(--brand); text-decoration: underline; }
.soft { color: var(--soft); }
.aside { margin: 1.25rem 0 0; padding-top: 1rem; border-top: 1px solid var(--line); font-size: .9rem; }
.field { margin: 0 0 1rem; }
label { display: block; font-weight: 600; }
.hint, .problem { display: block; font-size: .9rem; }
.hint { color: var(--soft); }
.problem { color: var(--bad); font-weight: 600; }
.field input, select, textarea {
  width: 100%; min-height: 3rem; margin-top: .35rem; padding: 0 .8rem; font: inherit; color: inherit;
  background: transparent; border: 1px solid var(--field); border-radius: .6rem;
}
select { background: var(--card); }
textarea { padding: .6rem .8rem; }
.field [aria-invalid] { border: 2px solid var(--bad); }
.field input[name=code] { font-size: 1.4rem; letter-spacing: .25em; }
.check { display: grid; grid-template-columns: 1.5rem 1fr; gap: 0 .6rem; margin: 0 0 1rem; }
.check input { grid-row: span 2; width: 1.5rem; height: 1.5rem; margin: 0; accent-color: var(--brand); }
.key { padding: .7rem .3rem; font: 700 1rem monospace; text-align: center; background: var(--tint); border-radius: .6rem; }
.button {
  display: block; width: 100%; margin: .6rem 0 0; padding: .7rem 1rem; font: inherit; font-weight: 700; cursor: pointer;
  text-align: center; text-decoration: none; color: var(--on-brand); background: var(--brand);
  border: 2px solid var(--brand); border-radius: .6rem;
}
.button.quiet { color: var(--brand); background: none; border-color: var(--line); }
.link { padding: .4rem 0; font: inherit; background: none; border: 0; cursor: pointer; }
.link + .link { margin-left: 1.25rem; }
:focus-visible { outline: 3px solid var(--brand); outline-offset: 2px; }
.notice { padding: .7rem .9rem; background: var(--tint); border-radius: .6rem; }
.notice.bad { color: var(--bad); background: var(--bad-tint); }
.logo {
  display: block; width: 3.5rem; height: 3.5rem; margin: 0 0 1rem; object-fit: contain; border-radius: .8rem;
  font-size: 1.6rem; font-weight: 700; line-height: 3.5rem; text-align: center; color: var(--brand); background: var(--tint);
}
.ticks { margin: 0 0 1.25rem; padding: 0; list-style: none; }
.ticks li { position: relative; padding: .35rem 0 .35rem 1.7rem; }
.ticks li::before {
  content: ""; position: absolute; top: .62rem; left: .35rem; width: .45rem; height: .8rem;
  border: solid var(--brand); border-width: 0 .16rem .16rem 0; transform: rotate(45deg);
}
pre { padding: .8rem; font-size: .85rem; white-space: pre-wrap; background: var(--page); border-radius: .6rem; }
`;

export const STYLESHEET = (SOURCE + SITE_STYLES).replace(/\s*\n\s*/g, ' ').trim();

/** The URL changes with the stylesheet, so that a phone downloads each version once. */
export const STYLESHEET_URL = `/assets/style.css?v=${sha256(STYLESHEET).slice(0, 8)}`;
