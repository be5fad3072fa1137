import { library } from "../../tsup.base.js";

// "#dom" is left for the user's bundler or runtime to resolve.
export default { ...library(["src/index.ts", "src/text.ts"]), external: ["#dom"] };
