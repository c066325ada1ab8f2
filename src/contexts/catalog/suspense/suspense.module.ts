import { Module } from '@nestjs/common';
import { GetSuspenseEntryHandler } from './get-suspense-entry';
import { ListSuspenseHandler } from './list-suspense';

@Module({ providers: [GetSuspenseEntryHandler, ListSuspenseHandler] })
export class SuspenseModule {}
