/** The service of docs/http.md, with a return type on `book`. */
import { project } from "../cli/support.js";
import { RECIPES } from "../pages.js";
import { tsconfig } from "../support.js";

const recipe = (name: string) => String(RECIPES[`recipes/${name}`]);

const ANNOTATED = recipe("booking.ts")
  .replace("ok, TaggedError }", "ok, type ResultAsync, TaggedError, type ValidationFailed }")
  .replace("unknown) =>", "unknown): ResultAsync<{ slot: number }, ValidationFailed | SlotTaken | DbDown> =>");

export const service = (compiler?: string, booking = ANNOTATED) =>
  project(
    {
      "tsconfig.json": tsconfig({ skipLibCheck: true }),
      "booking.ts": booking,
      "problems.ts": recipe("problems.ts"),
      "hono-app.ts": recipe("hono-app.ts"),
    },
    compiler,
    ["zod", "hono"],
  );

/** The same, where `book` can also fail with Closed, and nothing else knows that yet. */
export const serviceWithNewError = (compiler?: string) =>
  service(
    compiler,
    ANNOTATED.replace("takenBy === undefined ?", "slot < 0 ? err(new Closed()) : takenBy === undefined ?").concat(
      'export class Closed extends TaggedError("Closed") {}\n',
    ),
  );
