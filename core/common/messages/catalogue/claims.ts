import { formatDay } from '../../days.ts';
import type { Wording } from '../message.ts';

const RATES: Record<string, [name: string, flag: string]> = {
  hourlyFloor: ['floor for an hour', '--hourly-floor'],
  kmFloor: ['floor for a km', '--km-floor'],
  costPerKm: ['cost for a km', '--cost-per-km'],
  costPerWeek: ['cost for a week', '--cost-per-week'],
};

export const CLAIMS = {
  'claims.two-amounts': ({ rate, from }: { rate: string; from: string | null }, { onCommandLine }: Wording): string =>
    `The ${RATES[rate][0]}${onCommandLine(` (${RATES[rate][1]})`)} has two amounts ` +
    (from === null
      ? `with no date. Give the later one the day on which it starts${onCommandLine(', as in 12.21@2026-04-01')}.`
      : `from ${formatDay(from)}. Keep one of them.`),
};
