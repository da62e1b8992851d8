import { Module } from '@nestjs/common';
import { ProgrammeModule } from '../programme/programme.module.js';
import { AnswerCache } from './answer-cache.js';
import { Balances } from './balances.js';
import { History } from './history.js';
import { Ledger } from './ledger.js';
import { Verifier } from './verify/verifier.js';
import { Writer } from './writer/writer.js';

@Module({
  imports: [ProgrammeModule],
  providers: [Ledger, Writer, AnswerCache, Balances, History, Verifier],
  exports: [Ledger, Balances, History, Verifier],
})
export class LedgerModule {}
