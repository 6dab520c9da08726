package darknode.contracts;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.base.Bytes32;
import darknode.chains.ChainException;
import darknode.chains.account.Account;
import darknode.chains.host.BurnEvent;
import darknode.chains.host.FinalityViolation;
import darknode.chains.host.GatewayCursor;
import darknode.chains.host.GatewayEvents;
import darknode.chains.host.GatewayState;
import darknode.chains.host.HostNode;
import darknode.chains.host.MintEvent;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;

/** Reads a gateway as a node would: from a cursor, keeping what it gets and trying again after an error. */
final class Follower {
    private static final int MAX_READS = 500;

    private final Account gateway;
    final List<BurnEvent> burns = new ArrayList<>();
    final List<MintEvent> mints = new ArrayList<>();
    final List<String> errors = new ArrayList<>();
    GatewayCursor cursor;

    Follower(TestHost host) {
        this(host.gateway.address(), host.start());
    }

    Follower(Account gateway, GatewayCursor start) {
        this.gateway = gateway;
        this.cursor = start;
    }

    Optional<GatewayState> readOnce(HostNode node) {
        try {
            GatewayEvents events = node.events(gateway, cursor);
            burns.addAll(events.burns());
            mints.addAll(events.mints());
            cursor = events.cursor();
            assertThat(cursor.burns()).isEqualTo(burns.size());
            assertThat(cursor.mints()).isEqualTo(mints.size());
            return events.state();
        } catch (FinalityViolation e) {
            throw e;
        } catch (ChainException e) {
            errors.add(e.getMessage());
            return Optional.empty();
        }
    }

    GatewayState catchUp(HostNode node) {
        for (int i = 0; i < MAX_READS; i++) {
            Optional<GatewayState> state = readOnce(node);
            if (state.isPresent()) {
                return state.get();
            }
        }
        throw new AssertionError("never caught up: " + new LinkedHashSet<>(errors));
    }

    List<Bytes32> burnTransactions() {
        return burns.stream().map(BurnEvent::transaction).toList();
    }
}
