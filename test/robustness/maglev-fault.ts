/** Preloaded into a process. When that ends, it prints four numbers, which are all different unless V8 is at fault. */

// No other object may have had a field of this name, or V8 would not store it as a plain number.
const kept: { amountAtDepth: number }[] = [];

function keepAtEachDepth(depth: number, amount: number): number {
  const box = { amountAtDepth: 0.5 };
  const inner = depth > 0 ? keepAtEachDepth(depth - 1, amount) : amount;
  // The compiler has never seen this branch taken, so it deoptimises here, once for each depth.
  if (inner) {
    box.amountAtDepth = amount + depth;
    kept.push(box);
  }
  return inner;
}

process.on('exit', () => {
  for (let call = 0; call < 1000; call++) keepAtEachDepth(2, 0);
  keepAtEachDepth(3, 1.25);
  console.error(kept.map(({ amountAtDepth }) => amountAtDepth).join(' '));
});
