import { Module } from '@nestjs/common';
import { ProgrammeModule } from '../programme/programme.module.js';
import { Activity } from './activity.js';
import { AnswerCache } from './answer-cache.js';
import { Balances } from './balances.js';
import { Corrections } from './corrections.js';
import { FreeText } from './free-text.js';
import { History } from './history.js';
import { Holds } from './holds/holds.js';
import { Ledger } from './ledger.js';
import { PartnerFeed } from './partner-feed.js';
import { Verifier } from './verify/verifier.js';
import { Writer } from './writer/writer.js';

@Module({
  imports: [ProgrammeModule],
  providers: [
    Ledger,
    Corrections,
    Holds,
    Writer,
    AnswerCache,
    Balances,
    History,
    Activity,
    PartnerFeed,
    FreeText,
    Verifier,
  ],
  exports: [Ledger, Corrections, Holds, Balances, History, Activity, PartnerFeed, FreeText, Verifier],
})
export class LedgerModule {}
