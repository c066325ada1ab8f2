import { Module } from '@nestjs/common';
import { CalendarModule } from './calendar.module';
import { ClockController } from './clock.controller';
import { CycleScheduler } from './cycle-scheduler';

@Module({ imports: [CalendarModule], controllers: [ClockController], providers: [CycleScheduler] })
export class CalendarHttpModule {}
