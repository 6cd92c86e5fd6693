export { type ErrorCode, RayfacetError, type Warning } from "./errors.js";
export { limits } from "./limits.js";
export type { Vec3 } from "./vector.js";

export { Box, type BoxOptions } from "./geometry/box.js";
export { Cylinder, type CylinderOptions } from "./geometry/cylinder.js";
export type { Bounds, Geometry } from "./geometry/geometry.js";
export { Mesh, type MeshOptions } from "./geometry/mesh.js";
export { Sphere, type SphereOptions } from "./geometry/sphere.js";

export type { Condition, Expression } from "./facets/expression.js";
export { Facet, type FacetOptions } from "./facets/facet.js";
export { BeamStop } from "./facets/kinds/beam-stop.js";
export { Coating, type CoatingOptions } from "./facets/kinds/coating.js";
export { Counter } from "./facets/kinds/counter.js";
export { Diffuser, type DiffuserOptions } from "./facets/kinds/diffuser.js";
export { Grating, type GratingOptions } from "./facets/kinds/grating.js";
export type { CustomKind, Interaction, Kind } from "./facets/kinds/kind.js";
export { Mirror, type MirrorOptions } from "./facets/kinds/mirror.js";
export { Rough, type RoughOptions } from "./facets/kinds/rough.js";
export { SolarCell, type SolarCellOptions } from "./facets/kinds/solar-cell.js";
export type { Response, ResponseTable } from "./facets/response.js";

export {
  Absorber,
  type Component,
  type ComponentOptions,
  Luminophore,
  type LuminophoreOptions,
  type Phase,
  Reactor,
  Scatterer,
  type ScattererOptions,
} from "./optics/components.js";
export type { LengthUnit } from "./optics/constants.js";
export { Light, type LightDirection, type LightOptions, type LightPosition } from "./optics/light.js";
export { Material, type MaterialOptions } from "./optics/material.js";
export { type HistogramAxis, Recorder, type RecorderEvent, type RecorderOptions } from "./optics/recorder.js";
export { Spectrum, type SpectrumOptions } from "./optics/spectrum.js";
export * from "./optics/spectra/index.js";

export { Node, type NodeOptions } from "./scene/node.js";
export { Scene, type SceneOptions } from "./scene/scene.js";
export * from "./coverage/index.js";
export * from "./devices/index.js";

export type {
  Emission,
  FacetCounts,
  FacetResult,
  Fate,
  Fates,
  Histogram,
  NodeResult,
  PathEvent,
  PhotonPath,
  RecorderResult,
  Tallies,
  TraceResult,
} from "./trace/result.js";
export * from "./query/points/index.js";

export * from "./io/mesh/index.js";
export * from "./report/index.js";
export * from "./io/spectrum/index.js";
export * from "./io/scene/index.js";
export * from "./query/index.js";
export type { TargetError } from "./trace/target-error.js";
export { trace, type TraceOptions } from "./trace/trace.js";
export type { Progress, RunOptions, SyncRunOptions } from "./engine/job.js";
export * from "./io/result/index.js";
export * from "./shards/index.js";
export * from "./queue/index.js";
