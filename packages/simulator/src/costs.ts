/** Present values over the project. */
export interface Costs<S = number> {
  readonly investment: S;
  readonly replacement: S;
  /** Operation and maintenance. */
  readonly om: S;
  readonly fuel: S;
  /** Worth when the project ends. It is positive, and subtracted from the total. */
  readonly salvage: S;
  readonly total: S;
}
