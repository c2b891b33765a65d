/** Output for a program. The keys are fixed. */
import { toJson } from "../../../support/json.js";
import type { Verdict } from "../../check/check-run.js";

export const findingsAsJson = ({ findings, leftOut, accepted, gone }: Verdict): string =>
  toJson({
    version: 1,
    findings: findings.map(
      ({ rule, severity, file, line, column, message, advice, effects, traces: [trace = []] }) => ({
        ...{ rule, severity, file, line, column },
        message: advice === undefined ? message : `${message} ${advice}`,
        effects,
        trace,
      }),
    ),
    leftOut,
    ...(accepted + gone > 0 && { baseline: { accepted, gone } }),
  });
