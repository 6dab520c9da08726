package darknode.chains.zcash;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.chains.bitcoin.WireReader;
import java.util.List;
import java.util.stream.Stream;

/**
 * Reads the shielded parts of a transaction of version 5 or 6, for the hashes that its id covers. Version 6 adds the
 * Ironwood pool, in Orchard's encoding, and leaves anchors out of the id.
 */
final class ShieldedParts {
    private static final int PROOF_SIZE = 192;
    private static final int SIGNATURE_SIZE = 64;

    private static final int SPEND_SIZE = 96;
    private static final Field SPEND_VALUE = new Field(0, 32);
    private static final Field SPEND_NULLIFIER = new Field(32, 64);
    private static final Field SPEND_KEY = new Field(64, SPEND_SIZE);

    // A note is its commitment, an ephemeral key and the first 52 bytes of its ciphertext. The memo follows it.
    private static final int OUTPUT_SIZE = 756;
    private static final Field OUTPUT_VALUE = new Field(0, 32);
    private static final Field OUTPUT_NOTE = new Field(32, 148);
    private static final Field OUTPUT_MEMO = new Field(148, 660);
    private static final Field OUTPUT_REST = new Field(660, OUTPUT_SIZE);

    private static final int ACTION_SIZE = 820;
    private static final Field ACTION_VALUE = new Field(0, 32);
    private static final Field ACTION_NULLIFIER = new Field(32, 64);
    private static final Field ACTION_KEY = new Field(64, 96);
    private static final Field ACTION_NOTE = new Field(96, 212);
    private static final Field ACTION_MEMO = new Field(212, 724);
    private static final Field ACTION_REST = new Field(724, ACTION_SIZE);

    private static final Labels ORCHARD_V5 =
            new Labels("ZTxIdOrchardHash", "ZTxIdOrcActCHash", "ZTxIdOrcActMHash", "ZTxIdOrcActNHash");
    private static final Labels ORCHARD_V6 =
            new Labels("ZTxIdOrchardH_v6", ORCHARD_V5.compact(), ORCHARD_V5.memos(), ORCHARD_V5.rest());
    private static final Labels IRONWOOD =
            new Labels("ZTxIdIronwd_H_v6", "ZTxIdIrnActCH_v6", "ZTxIdIrnActMH_v6", "ZTxIdIrnActNH_v6");

    private final WireReader in;
    private final boolean v5;

    private record Field(int from, int to) {
        Bytes of(Bytes item) {
            return item.slice(from, to);
        }
    }

    private record Labels(String whole, String compact, String memos, String rest) {}

    private ShieldedParts(WireReader in, boolean v5) {
        this.in = in;
        this.v5 = v5;
    }

    static Bytes readHashes(Version version, WireReader in) {
        ShieldedParts parts = new ShieldedParts(in, version == Version.V5);
        return parts.v5
                ? Bytes.concat(parts.readSapling(), parts.readActions(ORCHARD_V5))
                : Bytes.concat(parts.readSapling(), parts.readActions(ORCHARD_V6), parts.readActions(IRONWOOD));
    }

    private Bytes readSapling() {
        String label = "ZTxIdSaplingHash";
        List<Bytes> spends = in.items(SPEND_SIZE);
        List<Bytes> outputs = in.items(OUTPUT_SIZE);
        if (spends.isEmpty() && outputs.isEmpty()) {
            return Blake.of(label);
        }
        Bytes balance = in.bytes(Long.BYTES);
        Bytes anchor = spends.isEmpty() ? Bytes.EMPTY : readAnchor();
        spends.forEach(_ -> in.skip(PROOF_SIZE + SIGNATURE_SIZE));
        in.skip(outputs.size() * PROOF_SIZE + SIGNATURE_SIZE);
        return Blake.of(label, spendsHash(spends, anchor), outputsHash(outputs), balance);
    }

    private Bytes spendsHash(List<Bytes> spends, Bytes anchor) {
        String label = "ZTxIdSSpendsHash";
        if (spends.isEmpty()) {
            return Blake.of(label);
        }
        return Blake.of(
                label,
                hash("ZTxIdSSpendCHash", spends, SPEND_NULLIFIER),
                Blake.ofEach(
                        v5 ? "ZTxIdSSpendNHash" : "ZTxIdSSpendNH_v6",
                        spends,
                        (out, spend) ->
                                out.raw(SPEND_VALUE.of(spend)).raw(anchor).raw(SPEND_KEY.of(spend))));
    }

    private static Bytes outputsHash(List<Bytes> outputs) {
        String label = "ZTxIdSOutputHash";
        if (outputs.isEmpty()) {
            return Blake.of(label);
        }
        return Blake.of(
                label,
                hash("ZTxIdSOutC__Hash", outputs, OUTPUT_NOTE),
                hash("ZTxIdSOutM__Hash", outputs, OUTPUT_MEMO),
                hash("ZTxIdSOutN__Hash", outputs, OUTPUT_VALUE, OUTPUT_REST));
    }

    private Bytes readActions(Labels labels) {
        List<Bytes> actions = in.items(ACTION_SIZE);
        if (actions.isEmpty()) {
            return Blake.of(labels.whole());
        }
        Bytes flagsAndBalance = in.bytes(1 + Long.BYTES);
        Bytes anchor = readAnchor();
        in.skipSized(); // proofs
        in.skip((actions.size() + 1) * SIGNATURE_SIZE);
        return Blake.of(
                labels.whole(),
                hash(labels.compact(), actions, ACTION_NULLIFIER, ACTION_NOTE),
                hash(labels.memos(), actions, ACTION_MEMO),
                hash(labels.rest(), actions, ACTION_VALUE, ACTION_KEY, ACTION_REST),
                flagsAndBalance,
                anchor);
    }

    /** As much of it as the id covers. */
    private Bytes readAnchor() {
        Bytes anchor = in.bytes(Bytes32.SIZE);
        return v5 ? anchor : Bytes.EMPTY;
    }

    private static Bytes hash(String label, List<Bytes> items, Field... fields) {
        return Blake.ofEach(label, items, (out, item) -> Stream.of(fields).forEach(field -> out.raw(field.of(item))));
    }
}
