import { RULE_SET_VERSION } from '../../../../domain/catalog/rules';
import type { ContextAudit } from '../../../platform/context/context-audit';
import { OpenLoops } from './open-loops';
import { OpenOrders } from './orders';
import { CatalogReplayer } from './replayer';

export const audit: ContextAudit = {
  checkers: () => [new OpenLoops(), new OpenOrders()],
  replayer: () => new CatalogReplayer(),
  ruleSet: RULE_SET_VERSION,
};
