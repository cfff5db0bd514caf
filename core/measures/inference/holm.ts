/** Holm's (1979) step-down adjustment. A null stands for a test that was not made, and is no part of the family. */
export function holmAdjust(ps: (number | null)[]): (number | null)[] {
  const tests = ps.flatMap((p, position) => (p === null ? [] : [{ p, position }]));
  tests.sort((first, second) => first.p - second.p);
  const adjusted = [...ps];
  let highest = 0;
  tests.forEach(({ p, position }, rank) => {
    highest = Math.max(highest, Math.min(1, p * (tests.length - rank)));
    adjusted[position] = highest;
  });
  return adjusted;
}
