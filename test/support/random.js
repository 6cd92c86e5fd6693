/**
 * Seeded numbers in [0, 1), by mulberry32.
 * @param {number} seed
 * @returns {() => number}
 */
export function seededRandom(seed) {
  let state = seed;
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

/**
 * A unit vector, uniform over the sphere.
 * @param {() => number} random
 * @returns {[number, number, number]}
 */
export function randomDirection(random) {
  const z = 2 * random() - 1;
  const azimuth = 2 * Math.PI * random();
  const across = Math.sqrt(1 - z * z);
  return [across * Math.cos(azimuth), across * Math.sin(azimuth), z];
}

/**
 * Flat xyz points, uniform in the cube from -half to half.
 * @param {() => number} random
 * @param {number} count
 */
export function randomPoints(random, count, half = 1) {
  return Float64Array.from({ length: 3 * count }, () => (2 * random() - 1) * half);
}
