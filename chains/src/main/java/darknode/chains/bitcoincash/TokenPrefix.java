package darknode.chains.bitcoincash;

import darknode.base.Bytes;
import darknode.base.DecodeException;
import darknode.base.Text;
import darknode.chains.bitcoin.Replies;
import darknode.chains.bitcoin.WireWriter;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** The bytes that stand before the script of an output that carries CashTokens. */
final class TokenPrefix {
    private static final int MARKER = 0xef;
    private static final int HAS_COMMITMENT = 0x40;
    private static final int HAS_NFT = 0x20;
    private static final int HAS_AMOUNT = 0x10;
    private static final List<String> CAPABILITIES = List.of("none", "mutable", "minting");

    private TokenPrefix() {}

    /** From a node's description of the tokens. */
    static Bytes of(JsonNode tokens) {
        JsonNode nft = tokens.path("nft");
        Bytes commitment = nft.isMissingNode() ? Bytes.EMPTY : Replies.bytes(nft.path("commitment"));
        long amount = amountOf(Replies.text(tokens.path("amount")));
        int bits = (nft.isMissingNode() ? 0 : HAS_NFT | capabilityOf(nft))
                | (commitment.isEmpty() ? 0 : HAS_COMMITMENT)
                | (amount == 0 ? 0 : HAS_AMOUNT);
        WireWriter out = new WireWriter()
                .int8(MARKER)
                .raw(Replies.hash(tokens.path("category")).bytes().reversed())
                .int8(bits);
        if (!commitment.isEmpty()) {
            out.sized(commitment);
        }
        return (amount == 0 ? out : out.count(amount)).toBytes();
    }

    private static int capabilityOf(JsonNode nft) {
        String name = Replies.text(nft.path("capability"));
        if (!CAPABILITIES.contains(name)) {
            throw new DecodeException("a token has the unknown capability '" + Text.printable(name) + "'");
        }
        return CAPABILITIES.indexOf(name);
    }

    private static long amountOf(String digits) {
        try {
            return Long.parseUnsignedLong(digits);
        } catch (NumberFormatException e) {
            throw new DecodeException("'" + Text.printable(digits) + "' is not an amount of tokens", e);
        }
    }
}
