/**
 * For every process that works out figures. In Node 24, objects that V8's Maglev compiler has optimised away, and then
 * rebuilds, can share the storage of a number, so that one group's variance overwrites another's. Whether it strikes
 * depends on timing. test/robustness/maglev-fault.ts provokes it. Switching off all of Maglev would cost 15% in speed.
 */
export const V8_FLAGS = '--no-maglev-escape-analysis';
