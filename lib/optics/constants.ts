// Exact in the SI.
export const SPEED_OF_LIGHT = 299_792_458; // m/s
export const PLANCK = 6.62607015e-34; // J s
export const BOLTZMANN = 1.380649e-23; // J/K
export const ELEMENTARY_CHARGE = 1.602176634e-19; // C

export const METRES_PER_UNIT = Object.freeze({ nm: 1e-9, um: 1e-6, mm: 1e-3, cm: 1e-2, m: 1, km: 1e3, in: 0.0254 });
export type LengthUnit = keyof typeof METRES_PER_UNIT;

/** In joules, for a wavelength in nm. */
export function photonEnergy(wavelength: number): number {
  return (PLANCK * SPEED_OF_LIGHT) / (wavelength * 1e-9);
}
