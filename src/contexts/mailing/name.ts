export const MAILING = 'mailing';
