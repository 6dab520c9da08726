import { checksummed } from "../chain/account";
import type { Shelf } from "../shelf";
import { ask, type Offer } from "./provider";
import { Signer } from "./signer";

const EVENTS = ["accountsChanged", "chainChanged", "disconnect"];
const CHOICE = "choice";
const MAX_OFFERS = 32;

/** The wallets on offer, and the one that the user has connected, which is remembered across reloads. */
export class Wallet {
  readonly offers = new Map<string, Offer>();
  private readonly changes = new EventTarget();
  private chosen?: Offer;
  private current?: Signer;
  private reading = Promise.resolve();

  constructor(private readonly memory: Shelf<string>) {}

  get name(): string | undefined {
    return this.chosen?.name;
  }

  /** The connected account, on whichever chain the wallet is on. */
  get signer(): Signer | undefined {
    return this.current;
  }

  signerOn(chainId: number): Signer | undefined {
    return this.current?.chainId === chainId ? this.current : undefined;
  }

  /** Calls the listener now, and after every change of wallet, account or chain. */
  observe(signal: AbortSignal | undefined, listener: () => void): void {
    this.changes.addEventListener("change", listener, { signal });
    listener();
  }

  /** Lists a wallet. The one that was connected last time is taken up again, with no prompt. */
  async offer(offer: Offer): Promise<void> {
    if (this.offers.has(offer.id) || this.offers.size >= MAX_OFFERS) return;
    this.offers.set(offer.id, offer);
    if (this.memory.get(CHOICE) === offer.id) await this.choose(offer);
  }

  async connect(offer: Offer): Promise<void> {
    await ask(offer.provider, "eth_requestAccounts");
    await this.choose(offer);
    if (!this.current) throw new Error("The wallet shared no account. Unlock it and try again.");
    this.memory.put(CHOICE, offer.id);
  }

  async disconnect(): Promise<void> {
    this.memory.remove(CHOICE);
    await this.choose(undefined);
  }

  async switchTo(chainId: number): Promise<void> {
    if (!this.chosen) return;
    await ask(this.chosen.provider, "wallet_switchEthereumChain", { chainId: `0x${chainId.toString(16)}` });
    await this.refresh();
  }

  private async choose(offer: Offer | undefined): Promise<void> {
    for (const event of EVENTS) {
      this.chosen?.provider.removeListener?.(event, this.onEvent);
      offer?.provider.on?.(event, this.onEvent);
    }
    this.chosen = offer;
    this.reading = Promise.resolve();
    await this.refresh();
  }

  private readonly onEvent = () => void this.refresh();

  // One reading at a time, so that a slow answer cannot undo a later one.
  private refresh(): Promise<void> {
    const offer = this.chosen;
    return (this.reading = this.reading.then(async () => {
      const next = offer && (await signerOf(offer).catch(() => undefined));
      if (offer !== this.chosen || (next && this.current?.equals(next))) return;
      this.current = next;
      this.changes.dispatchEvent(new Event("change"));
    }));
  }
}

async function signerOf({ provider }: Offer): Promise<Signer | undefined> {
  const [account] = await ask<string[]>(provider, "eth_accounts");
  if (account === undefined) return undefined;
  return new Signer(provider, checksummed(account), Number(await ask(provider, "eth_chainId")));
}
