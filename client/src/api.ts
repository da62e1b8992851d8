// Written by `npm run openapi` from openapi.json.

export interface paths {
  '/api/v1/sparks/earn': {
    /**
     * Award Sparks
     * @description They come out of the partner's budget, and go to a member who is linked to it.
     *
     *     Who may call it: a partner with `canEarn`, or its till.
     */
    post: operations['postSparksEarn'];
  };
  '/api/v1/sparks/earn/batch': {
    /**
     * Award Sparks in a batch
     * @description Each earn is judged by itself, and `results` has their answers in order. A key on the batch stands in for those that its earns lack, by their places in the list.
     *
     *     Who may call it: a partner with `canEarn`, or its till.
     */
    post: operations['postSparksEarnBatch'];
  };
  '/api/v1/sparks/reverse': {
    /**
     * Take back an earn
     * @description The member's balance may go below zero.
     *
     *     Who may call it: a partner, or its till.
     */
    post: operations['postSparksReverse'];
  };
  '/api/v1/sparks/refund': {
    /**
     * Give back a spend
     * @description Who may call it: a partner, or its till.
     */
    post: operations['postSparksRefund'];
  };
  '/api/v1/sparks/spend': {
    /**
     * Spend a member's Sparks
     * @description Who may call it: a member's token with `sparks`.
     */
    post: operations['postSparksSpend'];
  };
  '/api/v1/sparks/balance': {
    /**
     * Read a member's balance
     * @description Who may call it: a member's token with `sparks`.
     */
    get: operations['getSparksBalance'];
  };
  '/api/v1/sparks/history': {
    /**
     * Read a member's history
     * @description The last recorded comes first.
     *
     *     Who may call it: a member's token with `sparks` or `sparks:history`.
     */
    get: operations['getSparksHistory'];
  };
  '/api/v1/sparks/till-codes': {
    /**
     * Text a member a till code
     * @description The code lets the partner place one hold, up to the amount, within five minutes.
     *
     *     Who may call it: a partner with the scope `sparks`, or its till.
     */
    post: operations['postSparksTillCodes'];
  };
  '/api/v1/sparks/holds': {
    /**
     * Set Sparks aside
     * @description With a member's token it takes a `HoldRequest`, and with a partner's credentials a `TillHoldRequest`.
     *
     *     Who may call it: a partner with the scope `sparks`, or its till, or a member's token with `sparks`.
     */
    post: operations['postSparksHolds'];
  };
  '/api/v1/sparks/holds/{id}': {
    /**
     * Read a hold
     * @description Who may call it: a partner, or its till.
     */
    get: operations['getSparksHoldsById'];
  };
  '/api/v1/sparks/holds/{id}/capture': {
    /**
     * Spend what a hold set aside
     * @description Whatever is not captured is released.
     *
     *     Who may call it: a partner, or its till.
     */
    post: operations['postSparksHoldsByIdCapture'];
  };
  '/api/v1/sparks/holds/{id}/release': {
    /**
     * Release a hold
     * @description Who may call it: a partner, or its till.
     */
    post: operations['postSparksHoldsByIdRelease'];
  };
  '/api/v1/sparks/transactions': {
    /**
     * Read the partner's own transactions
     * @description They come oldest first, and each exactly once: send `next` as `after` until a page is empty. A page that is shorter than `limit` need not be the last. A till reads its own branch's.
     *
     *     Who may call it: a partner, or its till.
     */
    get: operations['getSparksTransactions'];
  };
  '/api/v1/sparks/budget': {
    /**
     * Read the partner's budget and caps
     * @description Who may call it: a partner.
     */
    get: operations['getSparksBudget'];
  };
  '/api/v1/sparks/totals': {
    /**
     * Total the partner's own trade by branch, till or cashier
     * @description A till gets its own branch's.
     *
     *     Who may call it: a partner, or its till.
     */
    get: operations['getSparksTotals'];
  };
  '/api/v1/insights': {
    /**
     * Read the partner's own insights
     * @description They give activity, retention, sales by branch and the cost of campaigns, by month.
     *
     *     Who may call it: a partner.
     */
    get: operations['getInsights'];
  };
  '/api/v1/sparks/transfers': {
    /**
     * Send a member's Sparks to another member
     * @description They keep their expiry dates. The answer has the sender's side.
     *
     *     Who may call it: a member's token with `sparks:transfer`.
     */
    post: operations['postSparksTransfers'];
  };
  '/api/v1/sparks/purchases': {
    /**
     * Award Sparks for a receipt
     * @description The partner's rule and campaigns decide how many, and a cap clips them.
     *
     *     Who may call it: a partner with `canEarn`, or its till.
     */
    post: operations['postSparksPurchases'];
  };
  '/api/v1/sparks/purchases/quote': {
    /**
     * Ask what a receipt would earn
     * @description It changes nothing, and is refused whenever the purchase would be.
     *
     *     Who may call it: a partner with `canEarn`, or its till.
     */
    post: operations['postSparksPurchasesQuote'];
  };
  '/api/v1/sparks/purchases/batch': {
    /**
     * Award Sparks for a batch of receipts
     * @description Each is judged by itself, and `results` has their answers in order. A key on the batch stands in for those that its purchases lack, by their places in the list.
     *
     *     Who may call it: a partner with `canEarn`, or its till.
     */
    post: operations['postSparksPurchasesBatch'];
  };
  '/api/v1/sparks/purchases/return': {
    /**
     * Return all or part of a purchase
     * @description The sum is done again for what is kept, and the rest is taken back.
     *
     *     Who may call it: a partner, or its till.
     */
    post: operations['postSparksPurchasesReturn'];
  };
  '/api/v1/earning/rules': {
    /**
     * List the partner's earning rules
     * @description The last to start comes first.
     *
     *     Who may call it: a partner.
     */
    get: operations['getEarningRules'];
    /**
     * Set what money earns in one currency
     * @description A rule is never edited: a later one takes its place.
     *
     *     Who may call it: a partner.
     */
    post: operations['postEarningRules'];
  };
  '/api/v1/earning/campaigns': {
    /**
     * List the partner's campaigns
     * @description Those that have not ended come first, and then the newest.
     *
     *     Who may call it: a partner.
     */
    get: operations['getEarningCampaigns'];
    /**
     * Start a campaign
     * @description A partner may have 100 that have not ended.
     *
     *     Who may call it: a partner.
     */
    post: operations['postEarningCampaigns'];
  };
  '/api/v1/earning/campaigns/estimate': {
    /**
     * Estimate what a campaign would have given on the last days' purchases, had it been the only one
     * @description It changes nothing.
     *
     *     Who may call it: a partner.
     */
    post: operations['postEarningCampaignsEstimate'];
  };
  '/api/v1/earning/campaigns/{id}': {
    /**
     * Read a campaign, with what it has cost
     * @description Who may call it: a partner.
     */
    get: operations['getEarningCampaignsById'];
    /**
     * Change or end a campaign
     * @description Purchases that it has already rewarded keep the terms that they had.
     *
     *     Who may call it: a partner.
     */
    patch: operations['patchEarningCampaignsById'];
  };
  '/api/v1/rewards/{id}/redeem': {
    /**
     * Buy a voucher with a member's Sparks
     * @description The reward must be one of the token's partner's, and on offer.
     *
     *     Who may call it: a member's token with `sparks`.
     */
    post: operations['postRewardsByIdRedeem'];
  };
  '/api/v1/vouchers/mine': {
    /**
     * List a member's vouchers
     * @description It gives those of the token's partner, newest first, with their codes.
     *
     *     Who may call it: a member's token with `sparks`.
     */
    get: operations['getVouchersMine'];
  };
  '/api/v1/vouchers/check': {
    /**
     * Check a voucher
     * @description It changes nothing, and gives a closed voucher too, so read its `status`.
     *
     *     Who may call it: a partner, or its till.
     */
    post: operations['postVouchersCheck'];
  };
  '/api/v1/vouchers/use': {
    /**
     * Use a voucher
     * @description Only one request succeeds, so send an `idempotencyKey` to be able to retry it.
     *
     *     Who may call it: a partner, or its till.
     */
    post: operations['postVouchersUse'];
  };
  '/api/v1/vouchers/cancel': {
    /**
     * Cancel an unused voucher
     * @description Its Sparks go back to the member, and it goes back into stock.
     *
     *     Who may call it: a partner, or its till.
     */
    post: operations['postVouchersCancel'];
  };
  '/api/v1/vouchers': {
    /**
     * List the partner's vouchers
     * @description They come newest first, without their codes.
     *
     *     Who may call it: a partner.
     */
    get: operations['getVouchers'];
  };
  '/api/v1/enrolments': {
    /**
     * Text a person a code to join with
     * @description It works for ten minutes. The answer is the same for a member and a stranger.
     *
     *     Who may call it: a partner with `canEnrol`, or its till.
     */
    post: operations['postEnrolments'];
  };
  '/api/v1/enrolments/{id}/confirm': {
    /**
     * Confirm an enrolment with its code
     * @description That makes the member if there is none, and links them to the partner.
     *
     *     Who may call it: a partner with `canEnrol`, or its till.
     */
    post: operations['postEnrolmentsByIdConfirm'];
  };
  '/api/v1/members/lookup': {
    /**
     * Look up a linked member's ID and balance
     * @description It is a POST so that no phone number stands in an address.
     *
     *     Who may call it: a partner with the scope `sparks`, or its till.
     */
    post: operations['postMembersLookup'];
  };
  '/api/v1/rewards': {
    /**
     * List the public rewards
     * @description They come cheapest first: all that match, or with `page` or `limit` one page. Any origin may call it. The answer has an `ETag`, and may be cached for 30 seconds.
     *
     *     Who may call it: anyone.
     */
    get: operations['getRewards'];
    /**
     * Change a reward, by PUT
     * @description Fields that are left out are kept, as with PATCH.
     *
     *     Who may call it: a partner.
     */
    put: operations['putRewards'];
    /**
     * Add a reward
     * @description It is public while it is active, its partner is active and approved, and no operator has hidden it. A partner may have 1,000, inactive ones included. With the `id` of one of the partner's own, it updates that reward instead, keeps the fields that are left out, and still answers 201.
     *
     *     Who may call it: a partner.
     */
    post: operations['postRewards'];
    /**
     * Change a reward
     * @description Who may call it: a partner.
     */
    patch: operations['patchRewards'];
  };
  '/api/v1/rewards/mine': {
    /**
     * List the partner's own rewards
     * @description Inactive and hidden ones are included.
     *
     *     Who may call it: a partner.
     */
    get: operations['getRewardsMine'];
  };
  '/api/v1/branches': {
    /**
     * List the partner's branches
     * @description Who may call it: a partner.
     */
    get: operations['getBranches'];
    /**
     * Add a branch
     * @description A partner may have 5,000, closed ones included.
     *
     *     Who may call it: a partner.
     */
    post: operations['postBranches'];
  };
  '/api/v1/branches/{code}': {
    /**
     * Read a branch
     * @description Who may call it: a partner.
     */
    get: operations['getBranchesByCode'];
    /**
     * Change, close or reopen a branch
     * @description Fields that are left out are kept.
     *
     *     Who may call it: a partner.
     */
    patch: operations['patchBranchesByCode'];
  };
  '/api/v1/tills': {
    /**
     * List the partner's tills
     * @description Who may call it: a partner.
     */
    get: operations['getTills'];
    /**
     * Add a till
     * @description Only this answer, and its replay, has the till's secret. A partner may have 10,000 that are not revoked.
     *
     *     Who may call it: a partner.
     */
    post: operations['postTills'];
  };
  '/api/v1/tills/{id}': {
    /**
     * Read a till
     * @description Who may call it: a partner.
     */
    get: operations['getTillsById'];
    /**
     * Revoke a till
     * @description It is refused from now on, and its transactions stay.
     *
     *     Who may call it: a partner.
     */
    delete: operations['deleteTillsById'];
    /**
     * Change or move a till
     * @description Fields that are left out are kept.
     *
     *     Who may call it: a partner.
     */
    patch: operations['patchTillsById'];
  };
  '/api/v1/tills/{id}/secret': {
    /**
     * Replace a till's secret
     * @description The old one stops at once.
     *
     *     Who may call it: a partner.
     */
    post: operations['postTillsByIdSecret'];
  };
  '/api/v1/cashiers': {
    /**
     * List the partner's cashiers
     * @description Who may call it: a partner.
     */
    get: operations['getCashiers'];
    /**
     * Add a cashier, who can then unlock the partner's paired devices
     * @description A partner may have 1,000.
     *
     *     Who may call it: a partner.
     */
    post: operations['postCashiers'];
  };
  '/api/v1/cashiers/{id}': {
    /**
     * Remove a cashier
     * @description The devices that they have unlocked are locked, and their transactions keep their name.
     *
     *     Who may call it: a partner.
     */
    delete: operations['deleteCashiersById'];
    /**
     * Change a cashier's name, branch or PIN
     * @description Fields that are left out are kept.
     *
     *     Who may call it: a partner.
     */
    patch: operations['patchCashiersById'];
  };
  '/api/v1/devices/pairings': {
    /**
     * Make a code that pairs one phone to a till, for the cashier's page
     * @description It lasts 10 minutes, or until the till's next code.
     *
     *     Who may call it: a partner.
     */
    post: operations['postDevicesPairings'];
  };
  '/api/v1/devices': {
    /**
     * List the devices that are paired to the partner's tills
     * @description A partner may have 1,000.
     *
     *     Who may call it: a partner.
     */
    get: operations['getDevices'];
  };
  '/api/v1/devices/{id}': {
    /**
     * Unpair a device
     * @description It stops at once.
     *
     *     Who may call it: a partner.
     */
    delete: operations['deleteDevicesById'];
  };
  '/api/v1/import-mappings': {
    /**
     * List the partner's saved mappings
     * @description Who may call it: a partner.
     */
    get: operations['getImportMappings'];
  };
  '/api/v1/import-mappings/{kind}/{name}': {
    /**
     * Save a mapping for one kind of the partner's files: `earns` or `purchases`
     * @description It replaces one of the same name. A partner may have 50.
     *
     *     Who may call it: a partner.
     */
    put: operations['putImportMappingsByKindByName'];
    /**
     * Remove one of the partner's saved mappings
     * @description Imports that have used it are not affected.
     *
     *     Who may call it: a partner.
     */
    delete: operations['deleteImportMappingsByKindByName'];
  };
  '/api/oauth/events': {
    /**
     * Report that a linked member is suspended, unsuspended or deleted
     * @description The partner needs `canReportEvents`. It may send `client_id` and `client_secret` in the body instead of Basic.
     *
     *     Who may call it: a partner.
     */
    post: operations['postApiOauthEvents'];
  };
  '/api/v1/imports/earns': {
    /**
     * Import a file of the partner's own earns
     * @description The body is the CSV file or workbook itself, of up to 10 MB.
     *
     *     Who may call it: a partner.
     */
    post: operations['postImportsEarns'];
  };
  '/api/v1/imports/purchases': {
    /**
     * Import a file of the partner's own purchases
     * @description The body is the CSV file or workbook itself, of up to 10 MB.
     *
     *     Who may call it: a partner.
     */
    post: operations['postImportsPurchases'];
  };
  '/api/v1/imports': {
    /**
     * List the partner's own imports
     * @description The newest come first.
     *
     *     Who may call it: a partner.
     */
    get: operations['getImports'];
  };
  '/api/v1/imports/{id}': {
    /**
     * Read the progress of one of the partner's imports
     * @description Who may call it: a partner.
     */
    get: operations['getImportsById'];
    /**
     * Discard a file of the partner's that has only been checked
     * @description Who may call it: a partner.
     */
    delete: operations['deleteImportsById'];
  };
  '/api/v1/imports/{id}/preview': {
    /**
     * Read how the partner's file was understood
     * @description It has the columns, the first rows and the first refusals.
     *
     *     Who may call it: a partner.
     */
    get: operations['getImportsByIdPreview'];
  };
  '/api/v1/imports/{id}/check': {
    /**
     * Check the partner's file again
     * @description These options take the place of the last ones.
     *
     *     Who may call it: a partner.
     */
    post: operations['postImportsByIdCheck'];
  };
  '/api/v1/imports/{id}/start': {
    /**
     * Import the partner's checked file
     * @description It runs with the options that were checked, and once however often this is sent.
     *
     *     Who may call it: a partner.
     */
    post: operations['postImportsByIdStart'];
  };
  '/api/v1/imports/{id}/refused': {
    /**
     * Download the rows that one of the partner's imports refused
     * @description Who may call it: a partner.
     */
    get: operations['getImportsByIdRefused'];
  };
}
export type webhooks = Record<string, never>;
export interface components {
  schemas: {
    AccountEvent: {
      /** @enum {string} */
      type: 'user.suspended' | 'user.unsuspended' | 'user.deleted';
      /** @description The member's ID. */
      sub: string;
      reason?: string | null;
    };
    AcrossPartners: {
      /** @description Active members by the number of partners that they used: 1, 2, 3, and 4 for four or more. */
      byCount: {
        partners: number;
        members: number;
      }[];
      /** @description The share of active members who used two partners or more. */
      multiPartnerRate: number | null;
      /** @description Those with any trade in the period, most active members first. */
      partners: components['schemas']['PartnerUse'][];
    };
    Award: {
      /** @description Null for the rule's award. */
      campaignId: string | null;
      name: string;
      sparks: number;
    };
    Balance: {
      sparksBalance: number;
      sparksLifetimeEarned: number;
      sparksLifetimeSpent: number;
      sparksAdjusted: number;
      sparksExpired: number;
      sparksHeld: number;
      /** @description What can be spent now: the balance less what is held. */
      sparksAvailable: number;
      nextExpiry: {
        amount: number;
        /** Format: date-time */
        expiresAt: string;
      } | null;
      /** @description The name of the member's tier, or null if they have reached none. It is left out while the programme has no tiers. */
      tier?: string | null;
      /** @description Null in the highest tier. It is left out while the programme has no tiers. */
      nextTier?: components['schemas']['NextTier'] | null;
    };
    BatchRequest: {
      /** @description The code of one of the partner's open branches, in any letter case. A till's is its own, so it need not send one. */
      branch?: string | null;
      /** @description Who served, such as a name or a staff number. It is kept for ever, and members do not see it. */
      cashier?: string | null;
      earns: components['schemas']['EarnRequest'][];
      /** @description A write that is sent again with the same key within 24 hours gets its first answer, and is done only once. */
      idempotencyKey?: string | null;
    };
    BatchResult:
      | {
          status: number;
          /** @description A sentence for each field of the body that is unknown, and was ignored. Absent if there is none. */
          warnings?: string[];
          /** @enum {boolean} */
          success: false;
          error: string;
          /** @enum {string} */
          code:
            | 'budget_exceeded'
            | 'daily_cap_reached'
            | 'duplicate_reference'
            | 'exceeds_original'
            | 'hold_closed'
            | 'idempotency_key_reused'
            | 'insufficient_balance'
            | 'insufficient_scope'
            | 'internal_error'
            | 'invalid_client'
            | 'invalid_json'
            | 'invalid_request'
            | 'invalid_till_code'
            | 'invalid_token'
            | 'limit_reached'
            | 'member_suspended'
            | 'monthly_cap_reached'
            | 'no_earning_rule'
            | 'not_allowed'
            | 'not_found'
            | 'not_linked'
            | 'out_of_stock'
            | 'rate_limited'
            | 'spending_locked'
            | 'too_large'
            | 'unavailable'
            | 'voucher_closed';
          details: components['schemas']['ErrorDetails'];
        }
      | {
          status: number;
          /** @description A sentence for each field of the body that is unknown, and was ignored. Absent if there is none. */
          warnings?: string[];
          /** @enum {boolean} */
          success: true;
          data: components['schemas']['Receipt'];
        };
    Branch: {
      code: string;
      name: string;
      address: string | null;
      /** @description False for a closed branch. */
      isActive: boolean;
      /** @description How many tills it has, without the revoked ones. */
      tills: number;
      /** Format: date-time */
      createdAt: string;
    };
    BranchChanges: {
      name?: string;
      address?: string | null;
      /** @description False closes the branch, which stops its tills at once. */
      isActive?: boolean;
      /** @description A write that is sent again with the same key within 24 hours gets its first answer, and is done only once. */
      idempotencyKey?: string | null;
    };
    BranchInsight: {
      clientId: string;
      partnerName: string;
      /** @description The branch's code. Null, like its name, for trade with no branch. */
      branch: string | null;
      branchName: string | null;
      sales: number;
      issued: number;
      redeemed: number;
      salesValue: components['schemas']['SalesValue'][];
    };
    BranchList: {
      branches: components['schemas']['Branch'][];
      pagination: components['schemas']['Pagination'];
    };
    BranchResult: {
      branch: components['schemas']['Branch'];
    };
    Budget: {
      dailyCap: number | null;
      monthlyCap: number | null;
      remaining: number;
    };
    Campaign: {
      name: string;
      /** @description Decimal text with no zeros at its end. A campaign has this or a bonus. */
      multiplier: string | null;
      bonus: number | null;
      perMemberLimit: number | null;
      budget: number | null;
      firstPurchase: boolean | null;
      everyNthPurchase: number | null;
      categories: string[] | null;
      skus: string[] | null;
      currency: string | null;
      tiers: string[] | null;
      branches: string[] | null;
      days: ('fri' | 'mon' | 'sat' | 'sun' | 'thu' | 'tue' | 'wed')[] | null;
      hours: components['schemas']['Hours'] | null;
      from: string | null;
      until: string | null;
      id: string;
      minTotal: string | null;
      /**
       * @description `spent` means that its budget is used up.
       * @enum {string}
       */
      status: 'ended' | 'running' | 'scheduled' | 'spent';
      /** @description What it has given, less what was clipped, returned or reversed, and on how many purchases. */
      cost: {
        sparks: number;
        purchases: number;
      };
      /** Format: date-time */
      createdAt: string;
    };
    CampaignChanges: {
      /** @description Extra Sparks for a purchase. Send this or `multiplier`. */
      bonus?: number | null;
      /** @description An instant or a local day. It is now unless given, and may be in the past. */
      from?: string | null;
      /** @description The last instant or local day. To end a campaign, set it to now. */
      until?: string | null;
      /** @description The days of the week on which it runs. */
      days?: ('mon' | 'tue' | 'wed' | 'thu' | 'fri' | 'sat' | 'sun')[] | null;
      /** @description The time of day at which it runs. */
      hours?: components['schemas']['Hours'] | null;
      /** @description The codes of the branches at which it runs. */
      branches?: string[] | null;
      /** @description It covers only lines in these, in any letter case. With `skus` too, a line must be in both lists. */
      categories?: string[] | null;
      /** @description It covers only lines with these, compared exactly. */
      skus?: string[] | null;
      /** @description Only for purchases in this currency. */
      currency?: string | null;
      /** @description The least that the lines which the rule does not exclude must come to. It needs `currency`. */
      minTotal?: string | number | null;
      /** @description The names of the programme's tiers that it is for. */
      tiers?: string[] | null;
      /** @description Only for a member's first purchase at this partner. */
      firstPurchase?: boolean | null;
      /** @description Only for every nth of a member's purchases that meet the other conditions. */
      everyNthPurchase?: number | null;
      /** @description The most purchases of one member that it rewards. */
      perMemberLimit?: number | null;
      /** @description The most Sparks that it may cost. The award that would pass it gets what is left. */
      budget?: number | null;
      name?: string;
      /** @description It takes the place of a `bonus`, as a `bonus` does of it. */
      multiplier?: string | number | null;
      /** @description A write that is sent again with the same key within 24 hours gets its first answer, and is done only once. */
      idempotencyKey?: string | null;
    };
    CampaignInsight: {
      clientId: string;
      partnerName: string;
      campaignId: string;
      name: string;
      /** @description The period's purchases on which it has paid Sparks that were not all taken back. */
      purchases: number;
      /** @description What it paid on them, after caps, returns and reversals. */
      sparks: number;
      /** @description Those Sparks at the partner's price on the day of each purchase. */
      cost: components['schemas']['CurrencyAmount'][];
      /** @description The part of `sparks` from before the partner's first rate, which `cost` leaves out. */
      unpricedSparks: number;
      /** @description The totals of those purchases, less returns. */
      salesValue: components['schemas']['CurrencyAmount'][];
    };
    CampaignList: {
      campaigns: components['schemas']['Campaign'][];
      pagination: components['schemas']['Pagination'];
    };
    CampaignResult: {
      campaign: components['schemas']['Campaign'];
    };
    CancelVoucherRequest: {
      /** @description The code of one of the partner's open branches, in any letter case. A till's is its own, so it need not send one. */
      branch?: string | null;
      /** @description Who served, such as a name or a staff number. It is kept for ever, and members do not see it. */
      cashier?: string | null;
      /** @description As the member gives it: in any letter case, with or without spaces and dashes. */
      code?: string | null;
      /** @description The partner itself may send the voucher's ID instead. A till may not. */
      id?: string | null;
      /** @description The member reads it in their history. */
      reason?: string | null;
      /** @description A write that is sent again with the same key within 24 hours gets its first answer, and is done only once. */
      idempotencyKey?: string | null;
    };
    CaptureReceipt: {
      hold: components['schemas']['Hold'];
      transaction: components['schemas']['Transaction'];
      /** @description The member's whole balance afterwards, with any Sparks that are held. */
      balance: number;
    };
    CaptureRequest: {
      /** @description The code of one of the partner's open branches, in any letter case. A till's is its own, so it need not send one. */
      branch?: string | null;
      /** @description Who served, such as a name or a staff number. It is kept for ever, and members do not see it. */
      cashier?: string | null;
      /** @description Without it, all of the hold. */
      amount?: number | null;
      reference?: string | null;
      metadata?: {
        [key: string]: unknown;
      } | null;
      /** @description A write that is sent again with the same key within 24 hours gets its first answer, and is done only once. */
      idempotencyKey?: string | null;
    };
    Cashier: {
      id: string;
      name: string;
      /** @description The code of the only branch where they work. Null if they work at all. */
      branch: string | null;
      branchName: string | null;
      /** @description They have tried too many wrong PINs, and need a new one. */
      isBlocked: boolean;
      /** Format: date-time */
      createdAt: string;
    };
    CashierChanges: {
      /** @description Earlier transactions keep the old name. */
      name?: string;
      /** @description Locks every device that they have unlocked, and forgets their wrong PINs. */
      pin?: string;
      /** @description Null lets them work at every branch. */
      branch?: string | null;
      /** @description A write that is sent again with the same key within 24 hours gets its first answer, and is done only once. */
      idempotencyKey?: string | null;
    };
    Cohort: {
      month: string;
      members: number;
      /** @description How many of them were active in each month, from their first to the period's last or the present one. */
      active: number[];
      /** @description Each of `active` over `members`, so the first is 1. */
      retention: number[];
    };
    ConfirmedEnrolment: {
      userId: string;
    };
    CorrectionRequest: {
      /** @description The code of one of the partner's open branches, in any letter case. A till's is its own, so it need not send one. */
      branch?: string | null;
      /** @description Who served, such as a name or a staff number. It is kept for ever, and members do not see it. */
      cashier?: string | null;
      /** @description The original. Send this or `reference`. */
      transactionId?: string | null;
      /** @description The original's reference. */
      reference?: string | null;
      /** @description The code of the original's branch, or `""` if it had none. Without it, `reference` is looked for in the caller's branch. */
      originalBranch?: string | null;
      reason: string;
      /** @description Without it, all that is left of the original. */
      amount?: number | null;
      /** @description The correction's own reference, such as a credit note's number. */
      correctionReference?: string | null;
      /** @description A write that is sent again with the same key within 24 hours gets its first answer, and is done only once. */
      idempotencyKey?: string | null;
    };
    CurrencyAmount: {
      currency: string;
      amount: string;
    };
    Device: {
      id: string;
      name: string | null;
      tillId: string;
      tillName: string;
      /** @description The branch's code. */
      branch: string;
      branchName: string;
      /** Format: date-time */
      pairedAt: string;
      /** Format: date-time */
      lastUsedAt: string;
    };
    EarnRequest: {
      /** @description The code of one of the partner's open branches, in any letter case. A till's is its own, so it need not send one. */
      branch?: string | null;
      /** @description Who served, such as a name or a staff number. It is kept for ever, and members do not see it. */
      cashier?: string | null;
      amount: number;
      /** @description The member's ID, which is `sub` at sign-in. Send this, `phone` or `card`. */
      userId?: string | null;
      /** @description As people type it. Without a country code, it is in the programme's home country. */
      phone?: string | null;
      /** @description The number of one of the member's cards, as it was scanned or typed. */
      card?: string | null;
      /** @description The partner's own word for what earned it, such as `purchase`. */
      eventType: string;
      reason?: string | null;
      /** @description Such as a receipt number. It is unique for ever among the partner's earns at one branch. */
      reference?: string | null;
      /** @description Up to 8,192 bytes and 8 levels. `[]` counts as `{}`. */
      metadata?: {
        [key: string]: unknown;
      } | null;
      /** @description When the sale was made, in ISO 8601 with an offset. It may be up to the programme's `lateEarnDays` ago. */
      occurredAt?: string | null;
      /** @description A write that is sent again with the same key within 24 hours gets its first answer, and is done only once. */
      idempotencyKey?: string | null;
    };
    EnrolmentConfirmation: {
      /** @description The code that was texted. */
      code: string;
      /** @description Kept only if the member has no name yet. */
      name?: string | null;
      /** @description The number of an unattached card, which becomes the member's. */
      card?: string | null;
      /** @description The code of the member who brought them, if they have never earned. It is ignored while the programme has no referral bonus. */
      referralCode?: string | null;
      /** @description Starts a new account for a number whose old account was merged into another. */
      isNewAccount?: boolean | null;
      /** @description The code of one of the partner's open branches, in any letter case. A till's is its own, so it need not send one. */
      branch?: string | null;
      /** @description Who served, such as a name or a staff number. It is kept for ever, and members do not see it. */
      cashier?: string | null;
      /** @description A write that is sent again with the same key within 24 hours gets its first answer, and is done only once. */
      idempotencyKey?: string | null;
    };
    EnrolmentResult: {
      enrolment: {
        id: string;
        /** Format: date-time */
        expiresAt: string;
      };
    };
    ErrorDetails: {
      [key: string]: unknown;
    };
    Estimate: {
      /** @description What the campaign would have cost, beyond what the rule gave. */
      sparks: number;
      /** @description The purchases that it would have given something for. */
      purchases: number;
      /** @description The members who made them. */
      members: number;
    };
    EstimateRequest: {
      /** @description Extra Sparks for a purchase. Send this or `multiplier`. */
      bonus?: number | null;
      /** @description An instant or a local day. It is now unless given, and may be in the past. */
      from?: string | null;
      /** @description The last instant or local day. To end a campaign, set it to now. */
      until?: string | null;
      /** @description The days of the week on which it runs. */
      days?: ('mon' | 'tue' | 'wed' | 'thu' | 'fri' | 'sat' | 'sun')[] | null;
      /** @description The time of day at which it runs. */
      hours?: components['schemas']['Hours'] | null;
      /** @description The codes of the branches at which it runs. */
      branches?: string[] | null;
      /** @description It covers only lines in these, in any letter case. With `skus` too, a line must be in both lists. */
      categories?: string[] | null;
      /** @description It covers only lines with these, compared exactly. */
      skus?: string[] | null;
      /** @description Only for purchases in this currency. */
      currency?: string | null;
      /** @description The least that the lines which the rule does not exclude must come to. It needs `currency`. */
      minTotal?: string | number | null;
      /** @description The names of the programme's tiers that it is for. */
      tiers?: string[] | null;
      /** @description Only for a member's first purchase at this partner. */
      firstPurchase?: boolean | null;
      /** @description Only for every nth of a member's purchases that meet the other conditions. */
      everyNthPurchase?: number | null;
      /** @description The most purchases of one member that it rewards. */
      perMemberLimit?: number | null;
      /** @description The most Sparks that it may cost. The award that would pass it gets what is left. */
      budget?: number | null;
      name?: string | null;
      /** @description Above 1 and up to 100, with up to three places. Send this or `bonus`. */
      multiplier?: string | number | null;
      /** @description How many days of 24 hours to go back from now. */
      pastDays: number;
      /** @description A write that is sent again with the same key within 24 hours gets its first answer, and is done only once. */
      idempotencyKey?: string | null;
    };
    EventAccepted: {
      /** @enum {boolean} */
      ok: true;
    };
    Example: {
      example: string;
      line: number;
    };
    ExpiringSparks: {
      /** @description The month at whose end they expire. Null for Sparks that have no date, as all do while expiry is off. */
      month: string | null;
      sparks: number;
      value: components['schemas']['CurrencyAmount'][];
    };
    FeedPage: {
      transactions: {
        /** @description This, `reason`, `reference` and `metadata` are null to a partner on transactions that are not its own. */
        eventType: string | null;
        reason: string | null;
        reference: string | null;
        metadata: {
          [key: string]: unknown;
        } | null;
        userId: string | null;
        id: string;
        /** @enum {string} */
        type: 'ADJUSTMENT' | 'BONUS' | 'EARN' | 'REFUND' | 'SPEND';
        /** @description Of an `ADJUSTMENT`: `reversal`, `expiry`, `merge`, `import`, `manual`, `undo` or `transfer`. Of a welcome, birthday or referral `BONUS`: `automatic`. */
        cause?: string;
        /** @description Of a correction or an expiry: the transaction that it undoes. */
        originalId?: string;
        /** @description Of a reversal: what went back to the partner's budget. */
        returnedToBudget?: number;
        /** @description Of a reversal or an undo: what was not taken back, because it had expired. */
        alreadyExpired?: number;
        /** @description Negative when Sparks leave the member. */
        amount: number;
        balanceAfter: number;
        /** Format: date-time */
        createdAt: string;
        /** Format: date-time */
        occurredAt: string;
        clientId: string | null;
        partnerName: string | null;
        /** @description The code of its branch. Another partner does not see it. */
        branch?: string;
        /** @description In a member's history: the name of its branch. Another partner does not see it. */
        branchName?: string;
        /** @description The till that made it. Only its partner and staff see it, and never with a member's token. */
        tillId?: string;
        /** @description As the partner sent it. A member's history does not show it. */
        cashier?: string;
      }[];
      next: string;
    };
    HistoryPage: {
      transactions: components['schemas']['Transaction'][];
      pagination: components['schemas']['Pagination'];
    };
    Hold: {
      id: string;
      amount: number;
      /** @enum {string} */
      status: 'captured' | 'expired' | 'held' | 'released';
      /** Format: date-time */
      expiresAt: string;
      transactionId: string | null;
    };
    HoldReceipt: {
      hold: components['schemas']['Hold'];
      /** @description The member's whole balance afterwards, with any Sparks that are held. */
      balance: number;
    };
    HoldRequest: {
      /** @description The code of one of the partner's open branches, in any letter case. A till's is its own, so it need not send one. */
      branch?: string | null;
      /** @description Who served, such as a name or a staff number. It is kept for ever, and members do not see it. */
      cashier?: string | null;
      amount: number;
      reason: string;
      /** @description 900 by default. */
      expiresInSeconds?: number | null;
      /** @description A write that is sent again with the same key within 24 hours gets its first answer, and is done only once. */
      idempotencyKey?: string | null;
    };
    Hours: {
      /** @description Such as `16:00`. */
      from: string;
      /** @description It is excluded. One before `from` is on the next morning. */
      until: string;
    };
    Import: {
      done: number;
      imported: number;
      already: number;
      refused: number;
      sparks: number;
      /** @description Rows that were imported with no branch, because the one that they name is not the partner's. */
      unknownBranches?: number;
      /** @description Rows that the option `leaveOut` left out. */
      leftOut?: number;
      /** @description Likely repeats, which are also counted in `refused`. */
      held?: number;
      /** @description Members who gained a name, phone or address that they lacked. */
      filledIn?: number;
      /** @description Rows whose phone or address was not added, because the account is claimed or has changed, or another account has it. */
      contactsNotAdded?: number;
      id: string;
      /** @enum {string} */
      kind: 'earns' | 'members' | 'purchases';
      options: components['schemas']['ImportOptions'];
      /**
       * @description A check is `running`, and then `checked` or `failed`. An import is `running`, and then `done` or `failed`.
       * @enum {string}
       */
      status: 'arriving' | 'checked' | 'discarded' | 'done' | 'failed' | 'running';
      /** @description True while the file has only been checked, so that the counts say what an import would do. */
      isCheck: boolean;
      /** @description Names this check. Send it with `start`, to be refused if the file has been checked with other options since. */
      checkId: string | null;
      failure: string | null;
      fileName: string | null;
      partner: {
        clientId: string;
        name: string;
      } | null;
      /** @description Whether the partner uploaded it, and not an operator. */
      isByPartner: boolean;
      /** @description A person's name, or which key was used. Null if it was not recorded. */
      uploadedBy: string | null;
      /** @description True once the file, its preview and its refused rows have been deleted. */
      isExpired: boolean;
      /** Format: date-time */
      createdAt: string;
      /** @description Null until the file has been read through once. */
      rows: number | null;
      ignoredColumns: string[];
      warnings: components['schemas']['UploadWarning'][];
    };
    ImportOptions: {
      /** @enum {string|null} */
      dateOrder?: 'dmy' | 'mdy' | null;
      /** @enum {string|null} */
      decimalMark?: 'point' | 'comma' | null;
      encoding?: string | null;
      /** @description A workbook's sheet: its name, or its number from 1. */
      sheet?: string | null;
      /** @description Each heading's field, or `ignore`, such as `{"Points":"balance"}`. `#3` is the third column. In a query it is JSON text. */
      columns?: {
        [key: string]: unknown;
      } | null;
      /** @description Leaves out the rows that have these values, such as `{"Type":["Refund"]}`. In a query it is JSON text. */
      leaveOut?: {
        [key: string]: unknown;
      } | null;
      /** @description For purchases whose file has no column for it. */
      currency?: string | null;
      /** @description A client ID. Earns and purchases need it, as whose they are. Members are linked to it. */
      partner?: string | null;
      dryRun?: boolean | string | null;
      /** @description The name of a saved mapping. Other options override it. */
      mapping?: string | null;
      /** @description Credits the rows that would be held back as likely repeats. */
      allowRepeats?: boolean | string | null;
      /** @description Shown in the history of imports. */
      fileName?: string | null;
    };
    InsightFigures: {
      /** @description Accounts that were opened. For one partner, members who linked to it and are still linked. */
      joined: number;
      /** @description Members whose first sale or spend was in this time. */
      firstTimeMembers: number;
      /** @description Members with a sale or a spend. */
      activeMembers: number;
      /** @description Members with a sale. */
      buyers: number;
      /** @description Members with two sales or more. */
      repeatBuyers: number;
      /** @description `repeatBuyers` over `buyers`. */
      repeatRate: number | null;
      /** @description Earns and purchases, also those of 0 Sparks and those that were later returned. */
      sales: number;
      spends: number;
      /** @description The Sparks of those sales, before reversals. */
      earned: number;
      /** @description What has been taken back of `earned`. */
      reversed: number;
      /** @description The programme's bonuses, less what was undone. Null for one partner. */
      bonuses: number | null;
      /** @description `earned` less `reversed`, plus `bonuses`. */
      issued: number;
      /** @description Sparks spent, less their refunds. */
      redeemed: number;
      /** @description `redeemed` over `issued`. It can be above 1. */
      redemptionRate: number | null;
      /** @description Null for one partner, because what expires depends on what members spend elsewhere. */
      expired: number | null;
      /** @description `expired` over `issued`. Null for one partner. */
      breakageRate: number | null;
      /** @description In order of currency. */
      salesValue: components['schemas']['SalesValue'][];
    };
    InsightMonth: {
      /** @description Accounts that were opened. For one partner, members who linked to it and are still linked. */
      joined: number;
      /** @description Members whose first sale or spend was in this time. */
      firstTimeMembers: number;
      /** @description Members with a sale or a spend. */
      activeMembers: number;
      /** @description Members with a sale. */
      buyers: number;
      /** @description Members with two sales or more. */
      repeatBuyers: number;
      /** @description `repeatBuyers` over `buyers`. */
      repeatRate: number | null;
      /** @description Earns and purchases, also those of 0 Sparks and those that were later returned. */
      sales: number;
      spends: number;
      /** @description The Sparks of those sales, before reversals. */
      earned: number;
      /** @description What has been taken back of `earned`. */
      reversed: number;
      /** @description The programme's bonuses, less what was undone. Null for one partner. */
      bonuses: number | null;
      /** @description `earned` less `reversed`, plus `bonuses`. */
      issued: number;
      /** @description Sparks spent, less their refunds. */
      redeemed: number;
      /** @description `redeemed` over `issued`. It can be above 1. */
      redemptionRate: number | null;
      /** @description Null for one partner, because what expires depends on what members spend elsewhere. */
      expired: number | null;
      /** @description `expired` over `issued`. Null for one partner. */
      breakageRate: number | null;
      /** @description In order of currency. */
      salesValue: components['schemas']['SalesValue'][];
      /** @description Such as `2026-03`. */
      month: string;
    };
    Insights: {
      /** @description The first month, such as `2026-03`. */
      from: string;
      /** @description The last month, which is included. */
      to: string;
      timeZone: string;
      /**
       * Format: date-time
       * @description All that was recorded before this time is counted. Null while the figures are first worked out: they are then all empty.
       */
      asOf: string | null;
      /** @description Whose trade this is. Null for the whole programme. */
      partner: {
        clientId: string;
        name: string;
      } | null;
      /** @description A member counts once in the period, so the counts of members are not the sums of the months'. */
      totals: components['schemas']['InsightFigures'];
      /** @description Every month of the period, oldest first. */
      months: components['schemas']['InsightMonth'][];
      /** @description Those that began in the period and have any members, oldest first. */
      cohorts: components['schemas']['Cohort'][];
      /** @description Null for one partner. */
      acrossPartners: components['schemas']['AcrossPartners'] | null;
      /** @description Null for one partner. */
      liability: components['schemas']['LiabilityInsight'] | null;
      /** @description Those with any trade in the period, most sales first. */
      branches: components['schemas']['BranchInsight'][];
      /** @description Those that cost anything in the period, most Sparks first. */
      campaigns: components['schemas']['CampaignInsight'][];
      /** @description Whether the list of partners, branches or campaigns was cut at 2,000 rows. The other figures are still whole. */
      isTruncated: boolean;
    };
    InsightsAnswer: {
      insights: components['schemas']['Insights'];
    };
    KeyedRequest: {
      /** @description A write that is sent again with the same key within 24 hours gets its first answer, and is done only once. */
      idempotencyKey?: string | null;
    };
    LiabilityInsight: {
      /** @description The sum of the balances above zero. */
      owedToMembers: number;
      /** @description The sum of the balances below zero, as a positive number. */
      owedByMembers: number;
      /** @description What partners would be paid if `owedToMembers` were spent. The currencies are parts of one debt. Empty with no rates. */
      value: components['schemas']['CurrencyAmount'][];
      /** @description Soonest first, and Sparks with no date last. They add up to `owedToMembers`. */
      byExpiry: components['schemas']['ExpiringSparks'][];
    };
    ListedVoucher: {
      id: string;
      /** @enum {string} */
      status: 'cancelled' | 'expired' | 'issued' | 'used';
      /** @description With the name and the cost that it was bought at. */
      reward: {
        id: string;
        name: string;
        costSparks: number;
      };
      /** @description The spend that bought it. */
      transactionId: string;
      /** @description The transaction that gave its Sparks back. An expired voucher gets one within a few minutes. */
      refundId: string | null;
      /** Format: date-time */
      createdAt: string;
      /** Format: date-time */
      expiresAt: string;
      /**
       * Format: date-time
       * @description When it was used or cancelled, or expired.
       */
      closedAt: string | null;
      /** @description This, `tillId` and `cashier` say where it was used or cancelled. */
      branch: string | null;
      tillId: string | null;
      cashier: string | null;
      userId: string;
      clientId: string;
      partnerName: string;
      branchName: string | null;
    };
    MappingOptions: {
      /** @enum {string|null} */
      dateOrder?: 'dmy' | 'mdy' | null;
      /** @enum {string|null} */
      decimalMark?: 'point' | 'comma' | null;
      encoding?: string | null;
      /** @description A workbook's sheet: its name, or its number from 1. */
      sheet?: string | null;
      /** @description Each heading's field, or `ignore`, such as `{"Points":"balance"}`. `#3` is the third column. In a query it is JSON text. */
      columns?: {
        [key: string]: unknown;
      } | null;
      /** @description Leaves out the rows that have these values, such as `{"Type":["Refund"]}`. In a query it is JSON text. */
      leaveOut?: {
        [key: string]: unknown;
      } | null;
      /** @description For purchases whose file has no column for it. */
      currency?: string | null;
    };
    MemberLookup: {
      userId: string;
      balance: number;
      /** @description The balance less what is held. */
      available: number;
      /** @description What this partner can take now, if that is less than `available`: 0 under a spending lock, or what the member's daily limit leaves. */
      spendable?: number;
      /** @description The name of their tier. Null if they have reached none, or the programme has no tiers. */
      tier: string | null;
    };
    NamedMember: {
      /** @description The member's ID, which is `sub` at sign-in. Send this, `phone` or `card`. */
      userId?: string | null;
      /** @description As people type it. Without a country code, it is in the programme's home country. */
      phone?: string | null;
      /** @description The number of one of the member's cards, as it was scanned or typed. */
      card?: string | null;
    };
    NewBranch: {
      /** @description The partner's own, such as `HRE-01`. It is unique in any letter case, and never changes. */
      code: string;
      /** @description Members see it in their history. */
      name: string;
      address?: string | null;
      /** @description True by default. A closed branch's tills are refused. */
      isActive?: boolean | null;
      /** @description A write that is sent again with the same key within 24 hours gets its first answer, and is done only once. */
      idempotencyKey?: string | null;
    };
    NewCampaign: {
      /** @description Extra Sparks for a purchase. Send this or `multiplier`. */
      bonus?: number | null;
      /** @description An instant or a local day. It is now unless given, and may be in the past. */
      from?: string | null;
      /** @description The last instant or local day. To end a campaign, set it to now. */
      until?: string | null;
      /** @description The days of the week on which it runs. */
      days?: ('mon' | 'tue' | 'wed' | 'thu' | 'fri' | 'sat' | 'sun')[] | null;
      /** @description The time of day at which it runs. */
      hours?: components['schemas']['Hours'] | null;
      /** @description The codes of the branches at which it runs. */
      branches?: string[] | null;
      /** @description It covers only lines in these, in any letter case. With `skus` too, a line must be in both lists. */
      categories?: string[] | null;
      /** @description It covers only lines with these, compared exactly. */
      skus?: string[] | null;
      /** @description Only for purchases in this currency. */
      currency?: string | null;
      /** @description The least that the lines which the rule does not exclude must come to. It needs `currency`. */
      minTotal?: string | number | null;
      /** @description The names of the programme's tiers that it is for. */
      tiers?: string[] | null;
      /** @description Only for a member's first purchase at this partner. */
      firstPurchase?: boolean | null;
      /** @description Only for every nth of a member's purchases that meet the other conditions. */
      everyNthPurchase?: number | null;
      /** @description The most purchases of one member that it rewards. */
      perMemberLimit?: number | null;
      /** @description The most Sparks that it may cost. The award that would pass it gets what is left. */
      budget?: number | null;
      /** @description Members read it. */
      name: string;
      /** @description Above 1 and up to 100, with up to three places. Send this or `bonus`. */
      multiplier?: string | number | null;
      /** @description A write that is sent again with the same key within 24 hours gets its first answer, and is done only once. */
      idempotencyKey?: string | null;
    };
    NewCashier: {
      /** @description Unique for the partner, in any letter case. Their transactions have it as `cashier`. */
      name: string;
      /** @description Text of 4 to 8 digits. It cannot be read again. */
      pin: string;
      /** @description The code of the only branch where they work. By default they work at all. */
      branch?: string | null;
      /** @description A write that is sent again with the same key within 24 hours gets its first answer, and is done only once. */
      idempotencyKey?: string | null;
    };
    NewEnrolment: {
      /** @description A mobile number, as people type it. Without a country code, it is in the programme's home country. */
      phone: string;
      /** @description A language tag, such as `sn` or `en-ZW`. It is kept on a member who has none. If the programme offers it, the code is texted in it. */
      language?: string | null;
      /** @description The code of one of the partner's open branches, in any letter case. A till's is its own, so it need not send one. */
      branch?: string | null;
      /** @description Who served, such as a name or a staff number. It is kept for ever, and members do not see it. */
      cashier?: string | null;
      /** @description A write that is sent again with the same key within 24 hours gets its first answer, and is done only once. */
      idempotencyKey?: string | null;
    };
    NewPairing: {
      /** @description The ID of the till that the device will act as. */
      tillId: string;
      /** @description Tells it from the till's other devices. */
      name?: string | null;
      /** @description A write that is sent again with the same key within 24 hours gets its first answer, and is done only once. */
      idempotencyKey?: string | null;
    };
    NewReward: {
      description?: string | null;
      imageUrl?: string | null;
      category?: string | null;
      /** @description Whether other partners may show it. `false` by default. */
      isCrossPlatform?: boolean | null;
      /**
       * @description `link` by default, which is redeemed at its `redeemUrl`. Members buy a `voucher` here.
       * @enum {string|null}
       */
      fulfilment?: 'link' | 'voucher' | null;
      /** @description Of a voucher reward: how many are left from now on. `null` is no limit. Leave it out of an update to keep it. */
      stock?: number | null;
      /** @description Of a voucher reward: how many one member may have, counting used ones. `null` is no limit. */
      perMemberLimit?: number | null;
      /** @description Of a voucher reward: how many days a new voucher lasts. 30 by default. */
      validDays?: number | null;
      /** @description The ID of one of the partner's own rewards updates that reward. Any other value is ignored, with a warning. */
      id?: string | number | null;
      /** @description A new reward needs this, `costSparks` and, unless it is a voucher reward, `redeemUrl`. */
      name?: string;
      costSparks?: number;
      /** @description An http or https URL. The service never fetches it. */
      redeemUrl?: string | null;
      /** @description Used only when `id` updates a reward. A new reward is always active. */
      isActive?: boolean | null;
    };
    NewRule: {
      /** @description An ISO 4217 code, such as `USD` or `ZWG`. */
      currency: string;
      /** @description Given for each whole `per`. With 0, only campaigns' bonuses are earned. */
      sparks: number;
      /** @description The step of money, above zero, such as `"1.00"`. */
      per: string | number;
      /** @description An instant or a local day. Without it the rule starts now, but a currency's first holds from the beginning of time. */
      from?: string | null;
      /** @description Lines in these earn nothing. They match in any letter case. */
      excludeCategories?: string[] | null;
      /** @description Lines with these earn nothing. They are compared exactly. */
      excludeSkus?: string[] | null;
      /** @description A write that is sent again with the same key within 24 hours gets its first answer, and is done only once. */
      idempotencyKey?: string | null;
    };
    NewTill: {
      name: string;
      /** @description The branch's code. */
      branch: string;
      /** @description All by default. A right works only while the partner has it too. */
      rights?: ('enrol' | 'earn' | 'purchase' | 'spend' | 'correct')[] | null;
      /** @description The most Sparks that it may issue in a day. None by default. */
      dailyLimit?: number | null;
      /** @description A write that is sent again with the same key within 24 hours gets its first answer, and is done only once. */
      idempotencyKey?: string | null;
    };
    NextTier: {
      name: string;
      /** @description The Sparks that it takes. */
      from: number;
      /** @description What the member has earned, less reversals, in this local month and the eleven before. */
      progress: number;
      /** @description What they have yet to earn. */
      remaining: number;
    };
    OwnVoucher: {
      id: string;
      /** @enum {string} */
      status: 'cancelled' | 'expired' | 'issued' | 'used';
      /** @description With the name and the cost that it was bought at. */
      reward: {
        id: string;
        name: string;
        costSparks: number;
      };
      /** @description The spend that bought it. */
      transactionId: string;
      /** @description The transaction that gave its Sparks back. An expired voucher gets one within a few minutes. */
      refundId: string | null;
      /** Format: date-time */
      createdAt: string;
      /** Format: date-time */
      expiresAt: string;
      /**
       * Format: date-time
       * @description When it was used or cancelled, or expired.
       */
      closedAt: string | null;
      code: string;
      clientId: string | null;
      partnerName: string | null;
      /** @description Whether the partner was sent the member's phone number, to deliver the reward. */
      sharesPhone: boolean;
    };
    Pagination: {
      page: number;
      limit: number;
      total: number;
      totalPages: number;
    };
    Pairing: {
      /** @description Twelve digits, shown this once. It pairs one device. */
      code: string;
      /** @description The page where the code is typed. */
      url: string;
      /** Format: date-time */
      expiresAt: string;
    };
    PartnerUse: {
      clientId: string;
      name: string;
      activeMembers: number;
      /** @description Those who were also active at another partner in the period. */
      sharedMembers: number;
      sales: number;
      issued: number;
      redeemed: number;
    };
    PreviewColumn: {
      heading: string;
      /** @description What `columns` and `leaveOut` call it. */
      key: string;
      /** @description Null if it is not read. */
      field: string | null;
      samples: string[];
      /** @description Every value that it has, if there are no more than 12. Otherwise null. */
      values:
        | {
            value: string;
            count: number;
          }[]
        | null;
    };
    Purchase: {
      /** @description The same as its transaction's, if it has one. Null in a quote. */
      id: string | null;
      /** @description Null only in a quote that gave none. */
      reference: string | null;
      currency: string;
      /** @description Of all its lines, less what has been returned. */
      total: string;
      /** @description What the member has of it. */
      sparks: number;
      /** @description What the awards came to beyond a cap, and was not earned. */
      clipped: number;
      awards: components['schemas']['Award'][];
    };
    PurchaseBatchRequest: {
      /** @description With up to 20,000 lines in all. */
      purchases: components['schemas']['PurchaseRequest'][];
      /** @description The code of one of the partner's open branches, in any letter case. A till's is its own, so it need not send one. */
      branch?: string | null;
      /** @description Who served, such as a name or a staff number. It is kept for ever, and members do not see it. */
      cashier?: string | null;
      /** @description A write that is sent again with the same key within 24 hours gets its first answer, and is done only once. */
      idempotencyKey?: string | null;
    };
    PurchaseBatchResult:
      | {
          status: number;
          /** @description A sentence for each field of the body that is unknown, and was ignored. Absent if there is none. */
          warnings?: string[];
          /** @enum {boolean} */
          success: false;
          error: string;
          /** @enum {string} */
          code:
            | 'budget_exceeded'
            | 'daily_cap_reached'
            | 'duplicate_reference'
            | 'exceeds_original'
            | 'hold_closed'
            | 'idempotency_key_reused'
            | 'insufficient_balance'
            | 'insufficient_scope'
            | 'internal_error'
            | 'invalid_client'
            | 'invalid_json'
            | 'invalid_request'
            | 'invalid_till_code'
            | 'invalid_token'
            | 'limit_reached'
            | 'member_suspended'
            | 'monthly_cap_reached'
            | 'no_earning_rule'
            | 'not_allowed'
            | 'not_found'
            | 'not_linked'
            | 'out_of_stock'
            | 'rate_limited'
            | 'spending_locked'
            | 'too_large'
            | 'unavailable'
            | 'voucher_closed';
          details: components['schemas']['ErrorDetails'];
        }
      | {
          status: number;
          /** @description A sentence for each field of the body that is unknown, and was ignored. Absent if there is none. */
          warnings?: string[];
          /** @enum {boolean} */
          success: true;
          data: components['schemas']['PurchaseResult'];
        };
    PurchaseLine: {
      /** @description What the whole line came to, such as `"12.50"`. It is negative for a discount. */
      total: string | number;
      /** @description The product's code, which is compared exactly. A return names the line by it. */
      sku?: string | null;
      /** @description Rules and campaigns match it in any letter case. */
      category?: string | null;
    };
    PurchaseRequest: {
      /** @description The member's ID, which is `sub` at sign-in. Send this, `phone` or `card`. */
      userId?: string | null;
      /** @description As people type it. Without a country code, it is in the programme's home country. */
      phone?: string | null;
      /** @description The number of one of the member's cards, as it was scanned or typed. */
      card?: string | null;
      /** @description An ISO 4217 code, such as `USD` or `ZWG`. */
      currency: string;
      /** @description The receipt's lines. Send these or `total`. */
      lines?: components['schemas']['PurchaseLine'][] | null;
      /** @description For a sale without `lines`, such as `"23.40"`. Beside them, it must be their sum. */
      total?: string | number | null;
      /** @description When the sale was made, in ISO 8601 with an offset. It may be up to the programme's `lateEarnDays` ago. */
      occurredAt?: string | null;
      /** @description Such as a receipt number. It is unique for ever among the partner's purchases and earns at one branch. */
      reference: string;
      /** @description The code of one of the partner's open branches, in any letter case. A till's is its own, so it need not send one. */
      branch?: string | null;
      /** @description Who served, such as a name or a staff number. It is kept for ever, and members do not see it. */
      cashier?: string | null;
      /** @description A write that is sent again with the same key within 24 hours gets its first answer, and is done only once. */
      idempotencyKey?: string | null;
    };
    PurchaseResult: {
      purchase: components['schemas']['Purchase'];
      /** @description Null if no Sparks moved. */
      transaction: components['schemas']['Transaction'] | null;
      /** @description The member's whole balance afterwards, with any Sparks that are held. */
      balance: number;
    };
    Question: {
      example: string;
      line: number;
      /** @enum {string} */
      option: 'dateOrder' | 'decimalMark';
      /** @description A cell that is written the other way from `example`. Absent if `example` could itself be read both ways. */
      clash?: components['schemas']['Example'];
    };
    QuoteRequest: {
      /** @description The member's ID, which is `sub` at sign-in. Send this, `phone` or `card`. */
      userId?: string | null;
      /** @description As people type it. Without a country code, it is in the programme's home country. */
      phone?: string | null;
      /** @description The number of one of the member's cards, as it was scanned or typed. */
      card?: string | null;
      /** @description An ISO 4217 code, such as `USD` or `ZWG`. */
      currency: string;
      /** @description The receipt's lines. Send these or `total`. */
      lines?: components['schemas']['PurchaseLine'][] | null;
      /** @description For a sale without `lines`, such as `"23.40"`. Beside them, it must be their sum. */
      total?: string | number | null;
      /** @description When the sale was made, in ISO 8601 with an offset. It may be up to the programme's `lateEarnDays` ago. */
      occurredAt?: string | null;
      /** @description If it has been used, the quote is refused as the purchase would be. */
      reference?: string | null;
      /** @description The code of one of the partner's open branches, in any letter case. A till's is its own, so it need not send one. */
      branch?: string | null;
      /** @description Who served, such as a name or a staff number. It is kept for ever, and members do not see it. */
      cashier?: string | null;
      /** @description A write that is sent again with the same key within 24 hours gets its first answer, and is done only once. */
      idempotencyKey?: string | null;
    };
    QuoteResult: {
      purchase: components['schemas']['Purchase'];
    };
    Receipt: {
      transaction: components['schemas']['Transaction'];
      /** @description The member's whole balance afterwards, with any Sparks that are held. */
      balance: number;
    };
    RedeemRequest: {
      /** @description The cost that the member was shown. If the reward now costs anything else, nothing is spent. */
      expectedCost?: number | null;
      /** @description A write that is sent again with the same key within 24 hours gets its first answer, and is done only once. */
      idempotencyKey?: string | null;
    };
    Redemption: {
      transaction: components['schemas']['Transaction'];
      /** @description The member's whole balance afterwards, with any Sparks that are held. */
      balance: number;
      voucher: components['schemas']['OwnVoucher'];
    };
    RefusedRow: {
      line: number;
      refusal: string;
      cells: string[];
    };
    ReturnRequest: {
      /** @description The sale's reference. */
      reference: string;
      /** @description The code of the sale's branch, or `""` if it had none. Without it, `reference` is looked for in the caller's branch. */
      originalBranch?: string | null;
      /** @description The return's own reference, such as a credit note's number. */
      correctionReference: string;
      /** @description What comes back of a sale that had lines. Without this or `total`, all that is left comes back. */
      lines?: components['schemas']['ReturnedLine'][] | null;
      /** @description How much comes back of a sale that had no lines. */
      total?: string | number | null;
      /** @description The member reads it in their history. */
      reason?: string | null;
      /** @description The code of one of the partner's open branches, in any letter case. A till's is its own, so it need not send one. */
      branch?: string | null;
      /** @description Who served, such as a name or a staff number. It is kept for ever, and members do not see it. */
      cashier?: string | null;
      /** @description A write that is sent again with the same key within 24 hours gets its first answer, and is done only once. */
      idempotencyKey?: string | null;
    };
    ReturnedLine: {
      /** @description How much comes back, such as `"4.20"`. A negative one gives back a discount. */
      total: string | number;
      /** @description Without it, the sale's lines that had no SKU are lowered. */
      sku?: string | null;
    };
    Reward: {
      id: string;
      name: string;
      description: string | null;
      imageUrl: string | null;
      category: string | null;
      costSparks: number;
      /**
       * @description A `link` is redeemed at its `redeemUrl`. A `voucher` is bought here, and only it has a stock and limits.
       * @enum {string}
       */
      fulfilment: 'link' | 'voucher';
      /** @description How many of its vouchers one member may have, counting used ones. Null for no limit. */
      perMemberLimit: number | null;
      /** @description How long a new voucher lasts. */
      validDays: number;
      isCrossPlatform: boolean;
      /** @description Whether the partner offers it. */
      isActive: boolean;
      /** @description Whether an operator has hidden it. The partner cannot undo that. */
      isHidden: boolean;
      /** @description An archived reward is not active, and the portal lists it apart. */
      isArchived: boolean;
      /** @description For a voucher reward that was given none, its page here. */
      redeemUrl: string;
      /** @description How many vouchers are left, or null for no limit. The public directory leaves it out. */
      stock?: number | null;
      isSoldOut: boolean;
      clientId: string;
      partnerName: string;
      /** Format: date-time */
      createdAt: string;
      /** Format: date-time */
      updatedAt: string;
    };
    RewardAnswer: {
      reward: components['schemas']['Reward'];
    };
    RewardChanges: {
      description?: string | null;
      imageUrl?: string | null;
      category?: string | null;
      /** @description Whether other partners may show it. `false` by default. */
      isCrossPlatform?: boolean | null;
      /**
       * @description `link` by default, which is redeemed at its `redeemUrl`. Members buy a `voucher` here.
       * @enum {string|null}
       */
      fulfilment?: 'link' | 'voucher' | null;
      /** @description Of a voucher reward: how many are left from now on. `null` is no limit. Leave it out of an update to keep it. */
      stock?: number | null;
      /** @description Of a voucher reward: how many one member may have, counting used ones. `null` is no limit. */
      perMemberLimit?: number | null;
      /** @description Of a voucher reward: how many days a new voucher lasts. 30 by default. */
      validDays?: number | null;
      id: string;
      name?: string;
      costSparks?: number;
      /** @description Only a voucher reward's can be cleared. */
      redeemUrl?: string | null;
      /** @description `true` also restores an archived reward. */
      isActive?: boolean;
      /** @description `true` also takes it off offer. `false` restores it, and leaves it off offer. */
      isArchived?: boolean;
    };
    RewardList: {
      rewards: components['schemas']['Reward'][];
      /** @description Only when `page` or `limit` was sent. */
      pagination?: components['schemas']['Pagination'];
    };
    Rule: {
      id: string;
      currency: string;
      sparks: number;
      per: string;
      /** @description Null if it holds from the beginning of time. */
      from: string | null;
      excludeCategories: string[];
      excludeSkus: string[];
      /**
       * @description A sale that is sent late still meets a `replaced` rule, if it was made in that rule's time.
       * @enum {string}
       */
      status: 'current' | 'replaced' | 'scheduled';
      /** Format: date-time */
      createdAt: string;
    };
    RuleList: {
      rules: components['schemas']['Rule'][];
      pagination: components['schemas']['Pagination'];
    };
    RuleResult: {
      rule: components['schemas']['Rule'];
    };
    SalesValue: {
      currency: string;
      purchases: number;
      /** @description Their totals as they were sold. */
      sold: string;
      /** @description What has been returned of them since. */
      returned: string;
      /** @description `sold` less `returned`. */
      net: string;
    };
    SampleRow: {
      line: number;
      /** @description As the file has them. */
      cells: string[];
      /** @description Each field as it was understood. A time is local. Empty if the row could not be read. */
      values: {
        [key: string]: unknown;
      };
      /**
       * @description `held` is a likely repeat. Null if the file was refused as a whole.
       * @enum {string|null}
       */
      outcome: 'already' | 'held' | 'imported' | 'leftOut' | null | 'refused';
      /** @description Why it was refused or held. */
      refusal: string | null;
    };
    SavedMapping: {
      /** @enum {string} */
      kind: 'earns' | 'members' | 'purchases';
      name: string;
      options: components['schemas']['MappingOptions'];
      /** Format: date-time */
      savedAt: string;
    };
    SpendRequest: {
      /** @description The code of one of the partner's open branches, in any letter case. A till's is its own, so it need not send one. */
      branch?: string | null;
      /** @description Who served, such as a name or a staff number. It is kept for ever, and members do not see it. */
      cashier?: string | null;
      amount: number;
      reason: string;
      /** @description Such as an order number. It is unique for ever among the partner's spends at one branch. */
      reference?: string | null;
      metadata?: {
        [key: string]: unknown;
      } | null;
      /** @description A write that is sent again with the same key within 24 hours gets its first answer, and is done only once. */
      idempotencyKey?: string | null;
    };
    Till: {
      /** @description Sent with its secret as Basic credentials. */
      id: string;
      name: string;
      /** @description The branch's code. */
      branch: string;
      branchName: string;
      /** @description As they were given. */
      rights: ('correct' | 'earn' | 'enrol' | 'purchase' | 'spend')[];
      /** @description Those of `rights` that its partner has too, and so that work now. */
      effectiveRights: ('correct' | 'earn' | 'enrol' | 'purchase' | 'spend')[];
      /** @description The most Sparks that it may issue in a day, or null for no limit. */
      dailyLimit: number | null;
      /** @description The Sparks that count towards `dailyLimit` today, in the programme's time zone. */
      issuedToday: number;
      /**
       * @description `stopped` while its branch is closed or its partner is switched off.
       * @enum {string}
       */
      status: 'active' | 'revoked' | 'stopped';
      /**
       * Format: date-time
       * @description It can be half a minute behind.
       */
      lastUsedAt: string | null;
      /** Format: date-time */
      createdAt: string;
      /** Format: date-time */
      revokedAt: string | null;
    };
    TillChanges: {
      name?: string;
      /** @description Moves the till. Its earlier transactions stay with their branch. */
      branch?: string;
      /** @description Replaces its rights. */
      rights?: ('enrol' | 'earn' | 'purchase' | 'spend' | 'correct')[];
      /** @description Null removes the limit. */
      dailyLimit?: number | null;
      /** @description A write that is sent again with the same key within 24 hours gets its first answer, and is done only once. */
      idempotencyKey?: string | null;
    };
    TillCodeReceipt: {
      tillCode: {
        amount: number;
        /** Format: date-time */
        expiresAt: string;
      };
    };
    TillCodeRequest: {
      /** @description The code of one of the partner's open branches, in any letter case. A till's is its own, so it need not send one. */
      branch?: string | null;
      /** @description Who served, such as a name or a staff number. It is kept for ever, and members do not see it. */
      cashier?: string | null;
      amount: number;
      /** @description The member's ID, which is `sub` at sign-in. Send this, `phone` or `card`. */
      userId?: string | null;
      /** @description As people type it. Without a country code, it is in the programme's home country. */
      phone?: string | null;
      /** @description The number of one of the member's cards, as it was scanned or typed. */
      card?: string | null;
      /** @description A write that is sent again with the same key within 24 hours gets its first answer, and is done only once. */
      idempotencyKey?: string | null;
    };
    TillHoldRequest: {
      /** @description The code of one of the partner's open branches, in any letter case. A till's is its own, so it need not send one. */
      branch?: string | null;
      /** @description Who served, such as a name or a staff number. It is kept for ever, and members do not see it. */
      cashier?: string | null;
      amount: number;
      reason: string;
      /** @description 900 by default. */
      expiresInSeconds?: number | null;
      /** @description Send this, `phone` or `card`. */
      userId?: string | null;
      phone?: string | null;
      /** @description The number of one of the member's cards, as it was scanned or typed. */
      card?: string | null;
      /** @description The code that the member was sent. */
      tillCode: string;
      /** @description A write that is sent again with the same key within 24 hours gets its first answer, and is done only once. */
      idempotencyKey?: string | null;
    };
    TillList: {
      tills: components['schemas']['Till'][];
      pagination: components['schemas']['Pagination'];
    };
    TillResult: {
      till: components['schemas']['Till'];
    };
    TillSecretResult: {
      till: components['schemas']['TillWithSecret'];
    };
    TillWithSecret: {
      /** @description Sent with its secret as Basic credentials. */
      id: string;
      name: string;
      /** @description The branch's code. */
      branch: string;
      branchName: string;
      /** @description As they were given. */
      rights: ('correct' | 'earn' | 'enrol' | 'purchase' | 'spend')[];
      /** @description Those of `rights` that its partner has too, and so that work now. */
      effectiveRights: ('correct' | 'earn' | 'enrol' | 'purchase' | 'spend')[];
      /** @description The most Sparks that it may issue in a day, or null for no limit. */
      dailyLimit: number | null;
      /** @description The Sparks that count towards `dailyLimit` today, in the programme's time zone. */
      issuedToday: number;
      /**
       * @description `stopped` while its branch is closed or its partner is switched off.
       * @enum {string}
       */
      status: 'active' | 'revoked' | 'stopped';
      /**
       * Format: date-time
       * @description It can be half a minute behind.
       */
      lastUsedAt: string | null;
      /** Format: date-time */
      createdAt: string;
      /** Format: date-time */
      revokedAt: string | null;
      /** @description Shown this once. */
      secret: string;
    };
    Totals: {
      /** @description By name. A row for what has no branch, till or cashier comes after the others. */
      rows: components['schemas']['TotalsRow'][];
      total: components['schemas']['TradeTotal'];
      /** @enum {string} */
      by: 'branch' | 'cashier' | 'till';
      /** @description Null if the totals are for dates. */
      month: string | null;
      /** @description This and `to` are null if the totals are for a month. */
      from: string | null;
      to: string | null;
      /** Format: date-time */
      startsAt: string;
      /**
       * Format: date-time
       * @description Not included.
       */
      endsAt: string;
    };
    TotalsAnswer: {
      totals: components['schemas']['Totals'];
    };
    TotalsRow: {
      /** @description Taken back from members. `returnedToBudget` is the part that their balances covered. */
      reversed: number;
      /** @description Reversed, but not taken back, as it had expired. */
      alreadyExpired: number;
      earnCount: number;
      reversalCount: number;
      spendCount: number;
      refundCount: number;
      /** @description The branch's code. */
      branch: string | null;
      branchName: string | null;
      tillId: string | null;
      tillName: string | null;
      cashier: string | null;
      issued: number;
      redeemed: number;
      refunded: number;
      returnedToBudget: number;
    };
    TradeTotal: {
      /** @description Taken back from members. `returnedToBudget` is the part that their balances covered. */
      reversed: number;
      /** @description Reversed, but not taken back, as it had expired. */
      alreadyExpired: number;
      earnCount: number;
      reversalCount: number;
      spendCount: number;
      refundCount: number;
      issued: number;
      redeemed: number;
      refunded: number;
      returnedToBudget: number;
    };
    Transaction: {
      /** @description This, `reason`, `reference` and `metadata` are null to a partner on transactions that are not its own. */
      eventType: string | null;
      reason: string | null;
      reference: string | null;
      metadata: {
        [key: string]: unknown;
      } | null;
      id: string;
      /** @enum {string} */
      type: 'ADJUSTMENT' | 'BONUS' | 'EARN' | 'REFUND' | 'SPEND';
      /** @description Of an `ADJUSTMENT`: `reversal`, `expiry`, `merge`, `import`, `manual`, `undo` or `transfer`. Of a welcome, birthday or referral `BONUS`: `automatic`. */
      cause?: string;
      /** @description Of a correction or an expiry: the transaction that it undoes. */
      originalId?: string;
      /** @description Of a reversal: what went back to the partner's budget. */
      returnedToBudget?: number;
      /** @description Of a reversal or an undo: what was not taken back, because it had expired. */
      alreadyExpired?: number;
      /** @description Negative when Sparks leave the member. */
      amount: number;
      balanceAfter: number;
      /** Format: date-time */
      createdAt: string;
      /** Format: date-time */
      occurredAt: string;
      clientId: string | null;
      partnerName: string | null;
      /** @description The code of its branch. Another partner does not see it. */
      branch?: string;
      /** @description In a member's history: the name of its branch. Another partner does not see it. */
      branchName?: string;
      /** @description The till that made it. Only its partner and staff see it, and never with a member's token. */
      tillId?: string;
      /** @description As the partner sent it. A member's history does not show it. */
      cashier?: string;
    };
    TransferRequest: {
      /** @description The recipient's number, as people type it. */
      phone: string;
      amount: number;
      /** @description A write that is sent again with the same key within 24 hours gets its first answer, and is done only once. */
      idempotencyKey?: string | null;
    };
    UploadList: {
      imports: components['schemas']['Import'][];
      pagination: components['schemas']['Pagination'];
    };
    UploadPreview: {
      /** @description The sheet that was read, if the file is a workbook. */
      sheet: string | null;
      sheets: string[];
      /** @description The first 200. */
      columns: components['schemas']['PreviewColumn'][];
      /** @description The first 10. */
      rows: components['schemas']['SampleRow'][];
      questions: components['schemas']['Question'][];
      warnings: components['schemas']['UploadWarning'][];
      /** @description The first 50. */
      refusedRows: components['schemas']['RefusedRow'][];
      totals: {
        rows: number | null;
        done: number;
        imported: number;
        already: number;
        refused: number;
        sparks: number;
        /** @description Rows that were imported with no branch, because the one that they name is not the partner's. */
        unknownBranches?: number;
        /** @description Rows that the option `leaveOut` left out. */
        leftOut?: number;
        /** @description Likely repeats, which are also counted in `refused`. */
        held?: number;
        /** @description Members who gained a name, phone or address that they lacked. */
        filledIn?: number;
        /** @description Rows whose phone or address was not added, because the account is claimed or has changed, or another account has it. */
        contactsNotAdded?: number;
      };
    };
    UploadResult: {
      import: components['schemas']['Import'];
    };
    UploadStart: {
      /** @description The `checkId` of the check that was looked at. */
      checkId?: string | null;
    };
    UploadWarning: {
      /**
       * @description `unread_sparks`: no Sparks are given, and this unread column looks like them. `money_as_sparks`: this column is read as Sparks, and looks like money. `row_types`: this column marks rows that are not sales, and they are not left out.
       * @enum {string}
       */
      code: 'money_as_sparks' | 'row_types' | 'unread_sparks';
      /** @description As the options `columns` and `leaveOut` name it. */
      column: string;
      /** @description For `row_types`, the values to leave out. */
      values?: string[];
      text: string;
    };
    Voucher: {
      id: string;
      /** @enum {string} */
      status: 'cancelled' | 'expired' | 'issued' | 'used';
      /** @description With the name and the cost that it was bought at. */
      reward: {
        id: string;
        name: string;
        costSparks: number;
      };
      /** @description The spend that bought it. */
      transactionId: string;
      /** @description The transaction that gave its Sparks back. An expired voucher gets one within a few minutes. */
      refundId: string | null;
      /** Format: date-time */
      createdAt: string;
      /** Format: date-time */
      expiresAt: string;
      /**
       * Format: date-time
       * @description When it was used or cancelled, or expired.
       */
      closedAt: string | null;
      /** @description This, `tillId` and `cashier` say where it was used or cancelled. */
      branch: string | null;
      tillId: string | null;
      cashier: string | null;
    };
    VoucherAnswer: {
      voucher: components['schemas']['Voucher'];
    };
    VoucherRequest: {
      /** @description The code of one of the partner's open branches, in any letter case. A till's is its own, so it need not send one. */
      branch?: string | null;
      /** @description Who served, such as a name or a staff number. It is kept for ever, and members do not see it. */
      cashier?: string | null;
      /** @description As the member gives it: in any letter case, with or without spaces and dashes. */
      code?: string | null;
      /** @description The partner itself may send the voucher's ID instead. A till may not. */
      id?: string | null;
      /** @description A write that is sent again with the same key within 24 hours gets its first answer, and is done only once. */
      idempotencyKey?: string | null;
    };
    /** @description A sentence for each field of the body that is unknown, and was ignored. Absent if there is none. */
    Warnings: string[];
    WebhookEvent: {
      /** @enum {string} */
      type:
        | 'user.suspended'
        | 'user.unsuspended'
        | 'user.deleted'
        | 'user.unlinked'
        | 'user.reopened'
        | 'user.merged'
        | 'budget.low'
        | 'voucher.issued'
        | 'test';
      /** @description The member's ID. Null for `budget.low` and `test`. */
      sub: string | null;
      reason: string | null;
      /** @description When this try was sent, in milliseconds since 1970. */
      ts: number;
      /** @description Of `user.merged`. */
      mergedInto?: string;
      /** @description Of `budget.low` and `voucher.issued`. */
      clientId?: string;
      /** @description Of `budget.low`. */
      remaining?: number;
      /** @description Of `budget.low`. */
      threshold?: number;
      /** @description Of `voucher.issued`. */
      voucherId?: string;
      /** @description Of `voucher.issued`. */
      code?: string;
      /** @description Of `voucher.issued`. */
      rewardId?: string;
      /** @description Of `voucher.issued`. */
      rewardName?: string;
      /** @description Of `voucher.issued`. */
      costSparks?: number;
      /** @description Of `voucher.issued`. */
      expiresAt?: string;
      /** @description Of `voucher.issued`: the member's number, if the partner may know it. */
      phone?: string | null;
    };
  };
  responses: never;
  parameters: never;
  requestBodies: never;
  headers: never;
  pathItems: never;
}
export type $defs = Record<string, never>;
export interface operations {
  postSparksEarn: {
    parameters: {
      header?: {
        /** @description Stands in for the body's `idempotencyKey`. */
        'Idempotency-Key'?: string;
      };
    };
    requestBody: {
      content: {
        'application/json': components['schemas']['EarnRequest'];
      };
    };
    responses: {
      /** @description Done. */
      201: {
        headers: {
          /** @description `true` if this is the answer to an earlier request with the same key. */
          'Idempotent-Replayed'?: string;
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: components['schemas']['Receipt'];
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  postSparksEarnBatch: {
    parameters: {
      header?: {
        /** @description Stands in for the body's `idempotencyKey`. */
        'Idempotency-Key'?: string;
      };
    };
    requestBody: {
      content: {
        'application/json': components['schemas']['BatchRequest'];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          /** @description `true` if this is the answer to an earlier request with the same key. */
          'Idempotent-Replayed'?: string;
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: {
              results: components['schemas']['BatchResult'][];
            };
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  postSparksReverse: {
    parameters: {
      header?: {
        /** @description Stands in for the body's `idempotencyKey`. */
        'Idempotency-Key'?: string;
      };
    };
    requestBody: {
      content: {
        'application/json': components['schemas']['CorrectionRequest'];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          /** @description `true` if this is the answer to an earlier request with the same key. */
          'Idempotent-Replayed'?: string;
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: components['schemas']['Receipt'];
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  postSparksRefund: {
    parameters: {
      header?: {
        /** @description Stands in for the body's `idempotencyKey`. */
        'Idempotency-Key'?: string;
      };
    };
    requestBody: {
      content: {
        'application/json': components['schemas']['CorrectionRequest'];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          /** @description `true` if this is the answer to an earlier request with the same key. */
          'Idempotent-Replayed'?: string;
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: components['schemas']['Receipt'];
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  postSparksSpend: {
    parameters: {
      header?: {
        /** @description Stands in for the body's `idempotencyKey`. */
        'Idempotency-Key'?: string;
      };
    };
    requestBody: {
      content: {
        'application/json': components['schemas']['SpendRequest'];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          /** @description `true` if this is the answer to an earlier request with the same key. */
          'Idempotent-Replayed'?: string;
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: components['schemas']['Receipt'];
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  getSparksBalance: {
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: components['schemas']['Balance'];
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  getSparksHistory: {
    parameters: {
      query?: {
        type?: 'EARN' | 'SPEND' | 'BONUS' | 'ADJUSTMENT' | 'REFUND';
        /** @description Only this partner's transactions. */
        client_id?: string;
        /** @description A date or an ISO 8601 time. It filters on `occurredAt`, and is included. A date is that whole local day, and a time with no offset is local. */
        from?: string;
        /** @description Like `from`, and also included. */
        to?: string;
        /** @description 1 by default. */
        page?: number;
        /** @description 20 by default. More than 100 counts as 100. */
        limit?: number;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: components['schemas']['HistoryPage'];
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  postSparksTillCodes: {
    parameters: {
      header?: {
        /** @description Stands in for the body's `idempotencyKey`. */
        'Idempotency-Key'?: string;
      };
    };
    requestBody: {
      content: {
        'application/json': components['schemas']['TillCodeRequest'];
      };
    };
    responses: {
      /** @description Done. */
      201: {
        headers: {
          /** @description `true` if this is the answer to an earlier request with the same key. */
          'Idempotent-Replayed'?: string;
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: components['schemas']['TillCodeReceipt'];
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  postSparksHolds: {
    parameters: {
      header?: {
        /** @description Stands in for the body's `idempotencyKey`. */
        'Idempotency-Key'?: string;
      };
    };
    requestBody: {
      content: {
        'application/json': components['schemas']['HoldRequest'] | components['schemas']['TillHoldRequest'];
      };
    };
    responses: {
      /** @description Done. */
      201: {
        headers: {
          /** @description `true` if this is the answer to an earlier request with the same key. */
          'Idempotent-Replayed'?: string;
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: components['schemas']['HoldReceipt'];
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  getSparksHoldsById: {
    parameters: {
      path: {
        id: string;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: {
              hold: components['schemas']['Hold'];
            };
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  postSparksHoldsByIdCapture: {
    parameters: {
      header?: {
        /** @description Stands in for the body's `idempotencyKey`. */
        'Idempotency-Key'?: string;
      };
      path: {
        id: string;
      };
    };
    requestBody?: {
      content: {
        'application/json': components['schemas']['CaptureRequest'];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          /** @description `true` if this is the answer to an earlier request with the same key. */
          'Idempotent-Replayed'?: string;
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: components['schemas']['CaptureReceipt'];
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  postSparksHoldsByIdRelease: {
    parameters: {
      header?: {
        /** @description Stands in for the body's `idempotencyKey`. */
        'Idempotency-Key'?: string;
      };
      path: {
        id: string;
      };
    };
    requestBody?: {
      content: {
        'application/json': components['schemas']['KeyedRequest'];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          /** @description `true` if this is the answer to an earlier request with the same key. */
          'Idempotent-Replayed'?: string;
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: components['schemas']['HoldReceipt'];
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  getSparksTransactions: {
    parameters: {
      query?: {
        /** @description The `next` of an earlier answer. */
        after?: string;
        /** @description 100 by default. More than 1,000 counts as 1,000. A page ends early once its text and metadata reach 512 KB. */
        limit?: number;
        reference?: string;
        /** @description Only this branch's transactions. A till always gets those of its own branch. */
        branch?: string;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: components['schemas']['FeedPage'];
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  getSparksBudget: {
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: components['schemas']['Budget'];
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  getSparksTotals: {
    parameters: {
      query?: {
        /** @description The default is `branch`. Tills and cashiers are counted within each branch. */
        by?: 'branch' | 'till' | 'cashier';
        /** @description A local date. It filters on when a transaction was recorded. The default is 29 days before `to`. */
        from?: string;
        /** @description Included. The default is today. */
        to?: string;
        /** @description In place of the dates, such as `2026-03`. The rows then add up to that month's statement. */
        month?: string;
        format?: 'csv' | 'json';
        /** @description A branch's code, in any letter case. */
        branch?: string;
        tillId?: string;
        /** @description A cashier's whole name, in any letter case. */
        cashier?: string;
        /** @description Keeps what was recorded with no branch, till or cashier. */
        without?: 'branch' | 'till' | 'cashier' | 'branch,cashier' | 'till,cashier';
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: components['schemas']['TotalsAnswer'];
            warnings?: components['schemas']['Warnings'];
          };
          'text/csv': string;
        };
      };
    };
  };
  getInsights: {
    parameters: {
      query?: {
        /** @description The first month, such as `2026-03`. A date or a time stands for its whole local month. The default is 11 months before `to`. */
        from?: string;
        /** @description The last month, which is included. The default is the present one. */
        to?: string;
        format?: 'csv' | 'json';
        /** @description Which table the CSV has. The default is `months`. `partners`, `partnerCounts` and `liability` are of the whole programme only. */
        table?: 'months' | 'totals' | 'cohorts' | 'branches' | 'campaigns' | 'partners' | 'partnerCounts' | 'liability';
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: components['schemas']['InsightsAnswer'];
            warnings?: components['schemas']['Warnings'];
          };
          'text/csv': string;
        };
      };
    };
  };
  postSparksTransfers: {
    parameters: {
      header?: {
        /** @description Stands in for the body's `idempotencyKey`. */
        'Idempotency-Key'?: string;
      };
    };
    requestBody: {
      content: {
        'application/json': components['schemas']['TransferRequest'];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          /** @description `true` if this is the answer to an earlier request with the same key. */
          'Idempotent-Replayed'?: string;
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: components['schemas']['Receipt'];
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  postSparksPurchases: {
    parameters: {
      header?: {
        /** @description Stands in for the body's `idempotencyKey`. */
        'Idempotency-Key'?: string;
      };
    };
    requestBody: {
      content: {
        'application/json': components['schemas']['PurchaseRequest'];
      };
    };
    responses: {
      /** @description Done. */
      201: {
        headers: {
          /** @description `true` if this is the answer to an earlier request with the same key. */
          'Idempotent-Replayed'?: string;
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: components['schemas']['PurchaseResult'];
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  postSparksPurchasesQuote: {
    parameters: {
      header?: {
        /** @description Stands in for the body's `idempotencyKey`. */
        'Idempotency-Key'?: string;
      };
    };
    requestBody: {
      content: {
        'application/json': components['schemas']['QuoteRequest'];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          /** @description `true` if this is the answer to an earlier request with the same key. */
          'Idempotent-Replayed'?: string;
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: components['schemas']['QuoteResult'];
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  postSparksPurchasesBatch: {
    parameters: {
      header?: {
        /** @description Stands in for the body's `idempotencyKey`. */
        'Idempotency-Key'?: string;
      };
    };
    requestBody: {
      content: {
        'application/json': components['schemas']['PurchaseBatchRequest'];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          /** @description `true` if this is the answer to an earlier request with the same key. */
          'Idempotent-Replayed'?: string;
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: {
              results: components['schemas']['PurchaseBatchResult'][];
            };
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  postSparksPurchasesReturn: {
    parameters: {
      header?: {
        /** @description Stands in for the body's `idempotencyKey`. */
        'Idempotency-Key'?: string;
      };
    };
    requestBody: {
      content: {
        'application/json': components['schemas']['ReturnRequest'];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          /** @description `true` if this is the answer to an earlier request with the same key. */
          'Idempotent-Replayed'?: string;
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: components['schemas']['PurchaseResult'];
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  getEarningRules: {
    parameters: {
      query?: {
        currency?: string;
        /** @description 1 by default. */
        page?: number;
        /** @description 20 by default. More than 100 counts as 100. */
        limit?: number;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: components['schemas']['RuleList'];
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  postEarningRules: {
    parameters: {
      header?: {
        /** @description Stands in for the body's `idempotencyKey`. */
        'Idempotency-Key'?: string;
      };
    };
    requestBody: {
      content: {
        'application/json': components['schemas']['NewRule'];
      };
    };
    responses: {
      /** @description Done. */
      201: {
        headers: {
          /** @description `true` if this is the answer to an earlier request with the same key. */
          'Idempotent-Replayed'?: string;
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: components['schemas']['RuleResult'];
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  getEarningCampaigns: {
    parameters: {
      query?: {
        status?: 'scheduled' | 'running' | 'spent' | 'ended';
        /** @description 1 by default. */
        page?: number;
        /** @description 20 by default. More than 100 counts as 100. */
        limit?: number;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: components['schemas']['CampaignList'];
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  postEarningCampaigns: {
    parameters: {
      header?: {
        /** @description Stands in for the body's `idempotencyKey`. */
        'Idempotency-Key'?: string;
      };
    };
    requestBody: {
      content: {
        'application/json': components['schemas']['NewCampaign'];
      };
    };
    responses: {
      /** @description Done. */
      201: {
        headers: {
          /** @description `true` if this is the answer to an earlier request with the same key. */
          'Idempotent-Replayed'?: string;
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: components['schemas']['CampaignResult'];
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  postEarningCampaignsEstimate: {
    parameters: {
      header?: {
        /** @description Stands in for the body's `idempotencyKey`. */
        'Idempotency-Key'?: string;
      };
    };
    requestBody: {
      content: {
        'application/json': components['schemas']['EstimateRequest'];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          /** @description `true` if this is the answer to an earlier request with the same key. */
          'Idempotent-Replayed'?: string;
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: components['schemas']['Estimate'];
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  getEarningCampaignsById: {
    parameters: {
      path: {
        id: string;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: components['schemas']['CampaignResult'];
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  patchEarningCampaignsById: {
    parameters: {
      header?: {
        /** @description Stands in for the body's `idempotencyKey`. */
        'Idempotency-Key'?: string;
      };
      path: {
        id: string;
      };
    };
    requestBody: {
      content: {
        'application/json': components['schemas']['CampaignChanges'];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          /** @description `true` if this is the answer to an earlier request with the same key. */
          'Idempotent-Replayed'?: string;
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: components['schemas']['CampaignResult'];
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  postRewardsByIdRedeem: {
    parameters: {
      header?: {
        /** @description Stands in for the body's `idempotencyKey`. */
        'Idempotency-Key'?: string;
      };
      path: {
        id: string;
      };
    };
    requestBody?: {
      content: {
        'application/json': components['schemas']['RedeemRequest'];
      };
    };
    responses: {
      /** @description Done. */
      201: {
        headers: {
          /** @description `true` if this is the answer to an earlier request with the same key. */
          'Idempotent-Replayed'?: string;
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: components['schemas']['Redemption'];
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  getVouchersMine: {
    parameters: {
      query?: {
        status?: 'issued' | 'used' | 'cancelled' | 'expired';
        rewardId?: string;
        /** @description The `next` of the page before. */
        after?: string;
        /** @description The `previous` of the page after. */
        before?: string;
        /** @description 20 by default. More than 100 counts as 100. */
        limit?: number;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: {
              vouchers: components['schemas']['OwnVoucher'][];
              /** @description Send it as `after` for the older ones. It is absent on the last page. */
              next?: string;
              /** @description Send it as `before` for the newer ones. It is absent on the first page. */
              previous?: string;
            };
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  postVouchersCheck: {
    parameters: {
      header?: {
        /** @description Stands in for the body's `idempotencyKey`. */
        'Idempotency-Key'?: string;
      };
    };
    requestBody: {
      content: {
        'application/json': components['schemas']['VoucherRequest'];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          /** @description `true` if this is the answer to an earlier request with the same key. */
          'Idempotent-Replayed'?: string;
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: components['schemas']['VoucherAnswer'];
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  postVouchersUse: {
    parameters: {
      header?: {
        /** @description Stands in for the body's `idempotencyKey`. */
        'Idempotency-Key'?: string;
      };
    };
    requestBody: {
      content: {
        'application/json': components['schemas']['VoucherRequest'];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          /** @description `true` if this is the answer to an earlier request with the same key. */
          'Idempotent-Replayed'?: string;
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: components['schemas']['VoucherAnswer'];
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  postVouchersCancel: {
    parameters: {
      header?: {
        /** @description Stands in for the body's `idempotencyKey`. */
        'Idempotency-Key'?: string;
      };
    };
    requestBody: {
      content: {
        'application/json': components['schemas']['CancelVoucherRequest'];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          /** @description `true` if this is the answer to an earlier request with the same key. */
          'Idempotent-Replayed'?: string;
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: components['schemas']['VoucherAnswer'];
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  getVouchers: {
    parameters: {
      query?: {
        status?: 'issued' | 'used' | 'cancelled' | 'expired';
        rewardId?: string;
        /** @description The `next` of the page before. */
        after?: string;
        /** @description The `previous` of the page after. */
        before?: string;
        /** @description 20 by default. More than 100 counts as 100. */
        limit?: number;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: {
              vouchers: components['schemas']['ListedVoucher'][];
              /** @description Send it as `after` for the older ones. It is absent on the last page. */
              next?: string;
              /** @description Send it as `before` for the newer ones. It is absent on the first page. */
              previous?: string;
            };
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  postEnrolments: {
    parameters: {
      header?: {
        /** @description Stands in for the body's `idempotencyKey`. */
        'Idempotency-Key'?: string;
      };
    };
    requestBody: {
      content: {
        'application/json': components['schemas']['NewEnrolment'];
      };
    };
    responses: {
      /** @description Done. */
      201: {
        headers: {
          /** @description `true` if this is the answer to an earlier request with the same key. */
          'Idempotent-Replayed'?: string;
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: components['schemas']['EnrolmentResult'];
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  postEnrolmentsByIdConfirm: {
    parameters: {
      header?: {
        /** @description Stands in for the body's `idempotencyKey`. */
        'Idempotency-Key'?: string;
      };
      path: {
        id: string;
      };
    };
    requestBody: {
      content: {
        'application/json': components['schemas']['EnrolmentConfirmation'];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          /** @description `true` if this is the answer to an earlier request with the same key. */
          'Idempotent-Replayed'?: string;
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: components['schemas']['ConfirmedEnrolment'];
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  postMembersLookup: {
    requestBody: {
      content: {
        'application/json': components['schemas']['NamedMember'];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: components['schemas']['MemberLookup'];
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  getRewards: {
    parameters: {
      query?: {
        /** @description `true` gives only those that other partners may show. `1` and `0` are also accepted, and any letter case. */
        cross_platform?: 'true' | 'false';
        /** @description The whole category, in any letter case. */
        category?: string;
        /** @description A literal part of the name or description, in any letter case. */
        q?: string;
        maxCost?: number;
        /** @description 1 by default. */
        page?: number;
        /** @description 20 by default. More than 100 counts as 100. */
        limit?: number;
      };
      header?: {
        /** @description An earlier `ETag`. */
        'If-None-Match'?: string;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          /** @description The list's version. */
          ETag?: string;
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: components['schemas']['RewardList'];
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  putRewards: {
    requestBody: {
      content: {
        'application/json': components['schemas']['RewardChanges'];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: components['schemas']['RewardAnswer'];
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  postRewards: {
    requestBody: {
      content: {
        'application/json': components['schemas']['NewReward'];
      };
    };
    responses: {
      /** @description Done. */
      201: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: components['schemas']['RewardAnswer'];
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  patchRewards: {
    requestBody: {
      content: {
        'application/json': components['schemas']['RewardChanges'];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: components['schemas']['RewardAnswer'];
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  getRewardsMine: {
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: {
              rewards: components['schemas']['Reward'][];
            };
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  getBranches: {
    parameters: {
      query?: {
        /** @description Part of the code, the name or the address. */
        q?: string;
        status?: 'open' | 'closed';
        /** @description A leading `-` means descending. The default is `code`. */
        sort?: 'code' | '-code' | 'name' | '-name' | 'tills' | '-tills' | 'createdAt' | '-createdAt';
        /** @description 1 by default. */
        page?: number;
        /** @description 20 by default. More than 100 counts as 100. */
        limit?: number;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: components['schemas']['BranchList'];
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  postBranches: {
    parameters: {
      header?: {
        /** @description Stands in for the body's `idempotencyKey`. */
        'Idempotency-Key'?: string;
      };
    };
    requestBody: {
      content: {
        'application/json': components['schemas']['NewBranch'];
      };
    };
    responses: {
      /** @description Done. */
      201: {
        headers: {
          /** @description `true` if this is the answer to an earlier request with the same key. */
          'Idempotent-Replayed'?: string;
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: components['schemas']['BranchResult'];
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  getBranchesByCode: {
    parameters: {
      path: {
        code: string;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: components['schemas']['BranchResult'];
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  patchBranchesByCode: {
    parameters: {
      header?: {
        /** @description Stands in for the body's `idempotencyKey`. */
        'Idempotency-Key'?: string;
      };
      path: {
        code: string;
      };
    };
    requestBody: {
      content: {
        'application/json': components['schemas']['BranchChanges'];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          /** @description `true` if this is the answer to an earlier request with the same key. */
          'Idempotent-Replayed'?: string;
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: components['schemas']['BranchResult'];
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  getTills: {
    parameters: {
      query?: {
        /** @description Part of the till's name or ID, or of its branch's code or name. */
        q?: string;
        /** @description A branch's code. */
        branch?: string;
        /** @description By default, all but the revoked ones. */
        status?: 'active' | 'stopped' | 'revoked';
        /** @description A leading `-` means descending. The default is `branch`, which is by the branch's name. */
        sort?: 'branch' | '-branch' | 'name' | '-name' | 'lastUsedAt' | '-lastUsedAt' | 'createdAt' | '-createdAt';
        /** @description 1 by default. */
        page?: number;
        /** @description 20 by default. More than 100 counts as 100. */
        limit?: number;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: components['schemas']['TillList'];
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  postTills: {
    parameters: {
      header?: {
        /** @description Stands in for the body's `idempotencyKey`. */
        'Idempotency-Key'?: string;
      };
    };
    requestBody: {
      content: {
        'application/json': components['schemas']['NewTill'];
      };
    };
    responses: {
      /** @description Done. */
      201: {
        headers: {
          /** @description `true` if this is the answer to an earlier request with the same key. */
          'Idempotent-Replayed'?: string;
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: components['schemas']['TillSecretResult'];
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  getTillsById: {
    parameters: {
      path: {
        id: string;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: components['schemas']['TillResult'];
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  deleteTillsById: {
    parameters: {
      header?: {
        /** @description Stands in for the body's `idempotencyKey`. */
        'Idempotency-Key'?: string;
      };
      path: {
        id: string;
      };
    };
    requestBody?: {
      content: {
        'application/json': components['schemas']['KeyedRequest'];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          /** @description `true` if this is the answer to an earlier request with the same key. */
          'Idempotent-Replayed'?: string;
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: components['schemas']['TillResult'];
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  patchTillsById: {
    parameters: {
      header?: {
        /** @description Stands in for the body's `idempotencyKey`. */
        'Idempotency-Key'?: string;
      };
      path: {
        id: string;
      };
    };
    requestBody: {
      content: {
        'application/json': components['schemas']['TillChanges'];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          /** @description `true` if this is the answer to an earlier request with the same key. */
          'Idempotent-Replayed'?: string;
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: components['schemas']['TillResult'];
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  postTillsByIdSecret: {
    parameters: {
      header?: {
        /** @description Stands in for the body's `idempotencyKey`. */
        'Idempotency-Key'?: string;
      };
      path: {
        id: string;
      };
    };
    requestBody?: {
      content: {
        'application/json': components['schemas']['KeyedRequest'];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          /** @description `true` if this is the answer to an earlier request with the same key. */
          'Idempotent-Replayed'?: string;
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: components['schemas']['TillSecretResult'];
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  getCashiers: {
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: {
              cashiers: components['schemas']['Cashier'][];
            };
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  postCashiers: {
    parameters: {
      header?: {
        /** @description Stands in for the body's `idempotencyKey`. */
        'Idempotency-Key'?: string;
      };
    };
    requestBody: {
      content: {
        'application/json': components['schemas']['NewCashier'];
      };
    };
    responses: {
      /** @description Done. */
      201: {
        headers: {
          /** @description `true` if this is the answer to an earlier request with the same key. */
          'Idempotent-Replayed'?: string;
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: {
              cashier: components['schemas']['Cashier'];
            };
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  deleteCashiersById: {
    parameters: {
      header?: {
        /** @description Stands in for the body's `idempotencyKey`. */
        'Idempotency-Key'?: string;
      };
      path: {
        id: string;
      };
    };
    requestBody?: {
      content: {
        'application/json': components['schemas']['KeyedRequest'];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          /** @description `true` if this is the answer to an earlier request with the same key. */
          'Idempotent-Replayed'?: string;
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: {
              cashier: components['schemas']['Cashier'];
            };
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  patchCashiersById: {
    parameters: {
      header?: {
        /** @description Stands in for the body's `idempotencyKey`. */
        'Idempotency-Key'?: string;
      };
      path: {
        id: string;
      };
    };
    requestBody: {
      content: {
        'application/json': components['schemas']['CashierChanges'];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          /** @description `true` if this is the answer to an earlier request with the same key. */
          'Idempotent-Replayed'?: string;
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: {
              cashier: components['schemas']['Cashier'];
            };
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  postDevicesPairings: {
    parameters: {
      header?: {
        /** @description Stands in for the body's `idempotencyKey`. */
        'Idempotency-Key'?: string;
      };
    };
    requestBody: {
      content: {
        'application/json': components['schemas']['NewPairing'];
      };
    };
    responses: {
      /** @description Done. */
      201: {
        headers: {
          /** @description `true` if this is the answer to an earlier request with the same key. */
          'Idempotent-Replayed'?: string;
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: {
              pairing: components['schemas']['Pairing'];
            };
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  getDevices: {
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: {
              devices: components['schemas']['Device'][];
            };
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  deleteDevicesById: {
    parameters: {
      header?: {
        /** @description Stands in for the body's `idempotencyKey`. */
        'Idempotency-Key'?: string;
      };
      path: {
        id: string;
      };
    };
    requestBody?: {
      content: {
        'application/json': components['schemas']['KeyedRequest'];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          /** @description `true` if this is the answer to an earlier request with the same key. */
          'Idempotent-Replayed'?: string;
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: {
              device: components['schemas']['Device'];
            };
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  getImportMappings: {
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: {
              mappings: components['schemas']['SavedMapping'][];
            };
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  putImportMappingsByKindByName: {
    parameters: {
      path: {
        kind: string;
        name: string;
      };
    };
    requestBody: {
      content: {
        'application/json': components['schemas']['MappingOptions'];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: {
              mapping: components['schemas']['SavedMapping'];
            };
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  deleteImportMappingsByKindByName: {
    parameters: {
      path: {
        kind: string;
        name: string;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: {
              mapping: components['schemas']['SavedMapping'];
            };
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  postApiOauthEvents: {
    requestBody: {
      content: {
        'application/json': components['schemas']['AccountEvent'];
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': components['schemas']['EventAccepted'];
        };
      };
    };
  };
  postImportsEarns: {
    parameters: {
      query?: {
        dateOrder?: 'dmy' | 'mdy';
        decimalMark?: 'point' | 'comma';
        encoding?: string;
        /** @description A workbook's sheet: its name, or its number from 1. */
        sheet?: string;
        /** @description Each heading's field, or `ignore`, such as `{"Points":"balance"}`. `#3` is the third column. In a query it is JSON text. */
        columns?: string;
        /** @description Leaves out the rows that have these values, such as `{"Type":["Refund"]}`. In a query it is JSON text. */
        leaveOut?: string;
        /** @description For purchases whose file has no column for it. */
        currency?: string;
        /** @description A client ID. Earns and purchases need it, as whose they are. Members are linked to it. */
        partner?: string;
        dryRun?: boolean;
        /** @description The name of a saved mapping. Other options override it. */
        mapping?: string;
        /** @description Credits the rows that would be held back as likely repeats. */
        allowRepeats?: boolean;
        /** @description Shown in the history of imports. */
        fileName?: string;
        /** @description Checks the file and keeps it. Nothing is imported until it is started. */
        check?: boolean;
      };
    };
    requestBody: {
      content: {
        'text/csv': string;
        'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet': string;
      };
    };
    responses: {
      /** @description Accepted. */
      202: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: components['schemas']['UploadResult'];
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  postImportsPurchases: {
    parameters: {
      query?: {
        dateOrder?: 'dmy' | 'mdy';
        decimalMark?: 'point' | 'comma';
        encoding?: string;
        /** @description A workbook's sheet: its name, or its number from 1. */
        sheet?: string;
        /** @description Each heading's field, or `ignore`, such as `{"Points":"balance"}`. `#3` is the third column. In a query it is JSON text. */
        columns?: string;
        /** @description Leaves out the rows that have these values, such as `{"Type":["Refund"]}`. In a query it is JSON text. */
        leaveOut?: string;
        /** @description For purchases whose file has no column for it. */
        currency?: string;
        /** @description A client ID. Earns and purchases need it, as whose they are. Members are linked to it. */
        partner?: string;
        dryRun?: boolean;
        /** @description The name of a saved mapping. Other options override it. */
        mapping?: string;
        /** @description Credits the rows that would be held back as likely repeats. */
        allowRepeats?: boolean;
        /** @description Shown in the history of imports. */
        fileName?: string;
        /** @description Checks the file and keeps it. Nothing is imported until it is started. */
        check?: boolean;
      };
    };
    requestBody: {
      content: {
        'text/csv': string;
        'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet': string;
      };
    };
    responses: {
      /** @description Accepted. */
      202: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: components['schemas']['UploadResult'];
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  getImports: {
    parameters: {
      query?: {
        /** @description 1 by default. */
        page?: number;
        /** @description 20 by default. More than 100 counts as 100. */
        limit?: number;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: components['schemas']['UploadList'];
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  getImportsById: {
    parameters: {
      path: {
        id: string;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: components['schemas']['UploadResult'];
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  deleteImportsById: {
    parameters: {
      path: {
        id: string;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: components['schemas']['UploadResult'];
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  getImportsByIdPreview: {
    parameters: {
      path: {
        id: string;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: {
              preview: components['schemas']['UploadPreview'];
            };
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  postImportsByIdCheck: {
    parameters: {
      path: {
        id: string;
      };
    };
    requestBody?: {
      content: {
        'application/json': components['schemas']['ImportOptions'];
      };
    };
    responses: {
      /** @description Accepted. */
      202: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: components['schemas']['UploadResult'];
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  postImportsByIdStart: {
    parameters: {
      path: {
        id: string;
      };
    };
    requestBody?: {
      content: {
        'application/json': components['schemas']['UploadStart'];
      };
    };
    responses: {
      /** @description Accepted. */
      202: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'application/json': {
            /** @enum {boolean} */
            success: true;
            data: components['schemas']['UploadResult'];
            warnings?: components['schemas']['Warnings'];
          };
        };
      };
    };
  };
  getImportsByIdRefused: {
    parameters: {
      path: {
        id: string;
      };
    };
    responses: {
      /** @description Done. */
      200: {
        headers: {
          [name: string]: unknown;
        };
        content: {
          'text/csv': string;
        };
      };
    };
  };
}
