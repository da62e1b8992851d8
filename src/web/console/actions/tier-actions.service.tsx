import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import { ProgrammeAdmin } from '../../../modules/operator/programme-admin.service.js';
import { inOrder } from '../../../modules/programme/tiers.input.js';
import { findTier } from '../../../modules/programme/tiers.js';
import { formatList, formatNumber } from '../../../platform/format.js';
import type { Values } from '../../../ui/field-spec.js';
import { consolePath } from '../layout.js';
import { tierFields, tiersIn, tierValues } from '../settings/tier-fields.js';
import { tierFacts } from '../settings/tiers-card.js';
import type { ActionTable, ActionTarget, Confirmation } from './action.js';

@Injectable()
export class TierActions {
  constructor(private readonly programme: ProgrammeAdmin) {}

  table(): ActionTable {
    return {
      'edit-tiers': {
        title: 'Set the tiers',
        button: 'Save',
        right: 'policies_write',
        description:
          'A member has the highest tier that they have earned enough for, in this month and the eleven before. Spending does not lower it. A tier of 0 Sparks takes in everybody. To remove a tier, empty its row.',
        isEdit: true,
        fields: tierFields(0),
        load: async ({ actor }) => {
          const { tiers } = await this.programme.settings(actor);
          const form = { fields: tierFields(tiers.length), values: tierValues(tiers) };
          return { tab: 'settings', back: consolePath('settings'), ...form };
        },
        confirm: (values, target) => this.confirm(values, target),
        run: (_changes, { actor }, whole) => this.programme.update(actor, { tiers: tiersIn(whole) }),
        done: () => 'The tiers were saved.',
      },
    };
  }

  private async confirm(values: Values, { actor }: ActionTarget): Promise<Confirmation | undefined> {
    const after = inOrder(tiersIn(values));
    const { tiers: before } = await this.programme.settings(actor);
    if (isDeepStrictEqual(before, after)) return undefined;
    const lost = before.map(({ name }) => name).filter((name) => !findTier(after, name));
    const { count, campaigns } = await this.programme.campaignsForTiers(actor, lost);
    const effect =
      after.length === 0
        ? 'Members will no longer see a tier.'
        : 'Members get their tiers at once, from what they have already earned.';
    const loss = `Campaigns know a tier by its name, so those above will stop rewarding the members who now have ${formatList(lost)}, until their partners choose a tier again.`;
    return {
      question: after.length === 0 ? 'Switch tiers off?' : 'Set these tiers for every member?',
      facts: tierFacts(after),
      warning: count > 0 ? `${effect} ${loss}` : effect,
      body: count > 0 && (
        <>
          <p>These campaigns name a tier that will be gone:</p>
          <ul>
            {campaigns.map(({ name, partnerName }) => (
              <li>
                {name}, at {partnerName}
              </li>
            ))}
            {count > campaigns.length && <li>and {formatNumber(count - campaigns.length)} more</li>}
          </ul>
        </>
      ),
      button: 'Save',
    };
  }
}
