import { expect, test } from "vitest";
import { api } from "../../scripts/api.js";
import { readGenerated } from "../../scripts/generated.js";

test("the public API is the one recorded in api/", () => {
  expect(api.generate(), "If the change breaks no program, run `npm run api`").toEqual(readGenerated(api));
});
