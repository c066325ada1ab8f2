import { bad, ok, type Parser, quote } from '../../../domain/kernel/values/parsed';

/** A spreadsheet turns a long number into `1.23457E+11`, which is nobody's part number. */
export const plainPartNumber: Parser<string> = (text) =>
  /^\d[.,]\d+E\+\d\d$/i.test(text.trim())
    ? bad(`${quote(text)} has lost digits in a spreadsheet. Format the column as text.`)
    : ok(text.trim());
