import { Module } from '@nestjs/common';
import { AdvanceClockHandler } from './advance-clock';
import { ConfirmClockHandler } from './confirm-clock';
import { DailyCycle } from './daily-cycle';
import { InitStoreHandler } from './init-store';
import { ReadClockHandler } from './read-clock';
import { RunCycleHandler } from './run-cycle';

@Module({
  providers: [
    DailyCycle,
    AdvanceClockHandler,
    ConfirmClockHandler,
    InitStoreHandler,
    ReadClockHandler,
    RunCycleHandler,
  ],
  exports: [DailyCycle],
})
export class CalendarModule {}
