package darknode.bridge.renvm;

import static darknode.bridge.renvm.PackValue.field;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.bridge.renvm.PackValue.Struct;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A transaction's {@code in}.
 *
 * @param txid reversed from how explorers show it for a deposit, but not for a burn
 * @param to the recipient as somebody spelled it
 * @param key the gateway's key; empty for a burn
 */
public record RenInput(
        Bytes txid,
        long txindex,
        Amount amount,
        Bytes payload,
        Bytes32 pHash,
        String to,
        Bytes32 nonce,
        Bytes32 nHash,
        Bytes key,
        Bytes32 gHash) {
    /** A gateway's {@code in} lacks the fields that describe a deposit, which come first. */
    private static final int DEPOSIT_FIELDS = 3;

    private static final RenInput BLANK = new RenInput(
            Bytes.EMPTY,
            0,
            Amount.ZERO,
            Bytes.EMPTY,
            Bytes32.ZERO,
            "",
            Bytes32.ZERO,
            Bytes32.ZERO,
            Bytes.EMPTY,
            Bytes32.ZERO);

    /** Reads the ten fields. Their order and types are hashed, so no others will do. */
    public static RenInput of(PackValue value) {
        Struct in = shapedLike(BLANK.toPack(), value);
        return new RenInput(
                in.blob("txid"),
                in.number("txindex").longValueExact(),
                new Amount(in.number("amount")),
                in.blob("payload"),
                new Bytes32(in.blob("phash")),
                in.text("to"),
                new Bytes32(in.blob("nonce")),
                new Bytes32(in.blob("nhash")),
                in.blob("gpubkey"),
                new Bytes32(in.blob("ghash")));
    }

    /** Reads the seven fields of a gateway; those of a deposit stay blank. */
    public static RenInput ofGateway(PackValue value) {
        return of(new Struct(Stream.concat(
                        BLANK.toPack().fields().stream().limit(DEPOSIT_FIELDS),
                        shapedLike(BLANK.toGatewayPack(), value).fields().stream())
                .toList()));
    }

    public Struct toPack() {
        return PackValue.struct(
                field("txid", PackValue.bytes(txid)),
                field("txindex", PackValue.u32(txindex)),
                field("amount", PackValue.u256(amount)),
                field("payload", PackValue.bytes(payload)),
                field("phash", PackValue.bytes32(pHash)),
                field("to", new PackValue.Utf8(to)),
                field("nonce", PackValue.bytes32(nonce)),
                field("nhash", PackValue.bytes32(nHash)),
                field("gpubkey", PackValue.bytes(key)),
                field("ghash", PackValue.bytes32(gHash)));
    }

    public Struct toGatewayPack() {
        return new Struct(toPack().fields().stream().skip(DEPOSIT_FIELDS).toList());
    }

    /** The name of the first field in which another differs. */
    Optional<String> firstDifference(RenInput other) {
        Struct theirs = other.toPack();
        return toPack().fields().stream()
                .filter(field -> !field.value().equals(theirs.get(field.name())))
                .map(PackValue.Field::name)
                .findFirst();
    }

    RenInput withRecipient(String spelling) {
        return new RenInput(txid, txindex, amount, payload, pHash, spelling, nonce, nHash, key, gHash);
    }

    private static Struct shapedLike(Struct model, PackValue value) {
        if (value instanceof Struct struct && struct.type().equals(model.type())) {
            return struct;
        }
        throw new DecodeException(model.fields().stream()
                .map(field -> field.name() + " (" + field.value().type() + ")")
                .collect(Collectors.joining(", ", "expected a struct of ", ", in this order")));
    }
}
