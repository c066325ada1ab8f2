import { Module } from '@nestjs/common';
import { ImportFilesHandler } from './import-files';

@Module({ providers: [ImportFilesHandler] })
export class ImportModule {}
