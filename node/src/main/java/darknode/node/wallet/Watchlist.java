package darknode.node.wallet;

import darknode.base.Bytes;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The scripts to look for: on each branch, all up to the last used one, and so many more. */
final class Watchlist {
    private final Keychain keys;
    private final int lookahead;
    private final Map<Bytes, KeyPath> paths = new HashMap<>();
    /** By each branch's first path. */
    private final Map<KeyPath, Integer> lengths = new HashMap<>();

    Watchlist(Keychain keys, int lookahead) {
        this.keys = keys;
        this.lookahead = lookahead;
        for (Purpose purpose : keys.coin().purposes()) {
            extend(new KeyPath(purpose, KeyPath.Branch.RECEIVE, 0), lookahead);
            extend(new KeyPath(purpose, KeyPath.Branch.CHANGE, 0), lookahead);
        }
    }

    Optional<KeyPath> pathOf(Bytes script) {
        return Optional.ofNullable(paths.get(script));
    }

    void lookBeyond(KeyPath used) {
        extend(used.at(0), used.index() + 1 + lookahead);
    }

    private void extend(KeyPath branch, int length) {
        for (int index = lengths.getOrDefault(branch, 0); index < length; index++) {
            paths.put(keys.script(branch.at(index)), branch.at(index));
        }
        lengths.merge(branch, length, Math::max);
    }
}
