package darknode.node.ledger;

import darknode.base.Amount;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.bridge.vault.Head;
import darknode.chains.BlockRef;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The coin's chain as of its newest final block.
 *
 * @param subsidies what blocks of the last day took from the surplus
 */
record Settled(BlockRef block, Optional<Head> head, List<Subsidy> subsidies) {
    private static final Duration DAY = Duration.ofDays(1);

    static Settled after(Optional<Settled> before, Sighting next) {
        Instant dayAgo = next.block().time().minus(DAY);
        List<Subsidy> subsidies = Stream.concat(
                        before.stream().flatMap(settled -> settled.subsidies.stream()),
                        Stream.of(new Subsidy(next.block().time(), next.subsidy())))
                .filter(subsidy -> !subsidy.amount().isZero() && subsidy.time().isAfter(dayAgo))
                .toList();
        return new Settled(next.block(), next.head(), subsidies);
    }

    static Settled read(Decoder in) {
        return new Settled(
                BlockRef.read(in),
                in.optional(Head::read),
                in.list(in.remaining(), item -> new Subsidy(item.time(), item.amount())));
    }

    void write(Encoder out) {
        out.value(block, BlockRef::write)
                .optional(head, Head::write)
                .list(subsidies, (subsidy, list) -> list.time(subsidy.time()).amount(subsidy.amount()));
    }

    record Subsidy(Instant time, Amount amount) {}
}
