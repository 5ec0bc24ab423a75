// The rules of the `audit` command. No ordinary run loads them.
import type { RuleInfo } from '../rules/rule.ts';
import { irrelevantAnswer } from './rules/irrelevant-answer.ts';
import { unreadData } from './rules/unread-data.ts';

export const AUDIT_RULES: readonly RuleInfo[] = [unreadData, irrelevantAnswer];
