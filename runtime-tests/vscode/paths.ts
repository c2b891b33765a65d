import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const HOME = fileURLToPath(new URL("../../.tmp/code-server", import.meta.url));
export const CODE_SERVER = join(HOME, "node_modules/code-server");
