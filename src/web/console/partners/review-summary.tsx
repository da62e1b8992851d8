import type { VNode } from 'preact';
import type { PartnerView } from '../../../modules/partners/partner.view.js';
import { FactList } from '../../../ui/components.js';
import { linesOf, scopeLines } from '../fact-values.js';

/** What a reviewer checks. The logo is a link, so that opening this page tells the app's server nothing. */
export function ReviewSummary({ partner, owners }: { partner: PartnerView; owners: string[] }): VNode {
  const { requestedLook, requestedScopes, redirectUris, description } = partner;
  const { name, logoUrl } = requestedLook ?? partner;
  const isNewLogo = logoUrl !== partner.logoUrl;
  return (
    <div class="confirmation">
      <FactList
        of={{
          Name: partner.name,
          'New name': name !== partner.name ? <b>{name}</b> : null,
          [isNewLogo ? 'New logo' : 'Logo']: logoUrl ? <a href={logoUrl}>{logoUrl}</a> : 'None',
          About: description,
          Owners: linesOf(owners) ?? 'None',
          'Redirect URIs': linesOf(redirectUris) ?? 'None, so it signs nobody in',
          'Asks for': scopeLines(requestedScopes),
        }}
      />
    </div>
  );
}
