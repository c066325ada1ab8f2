// Segment V: what an item is like.
import { element } from '../../kernel/element';
import { group, requiring } from '../../kernel/shape';
import { coded, words } from './formats';

export const CHARACTERISTIC_ELEMENTS = {
  mrc: coded('master requirement code', 'MATT', /^[A-Z0-9]{4}$/, 'four letters or digits', {
    drn: '3445',
    formerCardCode: 'XMRC',
  }),
  requirement: element('requirement', 'MATERIAL', words(200), { cardCode: 'XRQT' }),
  reply: element('reply', 'STEEL', words(2_000), { cardCode: 'XRPL' }),
};

/** The reply to one requirement, which its master requirement code names. */
export const CHARACTERISTIC = group(requiring(CHARACTERISTIC_ELEMENTS, 'mrc', 'reply'), {
  title: 'Characteristic',
});
