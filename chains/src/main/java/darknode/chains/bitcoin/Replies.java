package darknode.chains.bitcoin;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Height;
import darknode.base.Text;
import java.math.BigDecimal;
import java.math.RoundingMode;
import tools.jackson.databind.JsonNode;

/** Reads the values in a node's replies, or throws a {@link DecodeException}. */
final class Replies {
    // Checked before any rescaling, which for a number such as 1e999999999 would exhaust the memory.
    private static final int MAX_DIGITS = 30;

    private Replies() {}

    static String text(JsonNode node) {
        if (!node.isString()) {
            throw unexpected("text", node);
        }
        return node.stringValue();
    }

    static Bytes bytes(JsonNode node) {
        return Bytes.fromHex(text(node));
    }

    static Bytes32 hash(JsonNode node) {
        return new Bytes32(bytes(node));
    }

    static int count(JsonNode node) {
        if (!node.isInt() || node.intValue() < 0) {
            throw unexpected("a count", node);
        }
        return node.intValue();
    }

    static Height height(JsonNode node) {
        return new Height(count(node));
    }

    /** A decimal number of coins, exactly. */
    static Amount coins(JsonNode node) {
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

    private static DecodeException unexpected(String expected, JsonNode found) {
        String shown = found.isMissingNode() ? "nothing" : Text.printable(found.toString());
        return new DecodeException("expected " + expected + " in the node's answer, found " + shown);
    }
}
