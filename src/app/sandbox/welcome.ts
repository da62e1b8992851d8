import { PATHS } from '../../modules/auth/oidc/paths.js';
import { SANDBOX_TILL_PATH } from '../../modules/checkout/till-paths.js';
import type { Settings } from '../../platform/settings/settings.js';
import { DEMO_PIN } from './demo/counters.js';
import { DEMO_MEMBER_PIN, demoCallbackUrl, type Demo } from './demo/demo.js';
import { DEMO_ADMIN, DEMO_DEVELOPER } from './demo/people.js';
import { DEMO_CASHIER } from './demo/shops.js';
import { shellQuote } from './shell-quote.js';

/** What the sandbox prints once it is ready. Its secrets are for the person at the terminal, and go in no log. */
export function welcome({ publicUrl, operatorKey }: Settings, demo: Demo): string {
  const earn = JSON.stringify({ userId: demo.memberId, eventType: 'purchase', amount: 25 });
  const link = new URLSearchParams({
    client_id: demo.clientId,
    response_type: 'code',
    scope: 'openid sparks',
    redirect_uri: demoCallbackUrl(publicUrl),
  });
  return `
The BrightSpark sandbox is ready at ${publicUrl}

  Client ID       ${demo.clientId}
  Client secret   ${demo.clientSecret ?? '(none)'}
  Member ID       ${demo.memberId}
  Member phone    ${demo.phone}
  Member balance  ${demo.balance} Sparks
  Operator key    ${operatorKey}
  Example shop    ${publicUrl}/sandbox/shop
  Till            ${publicUrl}${SANDBOX_TILL_PATH} (cashier ${DEMO_CASHIER}, PIN ${DEMO_PIN})
  Feature phone   ${publicUrl}/sandbox/phone (the member's PIN is ${DEMO_MEMBER_PIN})
  API reference   ${publicUrl}/docs
  Dashboard       ${publicUrl}/dashboard
  Console         ${publicUrl}/admin (sign in as ${DEMO_ADMIN})
  Portal          ${publicUrl}/apps (sign in as ${DEMO_DEVELOPER})
  Discovery       ${publicUrl}/.well-known/openid-configuration
  Outbox          ${publicUrl}/sandbox/outbox

Earn 25 Sparks for the member:

  curl -u ${demo.clientId}:${demo.clientSecret} ${publicUrl}/api/v1/sparks/earn -H 'Content-Type: application/json' -d '${earn}'

For a program of your own, and for the manual's examples:

  export URL=${publicUrl} CLIENT_ID=${demo.clientId} SECRET=${demo.clientSecret} MEMBER=${demo.memberId} REDIRECT_URI=${demoCallbackUrl(publicUrl)} OPERATOR_KEY=${shellQuote(operatorKey)}

Link a member in your browser (the sign-in code goes to the outbox):

  ${publicUrl}${PATHS.authorization}?${link.toString()}

Press Ctrl-C to stop.
`;
}
