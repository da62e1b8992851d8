import type { VNode } from 'preact';
import { OUTBOX_PATH, type OutboxMessage } from '../../modules/messaging/outbox.service.js';
import { localTime } from '../../platform/format.js';
import { SitePage } from '../../web/shared/site-page.js';

const MAX_SHOWN = 40;

export function OutboxPage(props: { messages: OutboxMessage[]; timeZone: string; isSignedIn: boolean }): VNode {
  const { messages, timeZone, isSignedIn } = props;
  return (
    <SitePage title="Outbox" isSignedIn={isSignedIn}>
      <section class="card narrow">
        <h1>Sandbox outbox</h1>
        <p class="soft">
          The sandbox sends nothing. Its texts and mail are here, newest first. <a href={OUTBOX_PATH}>Refresh</a>
        </p>
        {messages.length === 0 && <p>No messages yet. Sign in to get one.</p>}
        <ul class="rows">
          {messages.slice(0, MAX_SHOWN).map(({ recipient, text, code, createdAt }) => (
            <li>
              <span>
                <b>{recipient}</b>
                <small>{text}</small>
                <small>{localTime(createdAt, timeZone)}</small>
              </span>
              {code && <b class="key">{code}</b>}
            </li>
          ))}
        </ul>
      </section>
    </SitePage>
  );
}
