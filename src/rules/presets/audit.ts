// The rules of the `audit` command. No ordinary run loads them.
import { irrelevantAnswer } from '../irrelevant-answer.ts';
import type { AuditRule } from '../rule.ts';
import { unreadData } from '../unread-data.ts';

export const AUDIT_RULES: readonly AuditRule[] = [unreadData, irrelevantAnswer];
