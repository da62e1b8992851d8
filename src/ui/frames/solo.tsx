import type { ComponentChildren, VNode } from 'preact';
import { IconTile, type Tone } from '../badges.js';
import { DoneNotice } from '../done-notice.js';
import type { IconName } from '../icon.js';
import type { Link } from '../navigation.js';
import { BrandLink, Document } from './document.js';
import { Footer } from './footer.js';

interface SoloProps {
  title: string;
  children?: ComponentChildren;
}

/** One narrow card, for signing in and for messages. */
export function Page({ title, children }: SoloProps): VNode {
  return (
    <Document title={title} frame="solo">
      <header>
        <BrandLink />
      </header>
      <main>
        <DoneNotice />
        {children}
      </main>
      <Footer />
    </Document>
  );
}

interface StepProps extends SoloProps {
  icon?: IconName;
  tone?: Tone;
  next?: Link;
}

/** A message, or one step of signing in or out, under an icon that says what kind it is. */
export function StepPage({ title, icon, tone, next, children }: StepProps): VNode {
  return (
    <Page title={title}>
      {icon && <IconTile icon={icon} tone={tone} />}
      <h1>{title}</h1>
      {children}
      {next && (
        <a class="button" href={next.href}>
          {next.label}
        </a>
      )}
    </Page>
  );
}
