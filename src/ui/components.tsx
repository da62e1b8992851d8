import type { ComponentChildren, VNode } from 'preact';
import { IconTile, type Tone } from './badges.js';
import { Icon, type IconName } from './icon.js';
import type { Link } from './navigation.js';

interface Parent {
  children?: ComponentChildren;
}

const NOTICE_ICONS = { info: 'Info', warn: 'TriangleAlert', bad: 'CircleAlert' } as const;

export function Notice({ isBad, isWarning, children }: Parent & { isBad?: boolean; isWarning?: boolean }): VNode {
  const kind = (isBad && 'bad') || (isWarning && 'warn') || 'info';
  return (
    <p class={`notice ${kind}`} role={isBad ? 'alert' : 'status'}>
      <Icon name={NOTICE_ICONS[kind]} />
      <span>{children}</span>
    </p>
  );
}

/** Labels and their values. */
export type Facts = Record<string, ComponentChildren>;

/** A fact with no value is left out. */
export function FactList({ of }: { of: Facts }): VNode {
  const known = Object.entries(of).filter(([, value]) => value !== undefined && value !== null && value !== '');
  return (
    <dl class="facts">
      {known.map(([label, value]) => (
        <div>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

/** The children stand at the far end, such as a link to more. */
export function Heading({ title, children }: Parent & { title: string }): VNode {
  return (
    <div class="heading">
      <h2>{title}</h2>
      {children}
    </div>
  );
}

export function Card({ title, end, children }: Parent & { title: string; end?: ComponentChildren }): VNode {
  return (
    <section class="card">
      <Heading title={title}>{end}</Heading>
      {children}
    </section>
  );
}

export interface EmptyStateProps extends Parent {
  icon: IconName;
  title: string;
  /** What to do next. */
  next?: Link;
}

export function EmptyState({ icon, title, next, children }: EmptyStateProps): VNode {
  return (
    <div class="empty">
      <IconTile icon={icon} />
      <b>{title}</b>
      {children && <p>{children}</p>}
      {next && (
        <a class="button quiet" href={next.href}>
          {next.label}
        </a>
      )}
    </div>
  );
}

export interface Row {
  icon: IconName;
  tone?: Tone;
  title: ComponentChildren;
  detail?: ComponentChildren;
  end?: ComponentChildren;
  href?: string;
}

export function Rows({ rows }: { rows: Row[] }): VNode {
  return (
    <ul class="list">
      {rows.map(({ icon, tone, title, detail, end, href }) => {
        const Tag = href ? 'a' : 'div';
        return (
          <li>
            <Tag class="row" href={href}>
              <IconTile icon={icon} tone={tone} />
              <span class="words">
                <b>{title}</b>
                {detail && <small>{detail}</small>}
              </span>
              {end && <span class="end">{end}</span>}
            </Tag>
          </li>
        );
      })}
    </ul>
  );
}
