package darknode.node.api.rest;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.bridge.schedule.Destination;
import darknode.bridge.schedule.HostGateway;
import darknode.bridge.schedule.ScheduleHistory;
import darknode.bridge.schedule.Terms;
import darknode.bridge.vault.Head;
import darknode.chains.account.Account;
import darknode.chains.host.GatewayState;
import darknode.contracts.RegistryState;
import darknode.node.asset.Books;
import darknode.node.config.Manifest;
import darknode.node.ledger.FeeTally;
import darknode.node.ledger.Holding;
import darknode.node.ledger.Ledger;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** One asset's fees: what they are, what they will be, and what they have brought in. */
record FeesView(
        int decimals,
        Optional<String> lockedOn,
        Optional<Rates> schedule,
        List<Upcoming> upcoming,
        Optional<VaultFees> vault,
        Map<String, GatewayFees> gateways) {
    record Rates(
            Amount depositFee,
            Amount payoutFee,
            Amount minimumDeposit,
            Amount minimumPayout,
            Amount maxFeeRate,
            Amount dailyBudget,
            Amount minimumMove,
            List<String> destinations) {
        static Rates of(Terms terms) {
            return new Rates(
                    terms.networkFee(),
                    terms.payoutFee(),
                    terms.minimumDeposit(),
                    terms.dust(),
                    Amount.of(terms.limits().maxRate().perKilobyte()),
                    terms.limits().dailyBudget(),
                    terms.minimum(),
                    terms.destinations().stream().map(Destination::host).toList());
        }
    }

    record Upcoming(String from, Optional<Rates> schedule) {}

    record VaultFees(
            long height,
            Amount reserve,
            Amount donations,
            Amount depositFees,
            Amount payoutFees,
            Optional<Amount> minerFees,
            Amount surplus,
            Amount unswept) {}

    /** The rates are in basis points. */
    record GatewayFees(
            Account address, int mintFee, int burnFee, Optional<Account> recipient, Optional<Amount> taken) {}

    static FeesView of(String asset, Manifest manifest, Books books, RegistryState registry) {
        Ledger ledger = books.ledger();
        Optional<Terms> terms = books.currentTerms();
        return new FeesView(
                manifest.decimals(asset),
                manifest.token(asset).map(Manifest.Token::host),
                terms.map(Rates::of),
                upcoming(asset, registry),
                ledger.blocks().finalHead().map(head -> vault(ledger, head)),
                gateways(ledger, books.gateways()));
    }

    static List<Upcoming> upcoming(String asset, RegistryState registry) {
        NavigableMap<Instant, Bytes> entries = new TreeMap<>();
        registry.schedules().forEach(entry -> entries.put(entry.effectiveFrom(), entry.content()));
        Set<Instant> later = entries.tailMap(registry.block().time(), false).keySet();
        if (later.isEmpty()) {
            return List.of();
        }
        // A member's own history stops short of a schedule that was accepted in its newest block.
        ScheduleHistory history = new ScheduleHistory(entries, entries.lastKey(), Duration.ofSeconds(1));
        return later.stream()
                .map(from -> new Upcoming(
                        from.toString(), history.termsAt(asset, from).map(Rates::of)))
                .toList();
    }

    private static VaultFees vault(Ledger ledger, Head head) {
        FeeTally fees = ledger.fees();
        return new VaultFees(
                ledger.blocks().finalBlock().orElseThrow().height().value(),
                fees.reserve(),
                fees.donations(),
                fees.depositFees(),
                fees.payoutFees(),
                fees.minerFees(head),
                head.surplus(),
                Amount.sum(ledger.coins().holdings(), Holding::income));
    }

    private static Map<String, GatewayFees> gateways(Ledger ledger, List<HostGateway> listed) {
        Map<String, GatewayFees> byHost = new TreeMap<>();
        for (int number = 0; number < listed.size(); number++) {
            HostGateway gateway = listed.get(number);
            ledger.tokens()
                    .state(number)
                    .ifPresent(state -> byHost.put(
                            gateway.host(),
                            new GatewayFees(
                                    gateway.contract(),
                                    state.mintFee(),
                                    state.burnFee(),
                                    state.takings().map(GatewayState.Takings::recipient),
                                    state.takings().map(GatewayState.Takings::total))));
        }
        return byHost;
    }
}
