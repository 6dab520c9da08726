package darknode.chains.bitcoincash;

import darknode.base.Bytes;
import darknode.base.DecodeException;
import darknode.chains.bitcoin.WireWriter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The CashAddr spelling of a type and a hash: Bech32's alphabet, with a checksum of 40 bits. */
record CashAddr(int type, Bytes hash) {
    private static final String ALPHABET = "qpzry9x8gf2tvdw0s3jn54khce6mua7l";
    private static final List<Integer> HASH_SIZES = List.of(20, 24, 28, 32, 40, 48, 56, 64);
    private static final List<Long> GENERATORS =
            List.of(0x98f2bc8e61L, 0x79b76d99e2L, 0xf33e5fb3c4L, 0xae2eabe2a8L, 0x1e4f43e470L);
    private static final int TYPE_SHIFT = 3;
    private static final int GROUP_BITS = 5;
    private static final int GROUP_MASK = 0x1f;
    private static final int CHECKSUM_GROUPS = 8;
    private static final int TOP_GROUP_SHIFT = GROUP_BITS * (CHECKSUM_GROUPS - 1);

    /** Whether the part after the colon, in lower case, has the right checksum for a prefix. */
    static boolean belongsTo(String prefix, String payload) {
        return payload.length() > CHECKSUM_GROUPS && checksum(prefix, groupsOf(payload)) == 0;
    }

    static CashAddr decode(String prefix, String payload) {
        if (!belongsTo(prefix, payload)) {
            throw new DecodeException("the address has a wrong checksum");
        }
        int[] groups = groupsOf(payload.substring(0, payload.length() - CHECKSUM_GROUPS));
        int[] bytes = regroup(groups, GROUP_BITS, Byte.SIZE, groups.length * GROUP_BITS / Byte.SIZE);
        if (bytes.length == 0 || bytes.length != 1 + HASH_SIZES.get(bytes[0] % HASH_SIZES.size())) {
            throw new DecodeException("the address has a wrong length");
        }
        WireWriter hash = new WireWriter();
        Arrays.stream(bytes).skip(1).forEach(hash::int8);
        CashAddr address = new CashAddr(bytes[0] >> TYPE_SHIFT, hash.toBytes());
        if (!address.encode(prefix).equals(prefix + ":" + payload)) {
            throw new DecodeException("the address has stray bits at its end");
        }
        return address;
    }

    String encode(String prefix) {
        int[] bytes = IntStream.concat(
                        IntStream.of(type << TYPE_SHIFT | HASH_SIZES.indexOf(hash.size())),
                        IntStream.range(0, hash.size()).map(hash::get))
                .toArray();
        int length = Math.ceilDiv(bytes.length * Byte.SIZE, GROUP_BITS);
        int[] groups = Arrays.copyOf(regroup(bytes, Byte.SIZE, GROUP_BITS, length), length + CHECKSUM_GROUPS);
        long checksum = checksum(prefix, groups);
        for (int i = 0; i < CHECKSUM_GROUPS; i++) {
            groups[length + i] = (int) (checksum >> (TOP_GROUP_SHIFT - GROUP_BITS * i)) & GROUP_MASK;
        }
        StringBuilder text = new StringBuilder(prefix).append(':');
        Arrays.stream(groups).forEach(group -> text.append(ALPHABET.charAt(group)));
        return text.toString();
    }

    /** What RenJS hashes: the version byte without its size bits, and the hash. */
    Bytes decoded() {
        return new WireWriter().int8(type << TYPE_SHIFT).raw(hash).toBytes();
    }

    private static int[] groupsOf(String payload) {
        int[] groups = payload.chars().map(ALPHABET::indexOf).toArray();
        if (Arrays.stream(groups).anyMatch(group -> group < 0)) {
            throw new DecodeException("the address has a wrong character");
        }
        return groups;
    }

    /** The same bits in this many groups of another width, cut short or filled up with zeros. */
    private static int[] regroup(int[] groups, int from, int to, int count) {
        int[] regrouped = new int[count];
        for (int bit = 0; bit < Math.min(groups.length * from, count * to); bit++) {
            int value = (groups[bit / from] >> (from - 1 - bit % from)) & 1;
            regrouped[bit / to] |= value << (to - 1 - bit % to);
        }
        return regrouped;
    }

    private static long checksum(String prefix, int[] groups) {
        long state = 1;
        // The colon counts as a zero.
        IntStream head = (prefix + "\0").chars().map(letter -> letter & GROUP_MASK);
        for (int group : IntStream.concat(head, Arrays.stream(groups)).toArray()) {
            long top = state >> TOP_GROUP_SHIFT;
            state = ((state ^ (top << TOP_GROUP_SHIFT)) << GROUP_BITS) ^ group;
            for (int bit = 0; bit < GROUP_BITS; bit++) {
                state ^= ((top >> bit) & 1) * GENERATORS.get(bit);
            }
        }
        return state ^ 1;
    }
}
