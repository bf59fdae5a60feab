// The functions that the kernels import from the TypeScript that calls them.

/** As in `Step`. */
export declare function evaluate(): bool;
/** As in `Random`, from the step's stream. */
export declare function randomBelow(bound: i32): i32;
export declare function randomChance(probability: f64): bool;
/** The cost of an edge that is no straight line in the plane. */
export declare function measure(a: i32, b: i32): i32;
