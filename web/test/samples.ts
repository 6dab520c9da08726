import type { Terms } from "../src/app/chain/derive";

/** The public keys of the secrets 1 and 2. */
export const COMMITTEE_KEY = "0x0279be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798";
export const OTHER_KEY = "0x02c6047f9441ed7d6d3045406e95c07cd85c778e4b8cef3ca7abac09b95c709ee5";

export const BITCOIN = { keyHash: "00", scriptHash: "05", segwit: "bc" };

export const TERMS: Terms = {
  asset: "BTC",
  host: "Ethereum",
  to: `0x${"1".repeat(40)}`,
  payload: "0x",
  nonce: `0x${"0".repeat(64)}`,
  key: COMMITTEE_KEY,
  type: "legacy",
};
