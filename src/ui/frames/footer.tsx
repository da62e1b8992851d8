import type { ComponentChildren, VNode } from 'preact';
import { contactLink } from '../../platform/input/contact.js';
import { useBrand } from '../brand.js';
import { LanguageLink } from '../language-link.js';
import type { Link } from '../navigation.js';
import { usePageSetting } from '../page-context.js';
import { t } from '../words.js';

/** The programme's contact, terms and privacy notice, where it has them, and then `links`. */
export function Footer({ links = [], children }: { links?: Link[]; children?: ComponentChildren }): VNode | null {
  const { contact, termsUrl, privacyUrl } = useBrand().help;
  const all = [
    { href: contact && contactLink(contact)?.href, label: t('frame.help', { contact: contact ?? '' }) },
    { href: termsUrl, label: t('frame.terms') },
    { href: privacyUrl, label: t('frame.privacy') },
    ...links,
  ].filter((link): link is Link => Boolean(link.href));
  const { offered = [] } = usePageSetting();
  if (all.length === 0 && !children && offered.length < 2) return null;
  return (
    <footer>
      <LanguageLink />
      {children}
      <ul>
        {all.map(({ href, label }) => (
          <li>
            <a href={href}>{label}</a>
          </li>
        ))}
      </ul>
    </footer>
  );
}

/** A till's pages have no other links. */
export function LanguageFooter(): VNode | null {
  const { offered = [] } = usePageSetting();
  return offered.length < 2 ? null : (
    <footer>
      <LanguageLink />
    </footer>
  );
}
