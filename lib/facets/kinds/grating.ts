import { checkOptions, firstRepeat, integer, invalid, listOf, positive, unitVector } from "../../validate.js";
import type { Vec3 } from "../../vector.js";
import { checkConstantSum, checkResponse, type Response } from "../response.js";

/** Efficiencies of one order, each 0 by default. A positive order is bent towards the grating's `axis`. */
export interface GratingOrder {
  readonly order: number;
  readonly reflect?: Response;
  readonly transmit?: Response;
}

export interface GratingOptions {
  /** Distance between grooves in nm, like the wavelength. */
  period: number;
  /** Direction across the grooves, in the geometry's frame. It is projected onto the surface. */
  axis: ArrayLike<number>;
  orders: readonly GratingOrder[];
}

function checkOrder(name: string, value: unknown): Required<GratingOrder> {
  checkOptions(name, value, ["order", "reflect", "transmit"]);
  const { order, reflect = 0, transmit = 0 } = value as GratingOrder;
  return Object.freeze({
    order: integer(`${name}.order`, order, -1e6, 1e6),
    reflect: checkResponse(`${name}.reflect`, reflect),
    transmit: checkResponse(`${name}.transmit`, transmit),
  });
}

/** Diffracts by the grating equation. An order that cannot propagate reflects specularly; the rest is absorbed. */
export class Grating {
  readonly type = "grating";
  readonly period: number;
  readonly axis: Vec3;
  readonly orders: readonly Required<GratingOrder>[];

  constructor(options: GratingOptions) {
    checkOptions("Grating", options, ["period", "axis", "orders"]);
    this.period = positive("Grating period (nm)", options.period);
    if (this.period < 10) throw invalid("Grating period", "nanometres, whatever the scene's unit", this.period);
    this.axis = unitVector("Grating axis", options.axis);
    this.orders = listOf("Grating orders", options.orders, checkOrder);
    if (this.orders.length === 0 || firstRepeat(this.orders.map(({ order }) => String(order))) !== undefined) {
      throw invalid("Grating orders", "one or more orders, each listed once", options.orders);
    }
    checkConstantSum(
      "Grating efficiencies",
      this.orders.flatMap((entry) => [entry.reflect, entry.transmit]),
    );
    Object.freeze(this);
  }
}
