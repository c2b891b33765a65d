/** What is in stock, and what it costs. */
import {
  type Assert,
  createErrorGroup,
  type EffectContract,
  err,
  type ErrorOf,
  fromNullable,
  ok,
  type SatisfiesContract,
} from "canfail";

export const Inventory = createErrorGroup("Inventory");
export const UnknownSku = Inventory.create("UnknownSku").withFields<{ sku: string }>();
export const OutOfStock = Inventory.create("OutOfStock").withFields<{ sku: string; missing: number }>();
export type UnknownSku = ErrorOf<typeof UnknownSku>;
export type OutOfStock = ErrorOf<typeof OutOfStock>;

export interface Item {
  readonly sku: string;
  readonly quantity: number;
}

export type Quote = EffectContract<Item, { cents: number }, UnknownSku | OutOfStock>;

const SHELVES = new Map([
  ["kettle", { cents: 3900, inStock: 12 }],
  ["teapot", { cents: 2450, inStock: 2 }],
  ["samovar", { cents: 64000, inStock: 5 }],
]);

export const quote = ({ sku, quantity }: Item) =>
  fromNullable(SHELVES.get(sku), () => UnknownSku({ sku })).andThen(({ cents, inStock }) =>
    quantity > inStock ? err(OutOfStock({ sku, missing: quantity - inStock })) : ok({ cents: cents * quantity }),
  );

export type QuoteKeepsItsContract = Assert<SatisfiesContract<typeof quote, Quote>>;
