import { codeTable } from '../../kernel/code-table';

/** DLAM 4140.2 ch. 28, 228104.c. */
export const TYPES_OF_CHANGE = codeTable({
  DD: 'Delete without replacement: invalid',
  DW: 'Delete without replacement: inactive',
  DL: 'Delete: superseded by',
  DM: 'Delete: supply by components',
  DP: 'Delete: supply next higher assembly',
  DQ: 'Delete: fabricate',
  RA: 'Delete and consolidate with',
  RB: 'Delete and transfer to another class',
  RL: 'Logistics loss with a change of class',
  RM: 'Logistics loss',
});
