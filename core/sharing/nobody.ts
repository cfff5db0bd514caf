import type { AuditResult } from '../audit/result.ts';
import { message } from '../text/message.ts';
import { measureGrouping } from '../measures/groups/grouping.ts';
import type { GroupingSettings } from '../measures/groups/grouping.ts';
import type { Population } from '../measures/groups/population.ts';
import { byHourBasis } from '../common/hour-bases.ts';

/** The figures of an audit in which nobody may be shown: every field is there, and none has a value. */
export function figuresOfNobody(
  { leftOut, groupings }: Population,
  settings: GroupingSettings,
): Pick<AuditResult, 'worlds' | 'statistics'> {
  const reason = message('sharing.not-shown');
  const indices = { ge0: null, ge1: null, ge2: null, gini: null };
  const reasons = { ge0: reason, ge1: reason, ge2: reason, gini: reason };
  return {
    worlds: {
      logged: {
        drivers: 0,
        leftOut,
        driversWithoutHours: 0,
        ...{ pay: null, hours: null, meanRate: null, medianRate: null, servedShare: 1, pickupKm: null, lorenz: null },
        jobs: { served: 0, unserved: 0, servedPay: null, unservedPay: null, waitMinutes: null },
        intra: { ...indices, intra5: null, intra5Squared: null, zeroRates: 0, negativeRates: 0, reasons },
        groupings: groupings.map((partition) =>
          measureGrouping(partition, { rate: new Float64Array() }, settings, false),
        ),
      },
    },
    statistics: {
      hours: byHourBasis(() => null),
      ...{ distribution: null, underFloor: null, takeRate: null, hasVariablePay: false },
      timeline: { step: 'day', starts: [] },
      groupings: groupings.map(({ by }) => ({ by, reference: null, groups: [] })),
    },
  };
}
