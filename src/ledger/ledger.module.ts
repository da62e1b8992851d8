import { Module } from '@nestjs/common';
import { ProgrammeModule } from '../programme/programme.module.js';
import { Activity } from './activity.js';
import { AnswerCache } from './answer-cache.js';
import { Balances } from './balances.js';
import { History } from './history.js';
import { Ledger } from './ledger.js';
import { Verifier } from './verify/verifier.js';
import { Writer } from './writer/writer.js';

@Module({
  imports: [ProgrammeModule],
  providers: [Ledger, Writer, AnswerCache, Balances, History, Activity, Verifier],
  exports: [Ledger, Balances, History, Activity, Verifier],
})
export class LedgerModule {}
