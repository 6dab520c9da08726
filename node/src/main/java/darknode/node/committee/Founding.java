package darknode.node.committee;

import darknode.bridge.mint.Receipt;
import darknode.contracts.Act;
import darknode.contracts.RegistryState;
import darknode.node.asset.AssetDesk;
import darknode.node.asset.CoinBooks;
import darknode.node.ledger.Holding;
import darknode.node.network.Charter;
import darknode.node.network.Registry;
import darknode.node.signing.Keyholder;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** The steps of founding a network that this member agrees to and that the registry still lacks. */
final class Founding {
    private static final Comparator<Receipt> OLDEST_FIRST = Comparator.comparing(
                    (Receipt receipt) -> receipt.block().height())
            .thenComparing(receipt -> receipt.outpoint().txid())
            .thenComparingInt(receipt -> receipt.outpoint().index());

    private final Charter charter;
    private final Keyholder keyholder;
    private final Collection<AssetDesk> desks;

    Founding(Charter charter, Keyholder keyholder, Collection<AssetDesk> desks) {
        this.charter = charter;
        this.keyholder = keyholder;
        this.desks = desks;
    }

    List<Act> acts(RegistryState state) {
        List<Act> acts = new ArrayList<>();
        if (state.epoch() == 0) {
            acts.addAll(keyholder.provenEpochs());
        }
        if (state.schedules().isEmpty()) {
            acts.add(new Act.Schedule(Registry.FIRST_EPOCH, 0, charter.firstSchedule()));
        }
        for (AssetDesk desk : desks) {
            String asset = desk.books().asset();
            if (keyholder.hasShare() && !state.heads().containsKey(asset)) {
                desk.books()
                        .coin()
                        .flatMap(Founding::firstHead)
                        .ifPresent(head -> acts.add(new Act.Head(
                                state.epoch(),
                                asset,
                                head.outpoint(),
                                head.block().height())));
            }
        }
        return acts;
    }

    /** The oldest final donation that is large enough, so that every member picks the same one unprompted. */
    private static Optional<Receipt> firstHead(CoinBooks books) {
        return books.ledger().coins().holdings().stream()
                .filter(Predicate.not(Holding::isDeposit))
                .map(Holding::receipt)
                .filter(receipt -> !receipt.coinbase()
                        && books.isFinal(receipt)
                        && !receipt.amount().isBelow(books.chain().reserve()))
                .min(OLDEST_FIRST);
    }
}
