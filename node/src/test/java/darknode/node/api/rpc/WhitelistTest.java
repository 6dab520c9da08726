package darknode.node.api.rpc;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Amount;
import darknode.base.Height;
import darknode.bridge.renvm.Selector;
import darknode.bridge.schedule.Destination;
import darknode.bridge.schedule.HostGateway;
import darknode.bridge.schedule.Terms;
import darknode.chains.account.Account;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WhitelistTest {
    private static final List<HostGateway> GATEWAYS = Stream.of("A", "B", "C")
            .map(host -> new HostGateway(host, Account.ZERO, Height.ZERO))
            .toList();

    @Test
    void offersATokenOnlyTheRoutesThatTheScheduleOpens() {
        assertThat(selectors(false, "A", "B")).containsExactlyInAnyOrder("X/toB", "X/fromB", "X/fromC", "X/fromC_toB");
        assertThat(selectors(false, "B")).containsExactlyInAnyOrder("X/toB", "X/fromC_toB");
    }

    @Test
    void offersANativeCoinOnlyItsHops() {
        assertThat(selectors(true, "A", "B", "C")).containsExactlyInAnyOrder("X/fromB_toC", "X/fromC_toB");
    }

    private static Stream<String> selectors(boolean isNativeCoin, String... destinations) {
        Terms terms = Terms.hosted(
                "X",
                "A",
                Amount.ZERO,
                GATEWAYS,
                Stream.of(destinations)
                        .map(host -> new Destination(host, Optional.empty()))
                        .toList());
        return Whitelist.of(terms, isNativeCoin).map(Selector::toString);
    }
}
