import type { CallOptions, Connection } from './connection.js';
import { everyPage } from './pages.js';
import type { FiltersOf, Schemas } from './schemas.js';

/** A `Date` is sent as an instant. A local day is text, such as `2031-03-31`. */
type WithDates<Request> = {
  [Field in keyof Request]: Field extends 'from' | 'until' ? Request[Field] | Date : Request[Field];
};
type Rewarding = { multiplier: string | number; bonus?: null } | { bonus: number; multiplier?: null };

export type Campaign = Schemas['Campaign'];
export type CampaignChanges = WithDates<Schemas['CampaignChanges']>;
export type CampaignQuery = FiltersOf<'getEarningCampaigns'>;
export type Estimate = Schemas['Estimate'];
export type EstimateRequest = WithDates<Schemas['EstimateRequest']> & Rewarding;
export type NewCampaign = WithDates<Schemas['NewCampaign']> & Rewarding;
export type NewRule = WithDates<Schemas['NewRule']>;
export type Rule = Schemas['Rule'];
export type RuleQuery = FiltersOf<'getEarningRules'>;

const RULES = '/api/v1/earning/rules';
const CAMPAIGNS = '/api/v1/earning/campaigns';

const campaignPath = (id: string): string => `${CAMPAIGNS}/${encodeURIComponent(id)}`;

/** What money earns at a partner, in each currency. A till's credentials are refused. */
export class RulesClient {
  readonly #connection: Connection;

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  /** A rule is never edited. This one takes the place of the currency's last. */
  async add(request: NewRule, options?: CallOptions): Promise<Rule> {
    return (await this.#connection.write<{ rule: Rule }>(RULES, request, options)).rule;
  }

  /** The last to start comes first. */
  list(query?: RuleQuery, options?: CallOptions): AsyncGenerator<Rule> {
    return everyPage(this.#connection, RULES, 'rules', query, options);
  }
}

/** A partner's multipliers and bonuses. A till's credentials are refused. */
export class CampaignsClient {
  readonly #connection: Connection;

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  async add(request: NewCampaign, options?: CallOptions): Promise<Campaign> {
    return (await this.#connection.write<{ campaign: Campaign }>(CAMPAIGNS, request, options)).campaign;
  }

  /** What it would have given on the purchases of the last `pastDays`. It changes nothing. */
  estimate(body: EstimateRequest, options?: CallOptions): Promise<Estimate> {
    return this.#connection.send({ method: 'POST', path: `${CAMPAIGNS}/estimate`, body, signal: options?.signal });
  }

  async get(id: string, options?: CallOptions): Promise<Campaign> {
    return (await this.#connection.read<{ campaign: Campaign }>(campaignPath(id), {}, options)).campaign;
  }

  /** Those that have not ended come first, and then the newest. */
  list(query?: CampaignQuery, options?: CallOptions): AsyncGenerator<Campaign> {
    return everyPage(this.#connection, CAMPAIGNS, 'campaigns', query, options);
  }

  /** `until: new Date()` ends it. */
  async update(id: string, changes: CampaignChanges, options?: CallOptions): Promise<Campaign> {
    return (await this.#connection.change<{ campaign: Campaign }>('PATCH', campaignPath(id), changes, options))
      .campaign;
  }
}
