import type { Cell } from '../grids/grid.ts';
import { headerKey } from '../layout/headers.ts';
import { CHICAGO_RIDE_HAIL, CHICAGO_TAXI } from './chicago.ts';
import type { Format } from './format.ts';
import { NYC_2013_FARES, NYC_2013_JOINED, NYC_2013_TRIPS } from './nyc-2013.ts';
import { NYC_FOR_HIRE, NYC_TAXI, NYC_ZONES } from './nyc-today.ts';
import { UBER_FLEET_PAYMENTS, UBER_FLEET_TRIPS } from './uber-fleet.ts';
import { UBER_DELIVERIES, UBER_PAYMENTS, UBER_STATES, UBER_TRIPS } from './uber.ts';

/** The first that fits is taken, so a format comes before any whose signature is part of its own. */
const FORMATS: Format[] = [
  CHICAGO_RIDE_HAIL,
  CHICAGO_TAXI,
  NYC_TAXI,
  NYC_FOR_HIRE,
  NYC_2013_JOINED,
  NYC_2013_TRIPS,
  NYC_2013_FARES,
  NYC_ZONES,
  UBER_FLEET_TRIPS,
  UBER_FLEET_PAYMENTS,
  UBER_DELIVERIES,
  UBER_TRIPS,
  UBER_STATES,
  UBER_PAYMENTS,
];

const SIGNATURES = FORMATS.map(({ signature }) => signature.map((names) => names.map(headerKey)));

export function recogniseFormat(headers: string[]): Format | null {
  const keys = new Set(headers.map(headerKey));
  return FORMATS.find((_, index) => SIGNATURES[index].every((names) => names.some((name) => keys.has(name)))) ?? null;
}

/** The headers that a row lacks, if it is of a format that circulates without them. */
export function impliedHeaders(cells: Cell[]): string[] | null {
  const filled = 1 + cells.findLastIndex((cell) => cell !== '');
  const text = cells.map((cell) => String(cell).trim()).join(',');
  const layouts = FORMATS.map(({ headerless }) => headerless);
  return layouts.find((layout) => layout?.headers.length === filled && layout.row.test(text))?.headers ?? null;
}
