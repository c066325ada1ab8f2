import { Module } from '@nestjs/common';
import { CatalogController } from './items.controller';
import { NiinRangeController } from './niin-range.controller';

@Module({ controllers: [CatalogController, NiinRangeController] })
export class CatalogHttpModule {}
