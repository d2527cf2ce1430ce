const FNV_OFFSET = 0xcbf29ce484222325n;
const FNV_PRIME = 0x100000001b3n;

/** 64-bit FNV-1a of some JSON. `crypto.subtle` is asynchronous, and absent on plain http. */
export const digest = (...parts: unknown[]): string =>
  new TextEncoder()
    .encode(JSON.stringify(parts))
    .reduce((hash, byte) => BigInt.asUintN(64, (hash ^ BigInt(byte)) * FNV_PRIME), FNV_OFFSET)
    .toString(16)
    .padStart(16, "0");

/** A source's name in storage. `parts` is all that decides its text, and may hold secrets. */
export const identify = (type: string, ...parts: unknown[]): string =>
  `${type}:${digest(...parts)}`;
