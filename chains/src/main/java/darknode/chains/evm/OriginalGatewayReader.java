package darknode.chains.evm;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Height;
import darknode.chains.ChainException;
import darknode.chains.account.Account;
import darknode.chains.account.Header;
import darknode.chains.account.Log;
import darknode.chains.host.BurnEvent;
import darknode.chains.host.GatewayCursor;
import darknode.chains.host.GatewayEvents;
import darknode.chains.host.GatewayState;
import darknode.chains.host.MintEvent;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Reads RenVM's MintGatewayV3. It counts burns but not mints, so the change in the token's supply is what shows that no
 * mint was left out. That takes the state at both ends of a range, which only an archive node keeps for long.
 */
final class OriginalGatewayReader {
    private final Contract gateway;
    private final GatewayCursor cursor;
    private final Header newest;

    private record Tally(long burns, Amount supply) {}

    OriginalGatewayReader(Contract gateway, GatewayCursor cursor, Header newest) {
        this.gateway = gateway;
        this.cursor = cursor;
        this.newest = newest;
    }

    GatewayEvents read(long blocks) {
        Height end = cursor.next().plus(blocks - 1);
        Header last = Ancestry.settled(gateway.chain(), end, newest);
        Tally before = cursor.previousHash().equals(Bytes32.ZERO)
                ? new Tally(0, Amount.ZERO)
                : tallyAt(cursor.next().plus(-1));
        Tally after = tallyAt(end);
        FinalLogs logs = new FinalLogs(gateway.chain(), gateway.address(), cursor.next(), last);
        List<Bytes32> transactions = after.equals(before) ? List.of() : logs.transactions();
        if (transactions.size() > GatewayReader.MAX_EVENTS && blocks > 1) {
            return read(blocks / 2);
        }
        List<FinalLogs.Logged> logged = transactions.stream()
                .flatMap(transaction -> logs.of(transaction).stream())
                .toList();
        try {
            return events(logged, before, after, last);
        } catch (DecodeException e) {
            throw new ChainException("the endpoint reported a malformed event: " + e.getMessage(), e);
        }
    }

    private GatewayEvents events(List<FinalLogs.Logged> logged, Tally before, Tally after, Header last) {
        List<BurnEvent> burns = RangeReader.complete(burnsIn(logged), cursor.burns(), after.burns(), "burn");
        List<MintEvent.Claim> mints = logged.stream()
                .flatMap(each -> each.logs().stream())
                .flatMap(log -> mint(log).stream())
                .toList();
        Amount minted = Amount.sum(mints, MintEvent.Claim::amount);
        if (!before.supply().plus(minted).equals(after.supply().plus(Amount.sum(burns, BurnEvent::amount)))) {
            throw new ChainException("the gateway's events do not add up to the change in its token's supply");
        }
        return new GatewayEvents(
                burns,
                List.copyOf(mints),
                new GatewayCursor(last.height().next(), last.hash(), after.burns(), cursor.mints() + mints.size()),
                last.equals(newest)
                        ? Optional.of(new GatewayState(last.block(), after.supply(), authority(), 0, 0))
                        : Optional.empty());
    }

    private static NavigableMap<Long, BurnEvent> burnsIn(List<FinalLogs.Logged> logged) {
        NavigableMap<Long, BurnEvent> burns = new TreeMap<>();
        for (FinalLogs.Logged each : logged) {
            each.logs().stream()
                    .flatMap(log -> burn(log).stream())
                    .forEach(burn -> RangeReader.add(burns, burn.counter(), each.event(burn, Optional.empty())));
        }
        return burns;
    }

    private static Optional<GatewayLog.Burned> burn(Log log) {
        boolean plain = is(log, GatewayLog.BURN);
        if (!plain && !is(log, GatewayLog.BURN_TO_CHAIN)) {
            return Optional.empty();
        }
        long counter = topic(log, 1).number();
        AbiReader data = new AbiReader(log.data());
        Bytes to = data.bytes();
        Bytes chain = plain ? Bytes.EMPTY : data.bytes();
        Bytes payload = plain ? Bytes.EMPTY : data.bytes();
        // This gateway bounds nothing. A burn that is too large to store is kept with no recipient, and so is held.
        return Optional.of(
                GatewayLog.Burned.fits(to, chain, payload)
                        ? new GatewayLog.Burned(counter, to, chain, payload, data.amount())
                        : new GatewayLog.Burned(counter, Bytes.EMPTY, Bytes.EMPTY, Bytes.EMPTY, data.amount()));
    }

    private static Optional<MintEvent.Claim> mint(Log log) {
        return Optional.of(log)
                .filter(found -> is(found, GatewayLog.MINT))
                .map(found -> new MintEvent.Claim(
                        found.transaction(),
                        topic(found, 3).word(),
                        topic(found, 1).account(),
                        new AbiReader(found.data()).amount()));
    }

    private static boolean is(Log log, Bytes32 event) {
        return !log.topics().isEmpty() && log.topics().getFirst().equals(event);
    }

    private static AbiReader topic(Log log, int index) {
        return new AbiReader(
                index < log.topics().size() ? log.topics().get(index).bytes() : Bytes.EMPTY);
    }

    private Tally tallyAt(Height height) {
        return new Tally(
                gateway.readAt(height, AbiReader::number, "getEventNonce()"),
                linked(height, "getToken()").readAt(height, AbiReader::amount, "totalSupply()"));
    }

    private Account authority() {
        return linked(newest.height(), "getSignatureVerifier()")
                .readAt(newest.height(), AbiReader::account, "getMintAuthority()");
    }

    private Contract linked(Height height, String getter) {
        return new Contract(gateway.chain(), gateway.readAt(height, AbiReader::account, getter));
    }
}
