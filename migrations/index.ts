import { Records1798160000000 } from './1798160000000-records.js';
import { Ledger1798160001000 } from './1798160001000-ledger.js';
import { Identity1798160002000 } from './1798160002000-identity.js';
import { PasswordsAndRotation1798160003000 } from './1798160003000-passwords-and-rotation.js';
import { Rewards1798160004000 } from './1798160004000-rewards.js';
import { AccountsAndApps1798160005000 } from './1798160005000-accounts-and-apps.js';
import { ShopFloor1798160006000 } from './1798160006000-shop-floor.js';
import { RunningTheProgramme1798160007000 } from './1798160007000-running-the-programme.js';
import { CreditTallies1798160008000 } from './1798160008000-credit-tallies.js';
import { CreditDates1798160009000 } from './1798160009000-credit-dates.js';
import { LateRates1798160010000 } from './1798160010000-late-rates.js';
import { RefreshGrace1798160012000 } from './1798160012000-refresh-grace.js';
import { DeliveryLines1798160013000 } from './1798160013000-delivery-lines.js';
import { LeanKeysAndCaps1798160014000 } from './1798160014000-lean-keys-and-caps.js';
import { BrowserOrigins1798160016000 } from './1798160016000-browser-origins.js';
import { SentForms1798160017000 } from './1798160017000-sent-forms.js';
import { Search1798160018000 } from './1798160018000-search.js';
import { MemberLists1798160019000 } from './1798160019000-member-lists.js';
import { AuditAndApprovals1798160020000 } from './1798160020000-audit-and-approvals.js';
import { Portal1798160021000 } from './1798160021000-portal.js';
import { HelpAndTerms1798160023000 } from './1798160023000-help-and-terms.js';
import { BranchesAndTills1798160024000 } from './1798160024000-branches-and-tills.js';
import { EntryOrigins1798160025000 } from './1798160025000-entry-origins.js';
import { KeyedWrites1798160026000 } from './1798160026000-keyed-writes.js';
import { ShopFiles1798160026100 } from './1798160026100-shop-files.js';
import { TradeByTill1798160027000 } from './1798160027000-trade-by-till.js';
import { Enrolments1798160028000 } from './1798160028000-enrolments.js';
import { Cards1798160029000 } from './1798160029000-cards.js';
import { Vouchers1798160030000 } from './1798160030000-vouchers.js';
import { LapsedVouchers1798160030100 } from './1798160030100-lapsed-vouchers.js';
import { Checkout1798160032000 } from './1798160032000-checkout.js';
import { Earning1798160040000 } from './1798160040000-earning.js';
import { Tiers1798160041000 } from './1798160041000-tiers.js';
import { AutomaticBonuses1798160042000 } from './1798160042000-automatic-bonuses.js';
import { MoneyAtTheTill1798160044000 } from './1798160044000-money-at-the-till.js';
import { PhoneSwitches1798160045000 } from './1798160045000-phone-switches.js';
import { Transfers1798160046000 } from './1798160046000-transfers.js';
import { PinsAndLocks1798160047000 } from './1798160047000-pins-and-locks.js';
import { LockReasons1798160047100 } from './1798160047100-lock-reasons.js';
import { UssdSteps1798160048000 } from './1798160048000-ussd-steps.js';
import { TextsOut1798160049000 } from './1798160049000-texts-out.js';
import { MessageLog1798160049100 } from './1798160049100-message-log.js';
import { IncomingTexts1798160050000 } from './1798160050000-incoming-texts.js';
import { Notices1798160051000 } from './1798160051000-notices.js';
import { LotTallies1798160054000 } from './1798160054000-lot-tallies.js';
import { Alerts1798160060000 } from './1798160060000-alerts.js';
import { Recalls1798160062000 } from './1798160062000-recalls.js';
import { RecallSubjects1798160062100 } from './1798160062100-recall-subjects.js';
import { CredentialStops1798160063000 } from './1798160063000-credential-stops.js';
import { DailyLimits1798160064000 } from './1798160064000-daily-limits.js';
import { RefusedEarns1798160065000 } from './1798160065000-refused-earns.js';
import { Claims1798160066000 } from './1798160066000-claims.js';
import { Insights1798160067000 } from './1798160067000-insights.js';
import { SavedMappings1798160071000 } from './1798160071000-saved-mappings.js';
import { LikelyRepeats1798160072000 } from './1798160072000-likely-repeats.js';
import { CheckedUploads1798160073000 } from './1798160073000-checked-uploads.js';
import { WholeContactIndexes1798160074000 } from './1798160074000-whole-contact-indexes.js';
import { ClockSkew1798160081000 } from './1798160081000-clock-skew.js';
import { PrimaryTerm1798160083000 } from './1798160083000-primary-term.js';

/** In order. A released migration is never edited: add another. */
export const MIGRATIONS = [
  Records1798160000000,
  Ledger1798160001000,
  Identity1798160002000,
  PasswordsAndRotation1798160003000,
  Rewards1798160004000,
  AccountsAndApps1798160005000,
  ShopFloor1798160006000,
  RunningTheProgramme1798160007000,
  CreditTallies1798160008000,
  CreditDates1798160009000,
  LateRates1798160010000,
  RefreshGrace1798160012000,
  DeliveryLines1798160013000,
  LeanKeysAndCaps1798160014000,
  BrowserOrigins1798160016000,
  SentForms1798160017000,
  Search1798160018000,
  MemberLists1798160019000,
  AuditAndApprovals1798160020000,
  Portal1798160021000,
  HelpAndTerms1798160023000,
  BranchesAndTills1798160024000,
  EntryOrigins1798160025000,
  KeyedWrites1798160026000,
  ShopFiles1798160026100,
  TradeByTill1798160027000,
  Enrolments1798160028000,
  Cards1798160029000,
  Vouchers1798160030000,
  LapsedVouchers1798160030100,
  Checkout1798160032000,
  Earning1798160040000,
  Tiers1798160041000,
  AutomaticBonuses1798160042000,
  MoneyAtTheTill1798160044000,
  PhoneSwitches1798160045000,
  Transfers1798160046000,
  PinsAndLocks1798160047000,
  LockReasons1798160047100,
  UssdSteps1798160048000,
  TextsOut1798160049000,
  MessageLog1798160049100,
  IncomingTexts1798160050000,
  Notices1798160051000,
  LotTallies1798160054000,
  Alerts1798160060000,
  Recalls1798160062000,
  RecallSubjects1798160062100,
  CredentialStops1798160063000,
  DailyLimits1798160064000,
  RefusedEarns1798160065000,
  Claims1798160066000,
  Insights1798160067000,
  SavedMappings1798160071000,
  LikelyRepeats1798160072000,
  CheckedUploads1798160073000,
  WholeContactIndexes1798160074000,
  ClockSkew1798160081000,
  PrimaryTerm1798160083000,
];
