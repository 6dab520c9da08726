package darknode.node.follow;

import darknode.base.Height;
import darknode.base.curve.PublicKey;
import darknode.bridge.mint.DepositHint;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.SequencedSet;
import java.util.Set;
import java.util.function.Predicate;

/** Hints that wait to be looked up. Sources take turns, so one that invents hints crowds out only its own. */
final class Hints {
    // Hints are repeated until they are needed no more, so dropping some only delays them.
    private static final int MAX_PER_SOURCE = 256;

    /** Each member is a source, and all that is learned in other ways is one more. */
    private final SequencedMap<Optional<PublicKey>, SequencedSet<DepositHint>> bySource = new LinkedHashMap<>();

    void add(Optional<PublicKey> source, DepositHint hint) {
        SequencedSet<DepositHint> own = bySource.computeIfAbsent(source, _ -> new LinkedHashSet<>());
        own.add(hint);
        if (own.size() > MAX_PER_SOURCE) {
            own.removeFirst();
        }
    }

    /** Takes every hint for one block: that of the next source's oldest hint that can be looked up. */
    List<DepositHint> takeBlock(Predicate<Height> isRead) {
        for (int turns = bySource.size(); turns > 0; turns--) {
            Map.Entry<Optional<PublicKey>, SequencedSet<DepositHint>> next = bySource.pollFirstEntry();
            bySource.put(next.getKey(), next.getValue());
            Optional<Height> height = next.getValue().stream()
                    .map(DepositHint::height)
                    .filter(isRead)
                    .findFirst();
            if (height.isPresent()) {
                return takeAt(height.get());
            }
        }
        return List.of();
    }

    private List<DepositHint> takeAt(Height height) {
        List<DepositHint> taken = bySource.values().stream()
                .flatMap(Set::stream)
                .filter(hint -> hint.height().equals(height))
                .distinct()
                .toList();
        bySource.values().forEach(own -> own.removeIf(hint -> hint.height().equals(height)));
        return taken;
    }
}
