// The codes of segment C, as DLA's PUB LOG dictionary explains them.
import { codeTable } from '../../kernel/code-table';

export const REFERENCE_CATEGORIES = codeTable({
  1: 'Source control',
  2: 'Definitive specification or standard',
  3: 'Design control',
  4: 'Nondefinitive specification or standard',
  5: 'Secondary',
  6: 'Informative',
  7: 'Vendor item drawing',
  8: 'Reproduced item',
  A: 'Packaging and logistics data',
  C: 'Advisory',
  D: 'Drawing',
  E: 'Replaced',
});

export const REFERENCE_VARIATIONS = codeTable({
  1: 'Needs more to identify the item',
  2: 'Identifies the item',
  3: "A vendor's number",
  8: 'Identifies the original item',
  9: 'Was the design control reference',
});
