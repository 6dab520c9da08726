import { randomBytes } from "node:crypto";

const ELSEWHERE = "0x1";

/**
 * A browser extension's part: it announces itself by EIP-6963, outlives reloads, and talks to the chain without the
 * node. anvil sends its account's transactions unsigned.
 */
export class InjectedWallet {
  account = `0x${randomBytes(20).toString("hex")}`;
  /** Is asked about each transaction, and may throw, or take its time. */
  prompt = async () => {};
  /** May change what the chain answers to a call. */
  filter = (result) => result;
  /** Whether it names a transaction that is never mined, as when its user cancels one. */
  cancels = false;
  transactions = 0;
  #chainId = ELSEWHERE;
  #allowed = false;

  constructor(page, rpc) {
    this.page = page;
    this.rpc = rpc;
  }

  async install(name) {
    await this.#chain("anvil_impersonateAccount", [this.account]);
    await this.page.exposeFunction("askWallet", (request) =>
      this.#answer(request).then(
        (result) => ({ result }),
        ({ code, message }) => ({ error: { code, message } }),
      ),
    );
    await this.page.addInitScript(announce, name);
  }

  async #answer({ method, params }) {
    switch (method) {
      case "eth_requestAccounts":
        this.#allowed = true;
        return [this.account];
      case "eth_accounts":
        return this.#allowed ? [this.account] : [];
      case "eth_chainId":
        return this.#chainId;
      case "wallet_switchEthereumChain":
        this.#chainId = params[0].chainId;
        return null;
      case "eth_sendTransaction":
        await this.prompt();
        if (this.cancels) return `0x${randomBytes(32).toString("hex")}`;
        this.transactions++;
        return this.#chain(method, params);
      default:
        return this.filter(await this.#chain(method, params));
    }
  }

  /** As when the user picks another chain in the wallet. */
  wander() {
    this.#chainId = ELSEWHERE;
    return this.emit("chainChanged");
  }

  /** From the next load on it is only `window.ethereum`, as older wallets are. */
  turnPlain() {
    return this.page.evaluate(() => sessionStorage.setItem("plain", "yes"));
  }

  emit(event) {
    return this.page.evaluate((name) => dispatchEvent(new Event(`wallet:${name}`)), event);
  }

  async #chain(method, params) {
    const body = JSON.stringify({ jsonrpc: "2.0", id: 1, method, params });
    const response = await fetch(this.rpc, { method: "POST", headers: { "content-type": "application/json" }, body });
    const { result, error } = await response.json();
    if (error) throw error;
    return result;
  }
}

function announce(name) {
  const provider = {
    async request(request) {
      const { result, error } = await window.askWallet(request);
      if (error) throw error;
      return result;
    },
    on: (event, listener) => addEventListener(`wallet:${event}`, listener),
    removeListener: (event, listener) => removeEventListener(`wallet:${event}`, listener),
  };
  if (sessionStorage.getItem("plain")) {
    window.ethereum = provider;
    return;
  }
  const detail = { info: { uuid: crypto.randomUUID(), rdns: "test.wallet", name, icon: "" }, provider };
  addEventListener("eip6963:requestProvider", () => {
    dispatchEvent(new CustomEvent("eip6963:announceProvider", { detail }));
  });
}
