/**
 * Data views, literals, fixed-point numbers and taps for hdl.
 *
 * @packageDocumentation
 */

import { markLibrary } from "@hdl/core";

markLibrary(import.meta.url);

export { BoringUtils } from "./boring-utils.js";
export { Lit, type Literal, VecLit } from "./literals.js";
export { asFixedPoint, asInterval } from "./numbers/casts.js";
export { F, FixedPoint, type FixedPointFormat } from "./numbers/fixed-point.js";
export type { Fractional } from "./numbers/fractional.js";
export { I, Interval, type IntervalBounds } from "./numbers/interval.js";
export { type IntervalRange, range } from "./numbers/range.js";
export type { Rounding } from "./numbers/rounding.js";
export type { DataProduct } from "./views/data-product.js";
export { DataView, PartialDataView, type ViewType } from "./views/data-view.js";
export { type Subtype, viewAsSupertype } from "./views/supertype.js";
export { type DefaultView, defaultView, HWTuple, type Viewable, viewAs } from "./views/view-as.js";
