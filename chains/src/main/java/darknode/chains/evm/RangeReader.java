package darknode.chains.evm;

import darknode.chains.ChainException;
import darknode.chains.account.Account;
import darknode.chains.account.ContractChain;
import darknode.chains.account.Header;
import darknode.chains.host.BurnEvent;
import darknode.chains.host.GatewayCursor;
import darknode.chains.host.GatewayEvents;
import darknode.chains.host.GatewayState;
import darknode.chains.host.MintEvent;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Gathers a gateway's events from one range of final blocks. They must carry exactly the counters that the gateway says
 * belong in the range.
 */
final class RangeReader {
    /** Lets a query point at a few transactions in vain, such as the owner's, but not at any number. */
    private static final int MAX_VAIN_LOOKUPS = 200;

    private final FinalLogs logs;
    private final GatewayCursor start;
    private final Header last;
    private final EventCounts expected;

    private final NavigableMap<Long, BurnEvent> burns = new TreeMap<>();
    private final NavigableMap<Long, MintEvent> mints = new TreeMap<>();

    RangeReader(ContractChain chain, Account gateway, GatewayCursor start, Header last, EventCounts expected) {
        this.logs = new FinalLogs(chain, gateway, start.next(), last);
        this.start = start;
        this.last = last;
        this.expected = expected;
    }

    /** The range's events, with {@code state} passed through. */
    GatewayEvents read(Optional<GatewayState> state) {
        long missing = expected.since(EventCounts.before(start));
        if (missing > 0) {
            logs.transactions().stream()
                    .limit(missing + MAX_VAIN_LOOKUPS)
                    .forEach(transaction -> logs.of(transaction).ifPresent(this::gather));
        }
        return new GatewayEvents(
                complete(burns, start.burns(), expected.burns(), "burn"),
                complete(mints, start.mints(), expected.mints(), "mint"),
                new GatewayCursor(last.height().next(), last.hash(), expected.burns(), expected.mints()),
                state);
    }

    private void gather(FinalLogs.Logged logged) {
        List<GatewayLog> decoded = logged.logs().stream()
                .flatMap(log -> GatewayLog.decode(log).stream())
                .toList();
        for (GatewayLog log : decoded) {
            if (log instanceof GatewayLog.Minted minted) {
                add(mints, minted.counter(), minted.event());
            } else if (log instanceof GatewayLog.Burned burn) {
                add(burns, burn.counter(), logged.event(burn, Optional.of(refundAddress(burn, decoded))));
            }
        }
    }

    /** A gateway that counts its events always logs one, so its absence is the endpoint's fault. */
    private static Account refundAddress(GatewayLog.Burned burn, List<GatewayLog> logs) {
        for (GatewayLog log : logs) {
            if (log instanceof GatewayLog.RefundAddress refund && refund.burnCounter() == burn.counter()) {
                return refund.account();
            }
        }
        throw new ChainException("the endpoint left out the refund address of burn " + burn.counter());
    }

    static <T> void add(Map<Long, T> events, long counter, T event) {
        if (events.put(counter, event) != null) {
            throw new ChainException("the endpoint reported two events with the counter " + counter);
        }
    }

    static <T> List<T> complete(NavigableMap<Long, T> events, long from, long until, String kind) {
        for (long counter = from; counter < until; counter++) {
            if (!events.containsKey(counter)) {
                throw new ChainException("the endpoint left out " + kind + " " + counter);
            }
        }
        if (events.size() != until - from) {
            throw new ChainException("the endpoint reported a " + kind + " that the gateway does not count");
        }
        return List.copyOf(events.values());
    }
}
