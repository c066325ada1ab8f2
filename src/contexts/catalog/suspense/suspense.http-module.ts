import { Module } from '@nestjs/common';
import { SuspenseController } from './suspense.controller';

@Module({ controllers: [SuspenseController] })
export class SuspenseHttpModule {}
