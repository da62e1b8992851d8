import type { VNode } from 'preact';
import { DISCOVERY_PATHS, PATHS as OAUTH_PATHS } from '../../modules/auth/oidc/paths.js';
import type { PastStop } from '../../modules/leaks/credential-stops.service.js';
import type { CompatibilityUse } from '../../modules/partners/compatibility.service.js';
import type { SecretView } from '../../modules/partners/partner-secrets.service.js';
import { interfacesOf, isPublic, type Partner } from '../../modules/partners/partner.entity.js';
import { INTERFACES } from '../../modules/partners/scopes.js';
import { Badge } from '../../ui/badges.js';
import { Card, FactList, Notice } from '../../ui/components.js';
import { Copyable } from '../../ui/copy.js';
import { When } from '../../ui/figures.js';
import { Form } from '../../ui/form.js';
import { ButtonLink } from '../../ui/navigation.js';
import { pathSetWords, scopeWords } from '../shared/access-words.js';
import { SecretListing } from '../shared/partners/secret-listing.js';
import { AppPage, appPath, type PortalContext } from './layout.js';

interface Props extends PortalContext {
  secrets: SecretView[];
  uses: CompatibilityUse;
  lastStop: PastStop | undefined;
  /** The service's public address. */
  url: string;
  failure?: string;
}

export function CredentialsPage(props: Props): VNode {
  const { app, viewer, secrets, failure } = props;
  const rotate = !isPublic(app) && (
    <ButtonLink href={appPath(app, 'credentials', 'rotate')} label="Rotate the secret" icon="RefreshCw" />
  );
  return (
    <AppPage viewer={viewer} app={app} tab="credentials" actions={rotate}>
      {failure && <Notice isBad>{failure}</Notice>}
      <div class="columns">
        <div class="stack">
          <SecretListing
            secrets={secrets}
            endLink={({ id }) => <a href={appPath(app, 'credentials', id)}>End now</a>}
          />
          <Endpoints {...props} />
        </div>
        <div class="stack">
          <Card title="Try the API">
            <p class="soft">
              Get tokens for your own account, with no redirect. This links your account to the app, with all of its
              scopes.
            </p>
            <Form {...viewer.formTo(appPath(app, 'credentials'))}>
              <button class="button quiet" name="make" value="tokens">
                Make personal tokens
              </button>
            </Form>
          </Card>
          {!isPublic(app) && <Leaks {...props} />}
          <Scopes app={app} uses={props.uses} />
        </div>
      </div>
    </AppPage>
  );
}

function Leaks({ app, lastStop }: Props): VNode {
  return (
    <Card title="Has the secret leaked?">
      <p class="soft">Stop it at once, with the tills, phones and cashiers that a thief can have added.</p>
      {lastStop && (
        <p>
          Last stopped by {lastStop.isByOwner ? 'an owner' : "the programme's staff"}: <When at={lastStop.stoppedAt} />.
          If you do not have the new secret, rotate it.
        </p>
      )}
      <a class="button quiet" href={appPath(app, 'leak')}>
        Stop a leaked secret
      </a>
    </Card>
  );
}

function Endpoints({ app, url, uses }: Props): VNode {
  const [own, ...others] = INTERFACES;
  const allowed = interfacesOf(app);
  const otherSets = others.filter((name) => allowed.includes(name)).map(pathSetWords);
  const standard = {
    Discovery: url + DISCOVERY_PATHS[0],
    Authorization: url + OAUTH_PATHS.authorization,
    Token: url + OAUTH_PATHS.token,
    'User info': url + OAUTH_PATHS.userinfo,
  };
  const texts = Object.entries({ 'Client ID': app.clientId, Issuer: url, ...(allowed.includes(own) && standard) });
  return (
    <Card title="For your OpenID Connect library">
      <div class="endpoints">
        <FactList of={Object.fromEntries(texts.map(([label, text]) => [label, <Copyable {...{ label, text }} />]))} />
      </div>
      {otherSets.length > 0 && (
        <details class="fold" open={uses.pathSets}>
          <summary>For an app that was written for another product</summary>
          <FactList of={Object.fromEntries(otherSets.map(({ label, explanation }) => [label, explanation]))} />
        </details>
      )}
    </Card>
  );
}

function Scopes({ app, uses }: Pick<Props, 'app' | 'uses'>): VNode {
  const all = [...app.scopes, ...app.requestedScopes];
  const folded = uses.socialAccounts ? [] : all.filter((scope) => scope === 'social');
  return (
    <Card title="Scopes" end={<a href={appPath(app, 'settings')}>Edit</a>}>
      <ScopeList app={app} scopes={all.filter((scope) => !folded.some((each) => each === scope))} />
      {folded.length > 0 && (
        <details class="fold">
          <summary>Not in use</summary>
          <ScopeList app={app} scopes={folded} />
        </details>
      )}
    </Card>
  );
}

function ScopeList({ app, scopes }: { app: Partner; scopes: string[] }): VNode {
  return (
    <ul class="list scopes">
      {scopes.map((scope) => (
        <li>
          <span>
            {scopeWords(scope).label}{' '}
            {app.requestedScopes.includes(scope) && <Badge tone="warn">Awaits approval</Badge>}
          </span>
          <code class="soft">{scope}</code>
        </li>
      ))}
    </ul>
  );
}
