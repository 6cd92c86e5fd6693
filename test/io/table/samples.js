import { pack } from "../mesh/samples.js";

/** An .npy file. `body` is bytes, or numbers to store as float64. */
export function npyOf(shape, body, { descr = "<f8", fortran = false } = {}) {
  const header = `{'descr': '${descr}', 'fortran_order': ${fortran ? "True" : "False"}, 'shape': (${shape}), }\n`;
  const start = [Buffer.from("\x93NUMPY\x01\0", "latin1"), pack("ushort", [header.length]), Buffer.from(header)];
  return Buffer.concat([...start, Array.isArray(body) ? pack("double", body) : body]);
}

export const rays = [
  [0.5, -2, 1250, 0, 0, 1],
  [3, 4, 5, -0.25, 1, 0],
];
export const rayHeader = ["ox", "oy", "oz", "dx", "dy", "dz"];
export const tableOf = (rows, delimiter = ",") => `${rows.map((row) => row.join(delimiter)).join("\n")}\n`;
