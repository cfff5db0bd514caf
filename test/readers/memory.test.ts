import { expect, it } from 'vitest';
import { InputError } from '../../core/common/errors.ts';
import { explainMemoryError } from '../../core/common/memory.ts';

function errorFrom(work: () => unknown) {
  try {
    work();
  } catch (error) {
    return explainMemoryError(error);
  }
}

it('a column too large for any machine is explained, and a fault in the code is not', () => {
  expect(errorFrom(() => new SharedArrayBuffer(2 ** 52))).toBeInstanceOf(InputError);
  expect(errorFrom(() => new Float64Array(2 ** 49))).toHaveProperty(
    'message',
    expect.stringMatching(/not enough memory/),
  );
  expect(errorFrom(() => new Float64Array(-1))).toBeInstanceOf(RangeError);
});
