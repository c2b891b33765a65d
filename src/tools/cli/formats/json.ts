/** Output for a program. The keys are fixed. */
import { toJson } from "../../../support/json.js";
import type { Finding } from "../../analysis/findings.js";

export const findingsAsJson = (findings: readonly Finding[], leftOut: readonly string[]): string =>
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
  });
