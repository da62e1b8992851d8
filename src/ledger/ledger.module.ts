import { Module } from '@nestjs/common';
import { ProgrammeModule } from '../programme/programme.module.js';
import { Activity } from './activity.js';
import { AnswerCache } from './answer-cache.js';
import { Balances } from './balances.js';
import { FreeText } from './free-text.js';
import { History } from './history.js';
import { Ledger } from './ledger.js';
import { PartnerFeed } from './partner-feed.js';
import { Verifier } from './verify/verifier.js';
import { Writer } from './writer/writer.js';

@Module({
  imports: [ProgrammeModule],
  providers: [Ledger, Writer, AnswerCache, Balances, History, Activity, PartnerFeed, FreeText, Verifier],
  exports: [Ledger, Balances, History, Activity, PartnerFeed, FreeText, Verifier],
})
export class LedgerModule {}
