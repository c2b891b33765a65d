/** Charging a card. The card's last digits stand in for a gateway's answer. */
import {
  type Assert,
  createErrorGroup,
  type EffectContract,
  err,
  type ErrorOf,
  ok,
  type Params,
  type SatisfiesContract,
} from "canfail";

export const Payment = createErrorGroup("Payment");
export const CardDeclined = Payment.create("CardDeclined").withFields<{ last4: string }>();
export const GatewayBusy = Payment.create("GatewayBusy").withFields<{ cents: number }>();
export type CardDeclined = ErrorOf<typeof CardDeclined>;
export type GatewayBusy = ErrorOf<typeof GatewayBusy>;

export type Charge = EffectContract<
  Params<[card: string, cents: number]>,
  { cents: number },
  CardDeclined | GatewayBusy
>;

export function charge(card: string, cents: number) {
  const last4 = card.slice(-4);
  if (last4 === "0002") return err(CardDeclined({ last4 }));
  if (last4 === "0119") return err(GatewayBusy({ cents }));
  return ok({ cents });
}

export type ChargeKeepsItsContract = Assert<SatisfiesContract<typeof charge, Charge>>;
