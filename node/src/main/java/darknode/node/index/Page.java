package darknode.node.index;

import darknode.node.member.Member;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Some of a topic's transfers, newest first.
 *
 * @param unmined on the first page only
 * @param next where the following page starts
 */
public record Page(List<Unmined> unmined, List<Shown> mined, Optional<Long> next) {
    public static final long FIRST = Long.MAX_VALUE;

    /** Call it in a turn. A page may be short when a reorganisation took some of its transfers away. */
    public static Page of(Topic topic, long from, int limit, TransferIndex index, Member member) {
        return of(List.of(topic), from, limit, index, member);
    }

    /** The transfers under any of some topics, each once. */
    public static Page of(List<Topic> topics, long from, int limit, TransferIndex index, Member member) {
        List<Listing> listings = topics.stream()
                .flatMap(topic -> index.list(topic, from, limit + 1).stream())
                .distinct()
                .sorted(Comparator.comparingLong(Listing::number).reversed())
                .toList();
        List<Unmined> unmined = from != FIRST
                ? List.of()
                : topics.stream()
                        .flatMap(index::unmined)
                        .distinct()
                        .filter(deposit -> member.books(deposit.gateway().asset())
                                .ledger()
                                .deposit(deposit.outpoint())
                                .isEmpty())
                        .limit(limit)
                        .toList();
        return new Page(
                unmined,
                listings.stream()
                        .limit(limit)
                        .flatMap(listing -> Shown.of(listing.event(), member, index.catalogue()).stream())
                        .toList(),
                listings.stream().skip(limit).findFirst().map(Listing::number));
    }
}
