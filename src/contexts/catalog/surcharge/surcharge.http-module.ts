import { Module } from '@nestjs/common';
import { SurchargeController } from './surcharge.controller';

@Module({ controllers: [SurchargeController] })
export class SurchargeHttpModule {}
