import { Readable } from 'node:stream';
import { applyDecorators } from '@nestjs/common';
import { IsOptional } from 'class-validator';
import type { FastifyReply } from 'fastify';
import { authenticateAgain } from '../../platform/http/access';
import { About, IsOneOf } from '../../platform/parameters/constraints';
import { type OutputTable, TABLE_FORMATS, type TableFormat } from './table';
import { TABLE_MEDIA_TYPES, tableChunks } from './table-bytes';

export const TableFormatParameter = (): PropertyDecorator =>
  applyDecorators(
    About('With csv, tsv or xlsx, the answer is one whole file.'),
    IsOptional(),
    IsOneOf(['json', ...TABLE_FORMATS]),
  );

/** A table as an answer's body. A failure on the way cuts the connection, so no part passes for the whole. */
export function tableDownload(
  reply: FastifyReply,
  table: OutputTable,
  format: TableFormat,
): Readable {
  async function* batches(): AsyncIterable<readonly (readonly string[])[]> {
    for await (const rows of table.batches) {
      await authenticateAgain(reply.request);
      yield rows;
    }
  }
  const chunks = tableChunks({ ...table, batches: batches() }, format);
  const name = table.title.toLowerCase().replace(/[^a-z0-9]+/g, '-');
  void reply
    .type(TABLE_MEDIA_TYPES[format])
    .header('content-disposition', `attachment; filename="${name}.${format}"`);
  return Readable.from(chunks, { objectMode: false });
}
