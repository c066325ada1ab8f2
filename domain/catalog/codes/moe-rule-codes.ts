// The codes of segment B, as DLA's PUB LOG dictionary explains them.
import { codeTable } from '../../kernel/code-table';

export const AUTHORITIES = codeTable({
  '01': 'DLA as integrated manager',
  '02': 'GSA as integrated manager',
  '04': 'A Service, DLA or GSA activity',
  '06': 'A Service as integrated manager',
  '07': 'The Defense Special Weapons Agency',
  '08': "DLA's interest is recorded",
  '10': 'DLA, with control for the whole government',
  '11': 'GSA for civil agencies',
  '12': 'The Veterans Administration',
  '15': 'DLA as integrated manager',
  '22': 'Lead Service',
  '23': 'Wholesale manager for all of DoD',
  '26': 'A DoD agency, for itself',
  '48': 'A civil agency, for itself',
  '81': 'A foreign government',
  '99': 'A Service, for itself',
});

export const SUPPORTED_AUTHORITIES = codeTable({
  '5D': 'Supported by DLA',
  '5G': 'Supported by GSA or a civil agency',
  '5H': 'Supported by TACOM, DTRA, NSA or DMA',
  '66': 'Another Service buys and disposes of it',
  '67': "A Service's item control center",
  '68': 'A civil agency',
  '7D': 'A civil agency that gets supply support',
  '7G': 'Managed by GSA or a civil agency',
  '7V': 'Managed by the Veterans Administration',
  '7Y': 'A civil agency supported by TACOM, DTRA, NSA or DMA',
  '8C': 'Supported under an agreement on a nonconsumable item',
  '8D': 'Supported by a Lead Service',
  '96': 'A Service',
  '97': 'A Lead Service or civil agency',
  '9D': 'A DLA activity',
  '9G': 'GSA or a civil agency',
  '9H': 'Activity AZ',
});

export const ACQUISITION_METHODS = codeTable({
  0: 'Not established',
  1: 'Competitive',
  2: 'Competitive, for the first time',
  3: 'From the manufacturer',
  4: 'From the manufacturer, for the first time',
  5: 'From the prime contractor only',
});
