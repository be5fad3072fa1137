/** One fault in the input. */
export interface InputIssue {
  /** Where it is, such as `["components", 2, "size"]`. */
  readonly path: readonly (string | number)[];
  /** A sentence that names the field, its value and what is allowed. */
  readonly message: string;
}

/** Thrown for bad input. It lists every fault found. */
export class InputError<Issue extends InputIssue = InputIssue> extends Error {
  override readonly name: string = "InputError";

  constructor(
    /** The faults, in the order of the input. */
    readonly issues: readonly Issue[],
    message: string = issues.map((issue) => issue.message).join("\n"),
  ) {
    super(message);
  }
}
