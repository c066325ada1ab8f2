import { Module } from '@nestjs/common';
import { ProofController } from './proof.controller';
import { TraceController } from '../../contexts/catalog/audit/trace.controller';

@Module({ controllers: [TraceController, ProofController] })
export class AuditHttpModule {}
