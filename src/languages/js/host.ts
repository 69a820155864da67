import type { LanguageHost } from '../types.ts';

export const host: LanguageHost = { heapMb: 0, services: () => ({}) };
