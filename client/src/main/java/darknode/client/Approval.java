package darknode.client;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.base.curve.Signature;
import darknode.bridge.mint.Gateway;
import darknode.bridge.renvm.RenHashes;

/** The committee's signature for one deposit, with the other arguments of the gateway contract's {@code mint}. */
public record Approval(Bytes32 pHash, Amount amount, Bytes32 nHash, Signature signature) {
    Bytes32 digest(Gateway gateway) {
        return RenHashes.sigHash(pHash, amount, gateway.sHash(), gateway.to(), nHash);
    }
}
