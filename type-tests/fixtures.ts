/** What the `*.types.ts` files share. They are compiled and never run, so everything here is only declared. */
import type { Result, ResultAsync } from "canfail";

export declare function test(promise: string, body: () => unknown): void;

/** A value of any type. */
export declare function given<T>(): T;

export type A = { readonly _tag: "A"; readonly a: number };
export type B = { readonly _tag: "B"; readonly b: string };
export type C = { readonly _tag: "C" };
export type Kind = { kind: "a" | "b" };

export declare const a: A;
export declare const b: B;
export declare const c: C;
export declare const flag: boolean;
export declare const r: Result<number, A | B>;
export declare const ra: ResultAsync<number, A | B>;
