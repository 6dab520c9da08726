package darknode.node.api.rest;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.base.curve.PublicKey;
import darknode.bridge.mint.Gateway;
import darknode.bridge.vault.GroupKeys;
import darknode.chains.BlockRef;
import darknode.chains.account.Account;
import darknode.chains.utxo.RefundPath;
import darknode.chains.utxo.ScriptSupport;
import darknode.client.GatewayJson;
import darknode.client.text.Pasted;
import darknode.node.asset.CoinBooks;
import darknode.node.http.FieldException;
import darknode.node.http.JsonField;
import darknode.node.index.Catalogue;
import darknode.node.member.Member;
import darknode.node.runtime.Refusal;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;

/** A request for a deposit address. Parsing it needs no turn; making the gateway needs the member's view. */
record GatewayOrder(
        JsonField body,
        String asset,
        String host,
        Account to,
        Bytes payload,
        Bytes32 nonce,
        Gateway.Type type,
        Optional<PublicKey> key,
        Optional<PublicKey> refundKey,
        boolean alreadyPaid) {
    private static final String DELAY = GatewayJson.DELAY;
    private static final String HEIGHT = GatewayJson.HEIGHT;
    private static final String PAID = GatewayJson.PAID;

    static GatewayOrder read(JsonField json, Catalogue catalogue) {
        JsonField body = json.allowing(
                "asset", "host", "to", "payload", "nonce", "type", "key", "refundKey", DELAY, HEIGHT, PAID);
        return new GatewayOrder(
                body,
                body.get("asset").parse(catalogue::coin),
                body.get("host").parse(catalogue::host),
                body.get("to").parse(Pasted::recipient),
                body.get("payload").optional(Bytes::fromHex).orElse(Bytes.EMPTY),
                nonce(body.get("nonce")),
                body.get("type").optional(GatewayJson::type).orElse(Gateway.Type.LEGACY),
                body.get("key").optional(PublicKey::fromHex),
                body.get("refundKey").optional(PublicKey::fromHex),
                isSet(body.get(PAID)));
    }

    /** What the member knows. A mistake in the order is no {@link Refusal}, so it must not be thrown in a turn. */
    record View(GroupKeys keys, ScriptSupport scripts, Optional<Height> tip, Optional<Integer> shortestRefund) {}

    /** Call it in a turn. */
    View view(Member node) {
        CoinBooks books = node.books(asset).coin().orElseThrow();
        return new View(node.registry().keys(), books.chain().rules().scripts(), tip(books), books.shortestRefund());
    }

    Gateway toGateway(View view) {
        if (type != Gateway.Type.LEGACY && view.scripts() != ScriptSupport.TAPROOT) {
            throw new FieldException("type", asset + " has only legacy gateways");
        }
        PublicKey groupKey = key.orElseGet(() -> currentKey(view.keys()));
        Optional<RefundPath> refund = refund(view);
        return body.get("payload").blame(() -> new Gateway(asset, host, to, nonce, payload, groupKey, type, refund));
    }

    private PublicKey currentKey(GroupKeys keys) {
        PublicKey ecdsa = keys.ecdsa().stream()
                .findFirst()
                .orElseThrow(() -> Refusal.unavailable("this node has not yet seen the committee's key"));
        return type != Gateway.Type.TAPROOT
                ? ecdsa
                : keys.schnorr().stream()
                        .findFirst()
                        .orElseThrow(() ->
                                new FieldException("type", "this network gets its Taproot key at its next rotation"));
    }

    private Optional<RefundPath> refund(View view) {
        boolean byHeight = !body.get(HEIGHT).isAbsent();
        int given = (byHeight ? 1 : 0) + (body.get(DELAY).isAbsent() ? 0 : 1);
        if (given != (refundKey.isPresent() ? 1 : 0)) {
            throw new FieldException(
                    refundKey.isPresent() ? DELAY : "refundKey",
                    "a refund takes refundKey, and either " + DELAY + " or " + HEIGHT);
        }
        return refundKey.map(owner -> path(owner, byHeight ? HEIGHT : DELAY, view));
    }

    private RefundPath path(PublicKey owner, String name, View view) {
        JsonField field = body.get(name);
        int blocks = field.integer(1, Integer.MAX_VALUE, "a whole number of blocks, from 1");
        ScriptSupport scripts = view.scripts();
        if (scripts == ScriptSupport.BASIC) {
            throw new FieldException("refundKey", asset + " is not known to enforce lock times, so it has no refunds");
        }
        if (scripts.hasRelativeLocks() && name.equals(HEIGHT)) {
            throw new FieldException(HEIGHT, asset + " counts a refund's blocks from the deposit; give " + DELAY);
        }
        long start = scripts.hasRelativeLocks()
                ? 0
                : view.tip()
                        .orElseThrow(() -> Refusal.unavailable("this node has not yet read the " + asset + " chain"))
                        .value();
        long delay = blocks - (name.equals(HEIGHT) ? start : 0);
        int shortest = view.shortestRefund()
                .orElseThrow(() -> Refusal.unavailable("this node has not yet read the fee schedule"));
        // Only its parameters explain what an old address was paid, so they can always be stored again.
        if (delay < shortest && !alreadyPaid) {
            throw new FieldException(
                    name,
                    "it is too short to sweep a deposit safely; the least is "
                            + (name.equals(HEIGHT) ? start + shortest : shortest));
        }
        return field.blame(() ->
                new RefundPath(owner, scripts.hasRelativeLocks(), Math.clamp(start + delay, 1, Integer.MAX_VALUE)));
    }

    /** The chain node's own, since the books may still be catching up, and a low height would open the refund at once. */
    private static Optional<Height> tip(CoinBooks books) {
        return Stream.concat(
                        books.ledger().blocks().tip().map(BlockRef::height).stream(),
                        books.chain().node().health().stream().flatMap(health -> health.tip().stream()))
                .max(Comparator.comparingLong(Height::value));
    }

    private static boolean isSet(JsonField field) {
        field.require(field.isAbsent() || field.node().isBoolean(), "true or false");
        return !field.isAbsent() && field.node().booleanValue();
    }

    // Zero by default, as in RenVM: the address then follows from the recipient alone, and cannot be lost.
    private static Bytes32 nonce(JsonField field) {
        if (field.isAbsent()) {
            return Bytes32.ZERO;
        }
        String text = field.node().isIntegralNumber() || field.node().isString()
                ? field.node().asString().strip()
                : "";
        if (text.matches("0x[0-9a-fA-F]{1,64}|[0-9a-fA-F]{64}")) {
            return Bytes32.of(new BigInteger(text.replace("0x", ""), 16));
        }
        field.require(text.matches("[0-9]{1,63}"), "a whole number, or up to 32 bytes in 0x hex");
        return Bytes32.of(new BigInteger(text));
    }
}
