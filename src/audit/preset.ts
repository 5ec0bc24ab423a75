// The rules of the `audit` command. No ordinary run loads them.
import { irrelevantAnswer } from './rules/irrelevant-answer.ts';
import type { AuditRule } from '../rules/rule.ts';
import { unreadData } from './rules/unread-data.ts';

export const AUDIT_RULES: readonly AuditRule[] = [unreadData, irrelevantAnswer];
