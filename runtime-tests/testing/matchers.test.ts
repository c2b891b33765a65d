import * as canfail from "canfail";
import { install } from "canfail/testing";
import { expect, test, vi } from "vitest";
import cases from "./cases.cjs";
import { untyped } from "../support.js";

install(expect);
cases(untyped({ test, expect, fn: vi.fn }), untyped(canfail));
