import { NO_SERVICE } from '../common/log.ts';
import type { Habits } from './types.ts';

export function mayTake(
  { services, drivers }: Pick<Habits, 'services' | 'drivers'>,
  driver: number,
  service: number,
): boolean {
  return services === null || service === NO_SERVICE || services.allowed[drivers.serviceSet[driver]][service] === 1;
}
