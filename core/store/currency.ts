import { InputError } from '../common/errors.ts';
import { distinctCurrencies } from '../import/values/currency.ts';
import type { SourceDescription } from '../tables/source.ts';

/** The one currency of the sources, as a code if any of them gives it. Several are refused by name. */
export function commonCurrency(sources: Pick<SourceDescription, 'name' | 'currency'>[]): string | null {
  const currencies = distinctCurrencies(sources.flatMap(({ currency }) => currency ?? []));
  if (currencies.length <= 1) return currencies[0] ?? null;
  const named = currencies.map((one) => `${one} in ${sources.find(({ currency }) => currency === one)?.name}`);
  throw new InputError(
    `The files have mixed currencies: ${named.join(', ')}. ` +
      'Pay in different currencies cannot be compared. Audit each currency as a case of its own.',
  );
}
