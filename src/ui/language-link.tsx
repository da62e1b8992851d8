import type { VNode } from 'preact';
import { Icon } from './icon.js';
import { usePageSetting } from './page-context.js';
import { urlWith } from './url.js';
import { NOT_TRANSLATED } from './words.js';

export const LANGUAGE_PATH = '/language';
/** Its choice is the phone's, and never that of a member who is signed in on it. */
export const TILL_LANGUAGE_PATH = '/till/language';

const MAX_NAMED = 4;

export const isAtTill = (url: string): boolean => /^\/till(\/|\?|$)/.test(url);

/** Leads to the picker. It names the languages, so that somebody who cannot read the page can still find it. */
export function LanguageLink(): VNode | null {
  const { offered = [], url = '/' } = usePageSetting();
  const path = isAtTill(url) ? TILL_LANGUAGE_PATH : LANGUAGE_PATH;
  if (offered.length < 2 || url.split('?')[0] === path) return null;
  return (
    <a class="language-link" href={urlWith(path, { next: url })} rel="nofollow" {...NOT_TRANSLATED}>
      <Icon name="Languages" />
      {offered.slice(0, MAX_NAMED).map(({ tag, name }) => (
        <span lang={tag}>{name} </span>
      ))}
      {offered.length > MAX_NAMED && '…'}
    </a>
  );
}
