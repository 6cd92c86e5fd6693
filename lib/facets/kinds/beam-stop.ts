/** Absorbs everything. */
export class BeamStop {
  readonly type = "beam-stop";
}
