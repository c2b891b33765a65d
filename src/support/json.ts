/** JSON that is safe to print. */

export const asCode = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** `JSON.stringify` leaves these as they are, and a terminal acts on them. */
const ACTIVE = /[\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g;

export const toJson = (value: unknown): string => `${JSON.stringify(value, null, 2).replace(ACTIVE, asCode)}\n`;
