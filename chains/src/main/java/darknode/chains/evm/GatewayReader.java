package darknode.chains.evm;

import darknode.base.Amount;
import darknode.base.DecodeException;
import darknode.base.Height;
import darknode.chains.ChainException;
import darknode.chains.account.Account;
import darknode.chains.account.ContractChain;
import darknode.chains.account.Header;
import darknode.chains.account.Reverted;
import darknode.chains.host.Finality;
import darknode.chains.host.GatewayCursor;
import darknode.chains.host.GatewayEvents;
import darknode.chains.host.GatewayState;
import java.util.Optional;
import java.util.function.LongFunction;

/**
 * Advances a gateway's cursor by one range of final blocks. Contract state is read only at the newest final block,
 * where the gateway can count the events up to any earlier one; so no archive node is needed.
 */
final class GatewayReader {
    /** Each event costs a receipt and a header, so this bounds a read's time. One block is never split. */
    static final int MAX_EVENTS = 200;

    /** Enough halvings to get under most providers' limits at once; the next read goes on from there. */
    private static final int ATTEMPTS = 4;

    private final Finality finality;
    private final LogRange range;

    private record Snapshot(Header header, EventCounts counts, GatewayState state) {}

    GatewayReader(Finality finality, int maxLogRange) {
        this.finality = finality;
        this.range = new LogRange(maxLogRange);
    }

    GatewayEvents read(ContractChain chain, Account gateway, GatewayCursor cursor) {
        Header newest = finality.newest(chain);
        if (cursor.next().since(newest.height()) > 1) {
            throw new ChainException(
                    "the newest final block is " + newest.height() + ", but reading goes on from " + cursor.next());
        }
        Ancestry.check(chain, cursor, newest);
        Contract contract = new Contract(chain, gateway);
        long unread = newest.height().since(cursor.next()) + 1;
        Snapshot snapshot;
        try {
            snapshot = contract.readAt(newest.height(), in -> snapshot(newest, in), "snapshot()");
        } catch (Reverted refusal) {
            // One of ours refuses too, while the token that it locks reports no balance.
            if (countsEvents(contract, newest)) {
                throw refusal;
            }
            return inRange(unread, new OriginalGatewayReader(contract, cursor, newest)::read);
        }
        if (snapshot.counts().since(EventCounts.before(cursor)) == 0 || unread == 0) {
            return readBlocks(contract, cursor, snapshot, unread);
        }
        return inRange(unread, blocks -> readBlocks(contract, cursor, snapshot, blocks));
    }

    private static boolean countsEvents(Contract gateway, Header newest) {
        try {
            gateway.readAt(newest.height(), EventCounts::read, "countEvents(uint256)", newest.height());
            return true;
        } catch (Reverted noSuchFunction) {
            return false;
        }
    }

    /** Reads as many of the unread blocks as the endpoint lets one query cover. */
    private GatewayEvents inRange(long unread, LongFunction<GatewayEvents> reading) {
        for (int attempt = 1; ; attempt++) {
            long blocks = Math.min(unread, range.blocks());
            try {
                GatewayEvents events = reading.apply(blocks);
                range.succeeded();
                return events;
            } catch (ChainException e) {
                range.failedWith(blocks);
                if (attempt == ATTEMPTS) {
                    throw e;
                }
            }
        }
    }

    private static Snapshot snapshot(Header header, AbiReader in) {
        return new Snapshot(
                header,
                EventCounts.read(in),
                new GatewayState(
                        header.block(),
                        in.amount(),
                        in.account(),
                        in.number(Amount.BASIS_POINTS),
                        in.number(Amount.BASIS_POINTS),
                        Optional.of(new GatewayState.Takings(in.account(), in.amount()))));
    }

    private static GatewayEvents readBlocks(Contract gateway, GatewayCursor cursor, Snapshot snapshot, long blocks) {
        Height newest = snapshot.header().height();
        Height last = cursor.next().plus(blocks - 1);
        boolean reachesNewest = last.equals(newest);
        EventCounts counts = reachesNewest
                ? snapshot.counts()
                : gateway.readAt(newest, EventCounts::read, "countEvents(uint256)", last);
        if (counts.since(EventCounts.before(cursor)) > MAX_EVENTS && blocks > 1) {
            return readBlocks(gateway, cursor, snapshot, blocks / 2);
        }
        Header header = Ancestry.settled(gateway.chain(), last, snapshot.header());
        try {
            return new RangeReader(gateway.chain(), gateway.address(), cursor, header, counts)
                    .read(reachesNewest ? Optional.of(snapshot.state()) : Optional.empty());
        } catch (DecodeException e) {
            throw new ChainException("the endpoint reported a malformed event: " + e.getMessage(), e);
        }
    }
}
