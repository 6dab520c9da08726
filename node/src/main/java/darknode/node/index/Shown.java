package darknode.node.index;

import darknode.bridge.mint.Stray;
import darknode.bridge.renvm.EventId;
import darknode.chains.utxo.Outpoint;
import darknode.node.member.Member;
import java.util.Optional;

/** What a listing leads to: a transfer, or a payment that was meant as one. */
public sealed interface Shown permits Transfer, Shown.Malformed {
    record Malformed(Stray stray) implements Shown {}

    /** Empty if the event is not on this node's chains. Call it in a turn. */
    static Optional<Shown> of(EventId event, Member member, Catalogue catalogue) {
        return Transfer.of(event, member, catalogue)
                .map(Shown.class::cast)
                .or(() -> event instanceof EventId.OfDeposit(String asset, Outpoint outpoint)
                        ? member.transfers(asset).stray(outpoint).map(Malformed::new)
                        : Optional.empty());
    }
}
