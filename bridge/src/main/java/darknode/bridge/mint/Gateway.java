package darknode.bridge.mint;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.curve.Point;
import darknode.base.curve.PublicKey;
import darknode.bridge.renvm.RenHashes;
import darknode.bridge.schedule.Names;
import darknode.chains.account.Account;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.RefundPath;
import java.util.List;
import java.util.Optional;

/**
 * The parameters of a deposit address: the only data that no chain holds, unless it is direct.
 *
 * @param key the group key: a Schnorr key for the two Taproot types, and otherwise an ECDSA key
 */
public record Gateway(
        String asset,
        String host,
        Account to,
        Bytes32 nonce,
        Bytes payload,
        PublicKey key,
        Type type,
        Optional<RefundPath> refund) {
    /** Every member stores a payload for free, so it is kept to what a contract call plausibly needs. */
    public static final int MAX_PAYLOAD = 4096;

    // No name is empty, so this starts none. RenVM's gateways are stored without it.
    private static final int TYPE_FOLLOWS = 0;
    private static final List<Type> TYPES = List.of(Type.values());

    /** Stored records hold a type's position, so the order never changes. */
    public enum Type {
        LEGACY,
        SEGWIT,
        TAPROOT,
        /** The vault's own address, with the parameters in an OP_RETURN. */
        DIRECT,
        DIRECT_TAPROOT;

        public boolean isDirect() {
            return this == DIRECT || this == DIRECT_TAPROOT;
        }
    }

    public Gateway {
        if (type.isDirect() && refund.isPresent()) {
            throw new DecodeException("a payment to the vault's own address has no refund");
        }
        Names.check(asset);
        Names.check(host);
        if (payload.size() > MAX_PAYLOAD) {
            throw new DecodeException("a payload has at most " + MAX_PAYLOAD + " bytes, not " + payload.size());
        }
    }

    /** RenVM's kind: legacy, with no refund. */
    public Gateway(String asset, String host, Account to, Bytes32 nonce, Bytes payload, PublicKey key) {
        this(asset, host, to, nonce, payload, key, Type.LEGACY, Optional.empty());
    }

    public static Gateway direct(String asset, Purpose.Mint mint, Lock vault) {
        Type type = vault.isTaproot() ? Type.DIRECT_TAPROOT : Type.DIRECT;
        return new Gateway(
                asset, mint.host(), mint.to(), Bytes32.ZERO, Bytes.EMPTY, vault.key(), type, Optional.empty());
    }

    public static Gateway read(Decoder in) {
        boolean typed = in.skip(TYPE_FOLLOWS);
        Type type = typed ? TYPES.get(in.number(TYPES.size() - 1)) : Type.LEGACY;
        Optional<RefundPath> refund = typed ? in.optional(RefundPath::read) : Optional.empty();
        if (typed && type == Type.LEGACY && refund.isEmpty()) {
            throw new DecodeException("a gateway of RenVM's kind names no type");
        }
        return new Gateway(
                Names.read(in),
                Names.read(in),
                Account.read(in),
                in.bytes32(),
                in.bytes(MAX_PAYLOAD),
                PublicKey.read(in),
                type,
                refund);
    }

    /** Whether RenVM's clients can derive it. */
    public boolean isRenVms() {
        return type == Type.LEGACY && refund.isEmpty();
    }

    public void write(Encoder out) {
        if (!isRenVms()) {
            out.u8(TYPE_FOLLOWS).number(TYPES.indexOf(type)).optional(refund, RefundPath::write);
        }
        out.text(asset)
                .text(host)
                .value(to, Account::write)
                .bytes32(nonce)
                .bytes(payload)
                .value(key, PublicKey::write);
    }

    public Bytes32 pHash() {
        return RenHashes.pHash(payload);
    }

    public Bytes32 sHash() {
        return RenHashes.sHash(asset, host);
    }

    public Bytes32 gHash() {
        return RenHashes.gHash(pHash(), sHash(), to.bytes(), nonce);
    }

    public Bytes32 nHash(Outpoint deposit) {
        return RenHashes.nHash(nonce, deposit.txid().reversed().bytes(), deposit.index());
    }

    public Lock lock() {
        return switch (type) {
            case LEGACY ->
                isRenVms() ? new Lock.Tagged(gHash(), key) : new Lock.Gate(Lock.Form.LEGACY, gHash(), key, refund);
            case SEGWIT -> new Lock.Gate(Lock.Form.SEGWIT, gHash(), key, refund);
            case TAPROOT -> new Lock.Gate(Lock.Form.TAPROOT, gHash(), key, refund);
            case DIRECT -> new Lock.Key(key);
            case DIRECT_TAPROOT -> new Lock.TaprootKey(key);
        };
    }

    /** Whether both describe one address. Taproot drops a refund key's parity, so anybody can register a twin. */
    public boolean isSameAs(Gateway other) {
        return asScripted().equals(other.asScripted());
    }

    private Gateway asScripted() {
        Optional<RefundPath> path = type == Type.TAPROOT ? refund.map(Gateway::withEvenKey) : refund;
        return new Gateway(asset, host, to, nonce, payload, key, type, path);
    }

    private static RefundPath withEvenKey(RefundPath path) {
        Point point = Point.of(path.key());
        return point.hasOddY() ? new RefundPath(point.negate().toPublicKey(), path.relative(), path.blocks()) : path;
    }
}
