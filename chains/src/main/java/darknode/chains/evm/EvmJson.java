package darknode.chains.evm;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Height;
import darknode.chains.BlockRef;
import darknode.chains.account.Account;
import darknode.chains.account.Header;
import darknode.chains.account.Log;
import darknode.chains.account.Receipt;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;

/** Reads the values of Ethereum's JSON-RPC. Anything malformed is a {@link DecodeException}. */
final class EvmJson {
    private static final Pattern QUANTITY = Pattern.compile("0x[0-9a-fA-F]{1,64}");
    private static final int MAX_TOPICS = 4;

    private EvmJson() {}

    static Header header(JsonNode block) {
        return new Header(
                new BlockRef(
                        quantity(block.path("number")).height(),
                        hash(block.path("hash")),
                        quantity(block.path("timestamp")).time()),
                hash(block.path("parentHash")));
    }

    static Receipt receipt(JsonNode receipt) {
        return new Receipt(
                hash(receipt.path("transactionHash")),
                quantity(receipt.path("blockNumber")).height(),
                hash(receipt.path("blockHash")),
                quantity(receipt.path("status")).flag(),
                Optional.of(receipt.path("contractAddress"))
                        .filter(JsonNode::isString)
                        .map(EvmJson::account)
                        .filter(created -> !created.equals(Account.ZERO)),
                logs(receipt.path("logs")));
    }

    static List<Log> logs(JsonNode logs) {
        return list(logs, EvmJson::log);
    }

    /** A number, to be read as whichever type it stands for. */
    static AbiReader quantity(JsonNode node) {
        if (!node.isString() || !QUANTITY.matcher(node.stringValue()).matches()) {
            throw new DecodeException("expected a hexadecimal number");
        }
        return new AbiReader(Bytes32.of(new BigInteger(node.stringValue().substring(2), 16)));
    }

    static Bytes bytes(JsonNode node) {
        if (!node.isString()) {
            throw new DecodeException("expected hexadecimal data");
        }
        return Bytes.fromHex(node.stringValue());
    }

    static String hex(Bytes bytes) {
        return "0x" + bytes.toHex();
    }

    static String hex(Height height) {
        return "0x" + Long.toHexString(height.value());
    }

    static String hex(Amount amount) {
        return "0x" + amount.units().toString(16);
    }

    private static Log log(JsonNode log) {
        List<Bytes32> topics = list(log.path("topics"), EvmJson::hash);
        if (topics.size() > MAX_TOPICS) {
            throw new DecodeException("a log has more than four topics");
        }
        return new Log(
                account(log.path("address")),
                topics,
                bytes(log.path("data")),
                hash(log.path("transactionHash")),
                quantity(log.path("blockNumber")).height(),
                log.path("removed").asBoolean(false));
    }

    private static Bytes32 hash(JsonNode node) {
        return new Bytes32(bytes(node));
    }

    private static Account account(JsonNode node) {
        return new Account(bytes(node));
    }

    private static <T> List<T> list(JsonNode node, Function<JsonNode, T> reader) {
        if (!node.isArray()) {
            throw new DecodeException("expected a list");
        }
        return node.valueStream().map(reader).toList();
    }
}
