import { drawIndex, type Random } from '../../common/random.ts';

export interface Search {
  lat: number;
  lon: number;
  reachKm: number;
  /** Decides between drivers who are equally near. */
  draw: number;
  /** Null when anyone within reach can. */
  canTake: ((driver: number, km: number) => boolean) | null;
}

/** The drivers who are free for a job. */
export interface IdleDrivers {
  add(driver: number, lat: number, lon: number): void;
  remove(driver: number): void;
  /** Fills `drivers` and `km` with the nearest who can take the job, nearest first, and returns how many there are. */
  nearest(search: Search, drivers: Int32Array, km: Float64Array): number;
}

/** Takes a driver out of a list in constant time. `slotOf` holds each listed driver's position. */
export function removeListed(list: number[], slotOf: Int32Array, driver: number): void {
  const last = list[list.length - 1];
  list[slotOf[driver]] = last;
  slotOf[last] = slotOf[driver];
  list.pop();
}

/** For a log without places: everyone is equally near, so the candidates are a seeded draw. */
export class IdlePool implements IdleDrivers {
  private readonly pool: number[] = [];
  private readonly slotOf: Int32Array;
  private readonly random: Random;

  constructor(driverCount: number, random: Random) {
    this.slotOf = new Int32Array(driverCount);
    this.random = random;
  }

  add(driver: number): void {
    this.slotOf[driver] = this.pool.push(driver) - 1;
  }

  remove(driver: number): void {
    removeListed(this.pool, this.slotOf, driver);
  }

  nearest({ canTake }: Search, drivers: Int32Array, km: Float64Array): number {
    const { pool, slotOf } = this;
    let found = 0;
    // A Fisher-Yates shuffle that stops once it has enough.
    for (let slot = 0; slot < pool.length && found < drivers.length; slot++) {
      const drawn = slot + drawIndex(this.random, pool.length - slot);
      const driver = pool[drawn];
      pool[drawn] = pool[slot];
      slotOf[pool[drawn]] = drawn;
      pool[slot] = driver;
      slotOf[driver] = slot;
      if (canTake && !canTake(driver, 0)) continue;
      drivers[found] = driver;
      km[found++] = 0;
    }
    return found;
  }
}
