import type { ComponentChildren, VNode } from 'preact';
import { Icon, type IconName } from './icon.js';
import { t } from './words.js';

const MAX_SEARCH_LENGTH = 255;

export interface Link {
  href: string;
  label: string;
}

interface LinkSet {
  label: string;
  /** `isOn` marks a filter that is in force, whose link takes it off. */
  links: (Link & { isOn?: boolean })[];
  /** The address of the current link. */
  at: string | undefined;
}

export function Tabs({ label, links, at, look = 'tabs' }: LinkSet & { look?: 'tabs' | 'chips' }): VNode {
  return (
    <nav class={look} aria-label={label}>
      {links.map((link) => (
        <a href={link.href} aria-current={link.isOn ? 'true' : link.href === at ? 'page' : undefined}>
          {link.label}
        </a>
      ))}
    </nav>
  );
}

/** The field `q` of the form that it stands in. */
export function SearchBox({ label, value }: { label: string; value: string | undefined }): VNode {
  return (
    <div class="search">
      <button aria-label={t('frame.search')}>
        <Icon name="Search" />
      </button>
      <input
        type="search"
        name="q"
        value={value}
        placeholder={label}
        aria-label={label}
        maxLength={MAX_SEARCH_LENGTH}
      />
    </div>
  );
}

/** It opens without a script, as it is a `details` element. */
export function Menu({ label, children }: { label: ComponentChildren; children: ComponentChildren }): VNode {
  return (
    <details class="menu">
      <summary class="button quiet">
        {label}
        <Icon name="ChevronDown" />
      </summary>
      <div class="panel">{children}</div>
    </details>
  );
}

export function MenuLink({ href, label, icon, isBad }: Link & { icon?: IconName; isBad?: boolean }): VNode {
  return (
    <a class={isBad ? 'item bad' : 'item'} href={href}>
      {icon && <Icon name={icon} />}
      {label}
    </a>
  );
}

export function ButtonLink({ href, label, icon, isQuiet }: Link & { icon: IconName; isQuiet?: boolean }): VNode {
  return (
    <a class={isQuiet ? 'button quiet' : 'button'} href={href}>
      <Icon name={icon} />
      {label}
    </a>
  );
}
