package darknode.client;

import darknode.base.Amount;
import darknode.base.Bytes32;
import darknode.base.curve.Signature;
import darknode.bridge.mint.Gateway;
import darknode.bridge.renvm.RenHashes;
import darknode.chains.account.Account;

/** The committee's signature for one transfer, with the other arguments of the gateway's {@code mint} or {@code release}. */
public record Approval(Bytes32 pHash, Amount amount, Bytes32 nHash, Signature signature) {
    Bytes32 digest(Gateway gateway) {
        return digest(gateway.sHash(), gateway.to());
    }

    Bytes32 digest(Bytes32 sHash, Account to) {
        return RenHashes.sigHash(pHash, amount, sHash, to, nHash);
    }
}
