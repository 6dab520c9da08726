package darknode.node.index;

import darknode.bridge.renvm.EventId;
import darknode.bridge.renvm.RenTransaction;
import darknode.node.member.Member;
import darknode.node.transfer.BurnProgress;
import darknode.node.transfer.MintProgress;
import darknode.node.transfer.Transfers;
import java.util.Optional;

/** A transfer as this node's ledgers show it now. */
public sealed interface Transfer extends Shown {
    /** Its canonical form for RenVM's clients, whose hash is the transfer's id. */
    RenTransaction transaction();

    record Mint(RenTransaction transaction, MintProgress progress) implements Transfer {}

    record Release(RenTransaction transaction, BurnProgress progress) implements Transfer {}

    /** Empty if the event is not on this node's chains. Call it in a turn. */
    static Optional<Transfer> of(EventId event, Member member, Catalogue catalogue) {
        Transfers transfers = member.transfers(event.asset());
        return switch (event) {
            case EventId.OfDeposit deposit ->
                transfers.deposit(deposit.outpoint()).map(found -> new Mint(RenTransaction.of(found.deposit()), found));
            case EventId.OfBurn burn ->
                transfers
                        .burn(burn.host(), burn.counter())
                        .map(found ->
                                new Release(RenTransaction.of(found.burn(), catalogue.origin(burn.asset())), found));
        };
    }
}
