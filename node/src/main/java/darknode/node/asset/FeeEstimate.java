package darknode.node.asset;

import darknode.chains.utxo.FeeRate;
import darknode.node.network.CoinChain;
import darknode.node.runtime.Poller;
import java.util.Optional;

/** The chain node's latest fee estimate. Without one, the rules fall back on the chain's minimum. */
final class FeeEstimate {
    private final CoinChain chain;
    private final Poller poller;
    private Optional<FeeRate> rate = Optional.empty();

    FeeEstimate(CoinChain chain, Poller poller) {
        this.chain = chain;
        this.poller = poller;
    }

    Optional<FeeRate> rate() {
        return rate;
    }

    void hurry() {
        poller.hurry();
    }

    void tick() {
        if (poller.isDue()) {
            poller.start(chain.node()::estimateFeeRate, estimate -> {
                rate = estimate;
            });
        }
    }
}
