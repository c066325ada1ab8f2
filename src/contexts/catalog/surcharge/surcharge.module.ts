import { Module } from '@nestjs/common';
import { SubmitSurchargeHandler } from './submit-surcharge';

@Module({ providers: [SubmitSurchargeHandler] })
export class SurchargeModule {}
