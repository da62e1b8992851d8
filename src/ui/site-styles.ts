/** For the wide pages: the directory and the dashboard. */
export const SITE_STYLES = `
.wide header, .wide main, footer { max-width: 62rem; }
.wide main { padding: 0; background: none; border: 0; }
header nav { display: flex; gap: .9rem; margin-left: auto; font-size: .95rem; }
header a { color: inherit; text-decoration: none; white-space: nowrap; }
header nav a { padding: .3rem 0; font-weight: 600; }
header nav [aria-current] { box-shadow: 0 2px var(--spark); }
footer { margin: 2rem auto 0; font-size: .9rem; color: var(--soft); }
.wide h1 { font-size: 1.7rem; }
.wide h2 { margin: 2rem 0 .75rem; font-size: 1.25rem; }
h3 { margin: 0; font-size: 1.05rem; line-height: 1.3; }
.card { padding: 1.1rem; background: var(--card); border: 1px solid var(--line); border-radius: 1rem; }
.card + .card, div.stack > * + * { margin-top: 1rem; }
.card > h2:first-child { margin-top: 0; }
.card > :last-child { margin-bottom: 0; }
.narrow { max-width: 36rem; }
.hero { padding: 1.6rem 1.25rem; color: #fff; background: var(--deep) linear-gradient(125deg, #0005, #0000); border-radius: 1.2rem; }
.hero h1 { max-width: 16em; font-size: clamp(1.7rem, 5vw, 2.8rem); line-height: 1.12; }
.hero p { max-width: 34rem; color: #dcf2ea; }
.hero > :last-child { margin-bottom: 0; }
.hero a { color: #fff; }
.hero .button { color: #2a1c00; background: #ffc233; border-color: #ffc233; }
.hero .button.quiet { color: #fff; background: none; border-color: #fff; }
.hero :focus-visible { outline-color: #fff; }
.balance { display: block; font-size: clamp(2.4rem, 9vw, 3.6rem); line-height: 1.1; color: #ffc233; }
.totals { display: flex; flex-wrap: wrap; gap: .5rem 1.75rem; margin: 0 0 1rem; }
.totals dt { font-size: .85rem; color: #dcf2ea; }
.totals dd { margin: 0; font-size: 1.15rem; font-weight: 700; }
.actions { display: flex; flex-wrap: wrap; gap: 0 .6rem; }
.actions .button { width: auto; padding-inline: 1.3rem; }
.grid { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(14rem, 100%), 1fr)); gap: 1rem; margin: 0; padding: 0; list-style: none; }
.grid.fit { grid-template-columns: repeat(auto-fit, minmax(min(18rem, 100%), 1fr)); }
.grid > .card { margin: 0; }
.grid p { margin: .3rem 0 .75rem; }
.reward { display: flex; flex-direction: column; }
.reward > img:not(.logo) { width: 100%; height: 8rem; margin-bottom: .75rem; object-fit: cover; background: var(--tint); border-radius: .6rem; }
.wide h2.name { margin: 0; font-size: 1.1rem; }
.reward form { margin-top: auto; }
.reward p { font-size: .92rem; }
.reward .cost { margin: auto 0 .2rem; font-size: 1.2rem; font-weight: 700; }
.cost::before { content: ""; display: inline-block; width: .9em; height: .9em; margin-right: .35rem; background: var(--spark);
  clip-path: polygon(50% 0, 63% 37%, 100% 50%, 63% 63%, 50% 100%, 37% 63%, 0 50%, 37% 37%); }
.tag { align-self: start; margin-bottom: .5rem; padding: .1rem .6rem; font-size: .8rem; font-weight: 600; color: var(--brand); background: var(--tint); border-radius: 1rem; }
.good { color: var(--brand); font-weight: 600; }
progress { width: 100%; height: .5rem; margin: .3rem 0; appearance: none; overflow: hidden; background: var(--line); border: 0; border-radius: 1rem; }
::-webkit-progress-bar { background: var(--line); }
::-webkit-progress-value { background: var(--spark); }
::-moz-progress-bar { background: var(--spark); }
.filters { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(9.5rem, 100%), 1fr)); gap: .75rem; align-items: end; margin-bottom: 1rem; }
.filters .field, .filters .button { min-width: 0; margin: 0; }
.tabs { display: flex; flex-wrap: wrap; gap: .25rem clamp(0rem, 4vw - .8rem, 1rem); margin-bottom: 1rem; font-size: .9rem; }
.tabs a { padding: .5rem .4rem; font-weight: 600; color: var(--soft); text-decoration: none; white-space: nowrap; border-radius: .6rem; }
.tabs [aria-current] { color: var(--brand); background: var(--card); box-shadow: 0 0 0 1px var(--line); }
.rows { margin: 0 0 1rem; padding: 0; list-style: none; }
.rows > li { display: flex; justify-content: space-between; align-items: center; gap: 1rem; padding: .65rem 0; border-top: 1px solid var(--line); }
.rows li > :nth-child(2) { flex: none; max-width: 45%; text-align: right; }
.rows small { display: block; color: var(--soft); font-size: .85rem; }
summary { padding: .4rem 0 .75rem; color: var(--brand); font-weight: 600; cursor: pointer; }
.pager { display: flex; justify-content: space-between; align-items: center; margin-top: 1rem; }
.pager a { padding: .5rem 0; font-weight: 600; }
.chart { display: block; width: 100%; max-height: 12rem; font-size: 11px; text-anchor: middle; fill: var(--soft); }
.choices { min-width: 0; margin: 0 0 1rem; padding: 0; border: 0; }
legend { padding: 0; font-weight: 600; }
.choices label { display: flex; gap: .6rem; padding: .3rem 0; font-weight: 400; }
.choices input { flex: none; width: 1.5rem; height: 1.5rem; margin: 0; accent-color: var(--brand); }
.tabs.many { gap: .25rem; }
.facts { margin: 0 0 1rem; }
.facts dt { font-size: .85rem; color: var(--soft); }
.facts dd { margin: 0 0 .6rem; font-weight: 600; }
.bad { color: var(--bad); }
.scroll { margin-bottom: 1rem; overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: .92rem; overflow-wrap: normal; }
th, td { padding: .5rem .75rem .5rem 0; text-align: left; vertical-align: top; border-top: 1px solid var(--line); }
thead th { font-size: .85rem; color: var(--soft); border: 0; }
.figure { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums; }
.tiles { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(16rem, 100%), 1fr)); gap: 1rem; margin: 0 0 1rem; }
@media (min-width: 50rem) { .tiles { grid: auto auto / auto-flow 1fr; } }
.tiles .card { margin: 0; }
.tiles dt { font-size: .85rem; color: var(--soft); }
.tiles dd { margin: 0; font-size: 1.6rem; font-weight: 700; }
.actions.small { margin-bottom: 1rem; }
.actions.small .button { padding: .4rem .8rem; font-size: .9rem; }
header .tag { align-self: center; margin: 0; }
.field input[type=file] { padding: .65rem .8rem; }
.qr { display: block; width: 12rem; margin: 0 0 1rem; }
.button.danger { color: var(--bad); background: none; border-color: var(--bad); }
.earned { fill: var(--brand); }
.spent { fill: var(--spark); }
`;
