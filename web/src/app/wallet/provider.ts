/** EIP-1193. */
export interface Provider {
  request(request: { method: string; params?: unknown[] }): Promise<unknown>;
  on?(event: string, listener: () => void): void;
  removeListener?(event: string, listener: () => void): void;
}

/** A wallet that the user could connect. Its name is its own word. */
export interface Offer {
  id: string;
  name: string;
  provider: Provider;
}

const REJECTED = 4001;
const UNAUTHORIZED = 4100;
const ADVICE: Partial<Record<number, string>> = {
  [REJECTED]: "You declined the request in your wallet, and nothing was sent.",
  [UNAUTHORIZED]: "The wallet has not allowed this page to use the account. Connect it again.",
  4900: "The wallet is offline. Check its connection and try again.",
  4902: "The wallet does not know this chain. Add it in the wallet's settings and try again.",
  [-32002]: "The wallet is already waiting for your answer. Open it and finish there.",
};

export class WalletError extends Error {
  /** Whether the wallet certainly sent nothing. */
  readonly declined: boolean;

  // Wallets throw plain objects as well as errors, and some keep their chain node's message one level down.
  constructor(thrown: unknown) {
    const {
      code = 0,
      message,
      data,
    } = (thrown ?? {}) as { code?: number; message?: string; data?: { message?: string } };
    super(ADVICE[code] ?? data?.message ?? message ?? "The wallet failed, and did not say why.");
    this.declined = code === REJECTED || code === UNAUTHORIZED;
  }
}

export async function ask<T>(provider: Provider, method: string, ...params: unknown[]): Promise<T> {
  try {
    return (await provider.request({ method, params })) as T;
  } catch (thrown) {
    throw new WalletError(thrown);
  }
}

/** Reports each wallet that announces itself by EIP-6963, now or later, and a plain `window.ethereum` if none has. */
export function discover(found: (offer: Offer) => void): void {
  const announced = new Set<Provider>();
  addEventListener("eip6963:announceProvider", (event) => {
    const { info, provider } = (event as CustomEvent<{ info: { rdns: string; name: string }; provider: Provider }>)
      .detail;
    announced.add(provider);
    found({ id: info.rdns, name: info.name, provider });
  });
  dispatchEvent(new Event("eip6963:requestProvider"));
  const { ethereum } = globalThis as { ethereum?: Provider };
  if (ethereum && announced.size === 0) found({ id: "injected", name: "Browser wallet", provider: ethereum });
}
