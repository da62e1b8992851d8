import type { ComponentChildren, VNode } from 'preact';
import { currentLanguage } from '../../platform/i18n/language.js';
import { STYLESHEET, WORKSPACE_SCRIPT, WORKSPACE_STYLESHEET } from '../assets.js';
import { styleFor, useBrand } from '../brand.js';
import { usePageSetting } from '../page-context.js';

const SPARK = 'M16 5l2.9 8.1L27 16l-8.1 2.9L16 27l-2.9-8.1L5 16l8.1-2.9z';
/** The icon is inline, which saves every phone a request for /favicon.ico. */
const ICON = `data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' viewBox='4 4 24 24'><path fill='orange' d='${SPARK}'/></svg>`;

export function Document(props: {
  title: string;
  frame: 'solo' | 'phone' | 'till' | 'workspace';
  children: ComponentChildren;
}): VNode {
  const { name, colour } = useBrand();
  const isWorkspace = props.frame === 'workspace';
  usePageSetting().needs.hasScript = isWorkspace;
  return (
    <html lang={currentLanguage().tag}>
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{`${props.title} · ${name}`}</title>
        <link rel="stylesheet" href={STYLESHEET.url} />
        {isWorkspace && <link rel="stylesheet" href={WORKSPACE_STYLESHEET.url} />}
        {isWorkspace && <script type="module" src={WORKSPACE_SCRIPT.url} />}
        {colour && <style>{styleFor(colour)}</style>}
        <link rel="icon" href={ICON.replace(/[<> ]/g, encodeURIComponent)} />
      </head>
      <body class={props.frame}>{props.children}</body>
    </html>
  );
}

export function BrandLink({ href = '/' }: { href?: string }): VNode {
  const { name, logoUrl } = useBrand();
  return (
    <a class="brand" href={href}>
      {logoUrl ? (
        <img src={logoUrl} alt="" width="32" height="32" />
      ) : (
        <svg width="32" height="32" viewBox="0 0 32 32" aria-hidden="true">
          <rect width="32" height="32" rx="9" />
          <path d={SPARK} />
        </svg>
      )}
      <span>{name}</span>
    </a>
  );
}
