/** For every process that works out figures. An older V8 stops reading at a flag that it does not know. */
export const V8_FLAGS: string = [
  // A file's first rows are kept as a sample. In some runs V8 concludes that all rows live long, and collecting them
  // then costs a second for each million.
  '--no-allocation-site-pretenuring',
  // In Node 24, objects that V8's Maglev compiler has optimised away, and then rebuilds, can share the storage of a
  // number, so that one group's variance overwrites another's. Whether it strikes depends on timing.
  // test/robustness/maglev-fault.ts provokes it. Switching off all of Maglev would cost 15% in speed.
  '--no-maglev-escape-analysis',
].join(' ');
