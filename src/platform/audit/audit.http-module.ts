import { Module } from '@nestjs/common';
import { TraceController } from '../../contexts/catalog/audit/trace.controller';
import { ProofController } from './proof.controller';

@Module({ controllers: [TraceController, ProofController] })
export class AuditHttpModule {}
