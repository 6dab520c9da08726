package darknode.p2p.gossip;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Encoder;
import darknode.base.Hashes;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A set of ids as a Merkle trie with sixteen branches. Its shape depends only on the ids, so two nodes with the same
 * ids under a prefix have the same digest for it. Leaves are packed arrays: a million ids take about 45 MB.
 */
final class IdTree {
    /** A subtree with more ids than this is a branch. A full leaf is about the size of two branches on the wire. */
    static final int LEAF_SIZE = 32;

    static final Bytes32 EMPTY_DIGEST = new IdTree(0).digest();

    private final int depth;
    private byte[] leaf = new byte[0];
    private List<IdTree> branches = List.of();
    private int size;
    private @Nullable Bytes32 digest;

    IdTree() {
        this(0);
    }

    private IdTree(int depth) {
        this.depth = depth;
    }

    int size() {
        return size;
    }

    boolean isLeaf() {
        return branches.isEmpty();
    }

    boolean contains(Bytes32 id) {
        return isLeaf() ? search(id.toArray()) >= 0 : branchFor(id).contains(id);
    }

    boolean add(Bytes32 id) {
        if (!(isLeaf() ? insert(id.toArray()) : branchFor(id).add(id))) {
            return false;
        }
        size++;
        digest = null;
        if (isLeaf() && size > LEAF_SIZE) {
            split();
        }
        return true;
    }

    boolean remove(Bytes32 id) {
        if (!(isLeaf() ? delete(id.toArray()) : branchFor(id).remove(id))) {
            return false;
        }
        size--;
        digest = null;
        if (!isLeaf() && size <= LEAF_SIZE) {
            merge();
        }
        return true;
    }

    /** The part of the set under a prefix, for reading only. */
    IdTree under(Prefix prefix) {
        if (depth == prefix.length()) {
            return this;
        }
        if (!isLeaf()) {
            return branches.get(prefix.digits().get(depth)).under(prefix);
        }
        IdTree part = new IdTree(prefix.length());
        leafIds().stream().filter(prefix::covers).forEach(part::add);
        return part;
    }

    List<Bytes32> leafIds() {
        return IntStream.range(0, leaf.length / Bytes32.SIZE)
                .mapToObj(i -> new Bytes32(Bytes.of(leaf, i * Bytes32.SIZE, (i + 1) * Bytes32.SIZE)))
                .toList();
    }

    List<Bytes32> branchDigests() {
        return branches.stream().map(IdTree::digest).toList();
    }

    Bytes32 digest() {
        if (digest == null) {
            Encoder content = new Encoder().flag(isLeaf()).raw(Bytes.of(leaf));
            branchDigests().forEach(content::bytes32);
            digest = Hashes.sha256(content.toBytes());
        }
        return digest;
    }

    private IdTree branchFor(Bytes32 id) {
        return branches.get(Prefix.digitOf(id, depth));
    }

    private void split() {
        branches =
                Stream.generate(() -> new IdTree(depth + 1)).limit(Prefix.RADIX).toList();
        leafIds().forEach(id -> branchFor(id).add(id));
        leaf = new byte[0];
    }

    private void merge() {
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        branches.forEach(branch -> joined.writeBytes(branch.leaf));
        leaf = joined.toByteArray();
        branches = List.of();
    }

    private boolean insert(byte[] id) {
        int offset = ~search(id);
        if (offset < 0) {
            return false;
        }
        leaf = ByteBuffer.allocate(leaf.length + id.length)
                .put(leaf, 0, offset)
                .put(id)
                .put(leaf, offset, leaf.length - offset)
                .array();
        return true;
    }

    private boolean delete(byte[] id) {
        int offset = search(id);
        if (offset < 0) {
            return false;
        }
        leaf = ByteBuffer.allocate(leaf.length - id.length)
                .put(leaf, 0, offset)
                .put(leaf, offset + id.length, leaf.length - offset - id.length)
                .array();
        return true;
    }

    /** The id's offset in the sorted leaf, or the complement of the offset where it belongs. */
    private int search(byte[] id) {
        for (int offset = 0; offset < leaf.length; offset += id.length) {
            int order = Arrays.compareUnsigned(leaf, offset, offset + id.length, id, 0, id.length);
            if (order >= 0) {
                return order == 0 ? offset : ~offset;
            }
        }
        return ~leaf.length;
    }
}
