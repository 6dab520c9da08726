package darknode.node.simulation.check;

import darknode.base.Bytes32;
import darknode.bridge.renvm.RenHashes;
import darknode.chains.account.Account;
import darknode.chains.host.BurnEvent;
import darknode.chains.utxo.Output;
import darknode.node.simulation.chain.Claim;
import darknode.node.simulation.chain.SimulatedGateway;
import java.math.BigInteger;
import java.util.Optional;

/** A burn or a lock, and what its user is owed for it. */
public record Burned(SimulatedGateway gateway, BurnEvent event, Due due) {
    public sealed interface Due {
        /** No two burns pay the same script. */
        record Payout(Output output) implements Due {}

        record Move(SimulatedGateway destination, Account to) implements Due {}

        record Refund() implements Due {}
    }

    /** The one output that it earns, if it is a payout. */
    public Optional<Output> earns() {
        return due instanceof Due.Payout(Output output) ? Optional.of(output) : Optional.empty();
    }

    /** What a recipient would hand to another host's gateway. */
    public Claim claimBy(Account recipient) {
        return new Claim(recipient, event.amount(), event.payload(), nHash());
    }

    public Bytes32 nHash() {
        return RenHashes.nHash(
                Bytes32.of(BigInteger.valueOf(event.counter())),
                event.transaction().bytes(),
                0);
    }

    public boolean isRefunded() {
        return gateway.isRefunded(event.counter());
    }

    /** Whether it is a move that has been claimed. */
    public boolean hasArrived() {
        return due instanceof Due.Move move && move.destination().isMinted(nHash());
    }

    @Override
    public String toString() {
        return gateway.asset() + " burn " + event.counter() + " on "
                + gateway.host().name();
    }
}
