import { codes, codeTable } from '../../kernel/code-table';

export const NIIN_STATUSES = codeTable({
  0: 'Active',
  1: 'For NATO and foreign use only',
  3: 'Cancelled with replacement',
  4: 'Cancelled without replacement',
  5: 'Cancelled, use another',
  6: 'Inactive',
  7: 'Cancelled as a duplicate',
  8: 'Cancelled as inactive',
  9: 'Not procurable',
  A: 'Free for manual assignment',
  B: 'Set aside for manual assignment',
  C: 'Assigned to an item in process',
  R: 'Reused',
  S: 'Security classified',
});

export const ACTIVE = '0';
export const INACTIVE = '6';
export const CLASSIFIED = 'S';

const CANCELLED = codes('3 4 5 7 8');

export const isCancelled = (status: string): boolean => CANCELLED.includes(status);
