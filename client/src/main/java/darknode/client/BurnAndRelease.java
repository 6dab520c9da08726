package darknode.client;

import darknode.base.Bytes32;
import darknode.chains.account.Call;
import darknode.chains.evm.Wallet;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import tools.jackson.databind.JsonNode;

/** A burn that has been sent. The committee pays it whether or not anybody waits. */
public final class BurnAndRelease {
    private final SentBurn burn;

    BurnAndRelease(SentBurn burn) {
        this.burn = burn;
    }

    /** On the host, and for {@link BridgeClient#resumeBurn}. */
    public Bytes32 transaction() {
        return burn.transaction();
    }

    /** Waits until the payout is mined, or the burn turns out to be unpayable. */
    public Release await(Duration limit, Consumer<Progress> listener) {
        Watch watch = new Watch(listener);
        return watch.until(
                "the payout for 0x" + transaction(),
                limit,
                () -> burn.look(watch).flatMap(seen -> {
                    watch.tell(List.of(seen.progress()));
                    return outcome(seen);
                }));
    }

    /**
     * Sends the refund that {@link #await} gave. If a rotation has moved the gateway's authority since, this waits for
     * the committee to sign it again.
     *
     * @return its transaction; empty if somebody else was first
     */
    public Optional<Bytes32> refund(Wallet sender, Call refund, Duration limit, Consumer<Progress> listener) {
        return burn.refund(sender, refund, limit, listener);
    }

    private Optional<Release> outcome(SentBurn.Seen seen) {
        JsonNode payout = seen.transfer().path("payout");
        return seen.progress().stage() == Progress.Stage.PAID
                ? Optional.of(new Release.Paid(RestApi.outpointOf(payout), RestApi.amountOf(payout)))
                : burn.refusal(seen).map(Release.class::cast);
    }
}
