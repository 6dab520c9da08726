package darknode.node.asset;

import darknode.base.Amount;
import darknode.base.Height;
import darknode.bridge.renvm.Origin;
import darknode.chains.host.GatewayCursor;
import darknode.node.ledger.Ledger;
import darknode.node.network.Registry;
import darknode.node.network.TokenChain;
import java.util.Map;
import java.util.Optional;

/** The books of an asset that starts on a host, where its lock gateway holds it. */
final class LockBooks extends Books {
    LockBooks(String asset, String origin, Map<String, TokenChain> hosts, Ledger ledger, Registry registry) {
        super(asset, Origin.onHost(origin), hosts, ledger, registry);
    }

    @Override
    Height height() {
        return gatewayOn(origin().chain())
                .flatMap(ledger().tokens()::cursor)
                .map(GatewayCursor::next)
                .orElse(Height.ZERO);
    }

    @Override
    Optional<Amount> holdings() {
        return gatewayOn(origin().chain()).flatMap(ledger().tokens()::supply);
    }
}
