import { ruleChecker } from '../../kernel/rule';
import { drnOf } from '../elements/drns';

export const { violation, violations } = ruleChecker(drnOf);
