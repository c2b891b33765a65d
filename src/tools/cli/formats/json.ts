/** Output for a program. The keys are fixed. */
import type { Finding } from "../../analysis/findings.js";
import { asCode } from "./escape.js";

/** `JSON.stringify` leaves these as they are, and a terminal acts on them. */
const ACTIVE = /[\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g;

export const toJson = (value: unknown): string => `${JSON.stringify(value, null, 2).replace(ACTIVE, asCode)}\n`;

export const findingsAsJson = (findings: readonly Finding[]): string =>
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
  });
