package darknode.client;

import darknode.base.DecodeException;
import darknode.base.Internal;
import darknode.bridge.mint.Gateway;
import darknode.bridge.renvm.Origin;
import darknode.chains.address.Address;
import darknode.chains.utxo.Lock;

/** Derives addresses from parameters that no node has accepted yet. */
@Internal
public final class GatewayAddress {
    private GatewayAddress() {}

    /** Throws a {@link DecodeException} if the chain would not enforce the script. */
    public static Address of(Gateway gateway, Origin origin) {
        if (gateway.lock() instanceof Lock.Gate gate) {
            origin.rules().scripts().objection(gate).ifPresent(reason -> {
                throw new DecodeException(gateway.asset() + " cannot have this gateway: " + reason);
            });
        }
        return origin.addressOf(gateway);
    }
}
