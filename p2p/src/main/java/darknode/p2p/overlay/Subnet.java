package darknode.p2p.overlay;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;

/** A set of peers with constant-time changes, from which a sample costs as many steps as it has peers. */
public final class Subnet<T> {
    private final List<T> peers = new ArrayList<>();
    private final Map<T, Integer> positions = new HashMap<>();
    private final RandomGenerator random;

    public Subnet(RandomGenerator random) {
        this.random = random;
    }

    public void add(T peer) {
        if (positions.putIfAbsent(peer, peers.size()) == null) {
            peers.add(peer);
        }
    }

    public void remove(T peer) {
        Integer position = positions.get(peer);
        if (position != null) {
            swap(position, peers.size() - 1);
            positions.remove(peers.removeLast());
        }
    }

    public boolean isEmpty() {
        return peers.isEmpty();
    }

    /** Up to {@code count} different peers, each equally likely: the first steps of a Fisher-Yates shuffle. */
    public List<T> sample(int count) {
        int size = Math.min(count, peers.size());
        for (int i = 0; i < size; i++) {
            swap(i, random.nextInt(i, peers.size()));
        }
        return List.copyOf(peers.subList(0, size));
    }

    private void swap(int first, int second) {
        Collections.swap(peers, first, second);
        positions.put(peers.get(first), first);
        positions.put(peers.get(second), second);
    }
}
