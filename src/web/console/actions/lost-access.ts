import type { PartnerView } from '../../../modules/partners/partner.view.js';
import type { Values } from '../../../ui/field-spec.js';
import { pathSetWords } from '../../shared/access-words.js';
import { linesOf, scopeLines } from '../fact-values.js';
import type { Confirmation } from './action.js';

/** A warning, if saving these values would stop anything that the partner does now. */
export function confirmLostAccess(partner: PartnerView, values: Values): Confirmation | undefined {
  const dropped = (field: 'scopes' | 'interfaces'): string[] => {
    const kept = values[field];
    // An empty list is left to validation, which refuses it.
    return Array.isArray(kept) && kept.length > 0 ? partner[field].filter((each) => !kept.includes(each)) : [];
  };
  const scopes = dropped('scopes');
  const facts = {
    'Can no longer ask for': scopeLines(scopes),
    'Can no longer sign in by': linesOf(dropped('interfaces').map((name) => pathSetWords(name).label)),
    Tills: partner.canEarn && values.canEarn === false ? 'Every earn is refused' : null,
    Joining: partner.canEnrol && values.canEnrol === false ? 'Its tills can no longer join people' : null,
    Secret: !partner.isPublic && values.isPublic === true ? 'It is deleted for good, and its tills are refused' : null,
  };
  if (Object.values(facts).every((fact) => fact === null)) return undefined;
  return {
    question: `Take this away from ${partner.name}?`,
    facts,
    warning: `${scopes.length > 0 ? 'Live tokens lose this access at once' : 'This takes effect at once'}, so whatever in its apps or tills needs it stops working.`,
    button: 'Take it away and save',
  };
}
