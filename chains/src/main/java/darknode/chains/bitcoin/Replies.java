package darknode.chains.bitcoin;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Height;
import darknode.base.Text;
import darknode.chains.rpc.RpcError;
import darknode.chains.utxo.FeeRate;
import darknode.chains.utxo.Output;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.function.Supplier;
import tools.jackson.databind.JsonNode;

/** Reads the values in a node's replies, or throws a {@link DecodeException}. */
public final class Replies {
    // Checked before any rescaling, which for a number such as 1e999999999 would exhaust the memory.
    private static final int MAX_DIGITS = 30;

    private Replies() {}

    public static String text(JsonNode node) {
        if (!node.isString()) {
            throw unexpected("text", node);
        }
        return node.stringValue();
    }

    public static Bytes bytes(JsonNode node) {
        return Bytes.fromHex(text(node));
    }

    public static Bytes32 hash(JsonNode node) {
        return new Bytes32(bytes(node));
    }

    public static int count(JsonNode node) {
        if (!node.isInt() || node.intValue() < 0) {
            throw unexpected("a count", node);
        }
        return node.intValue();
    }

    public static Height height(JsonNode node) {
        return new Height(count(node));
    }

    /** A decimal number of coins, exactly. */
    public static Amount coins(JsonNode node) {
        if (node.isNumber() && Math.abs((long) node.decimalValue().scale()) <= MAX_DIGITS) {
            BigDecimal units = node.decimalValue().movePointRight(Fork.DECIMALS);
            BigDecimal whole = units.setScale(0, RoundingMode.DOWN);
            if (units.signum() >= 0
                    && units.compareTo(whole) == 0
                    && whole.toBigInteger().bitLength() < Long.SIZE) {
                return new Amount(whole.toBigInteger());
            }
        }
        throw unexpected("an amount", node);
    }

    /** An answer to {@code gettxout}. */
    public static Output output(JsonNode found) {
        return new Output(
                coins(found.path("value")), bytes(found.path("scriptPubKey").path("hex")));
    }

    /** Coins per kilobyte. Without data, some nodes leave the rate out and others say -1. */
    public static Optional<FeeRate> feeRate(JsonNode rate) {
        return rate.isNumber() && rate.decimalValue().signum() > 0
                ? Optional.of(new FeeRate(coins(rate).toLong()))
                : Optional.empty();
    }

    /** A call's result; empty if it is refused with this code. */
    public static Optional<JsonNode> unless(int expectedCode, Supplier<JsonNode> call) {
        try {
            return Optional.of(call.get());
        } catch (RpcError e) {
            if (e.code() != expectedCode) {
                throw e;
            }
            return Optional.empty();
        }
    }

    private static DecodeException unexpected(String expected, JsonNode found) {
        String shown = found.isMissingNode() ? "nothing" : Text.printable(found.toString());
        return new DecodeException("expected " + expected + " in the node's answer, found " + shown);
    }
}
