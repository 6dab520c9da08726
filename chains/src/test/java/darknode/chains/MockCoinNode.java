package darknode.chains;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.chains.rpc.RpcError;
import darknode.chains.utxo.MempoolReader;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.UtxoAdapter;
import darknode.chains.utxo.UtxoNode;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import tools.jackson.databind.JsonNode;

/**
 * A chain of a few blocks behind a loopback server that takes only the calls, argument types and error codes of one
 * node's software, as that software's source has them.
 */
public final class MockCoinNode implements AutoCloseable {
    public enum Software {
        CORE,
        BITCOIN_CASH_NODE,
        ZEBRA;

        /** An adapter that is not named here must do with Bitcoin Core's calls. */
        static Software of(UtxoAdapter adapter) {
            return switch (adapter.asset()) {
                case "BCH" -> BITCOIN_CASH_NODE;
                case "ZEC" -> ZEBRA;
                default -> CORE;
            };
        }
    }

    /** What the node finds when it is sent a transaction. */
    public enum Finding {
        IN_MEMPOOL,
        MINED,
        INPUT_GONE,
        CONFLICT,
        FEE_TOO_LOW
    }

    public static final int TIP = 7;
    public static final Bytes32 GENESIS = hashOf(0);

    public final FakeServer server = new FakeServer();

    private final UtxoAdapter adapter;
    private final Software software;
    private final Map<String, Bytes> blocks = new ConcurrentHashMap<>();
    private final Map<String, Bytes> mempool = new ConcurrentHashMap<>();
    private final Map<String, String> unspent = new ConcurrentHashMap<>();

    public MockCoinNode(UtxoAdapter adapter) {
        this(adapter, Software.of(adapter));
    }

    public MockCoinNode(UtxoAdapter adapter, Software software) {
        this.adapter = adapter;
        this.software = software;
        server.result("getblockcount", Integer.toString(TIP));
        server.result("getblockheader", "{'height':%d}".formatted(TIP));
        server.answer("getblockhash", this::blockHash);
        server.answer("getblock", this::block);
        server.answer(
                "gettxout", call -> unspent.getOrDefault(call.path(0).stringValue() + ":" + call.path(1), "null"));
        server.answer(
                "getrawmempool",
                _ -> mempool.keySet().stream()
                        .map(txid -> "'" + txid + "'")
                        .toList()
                        .toString());
        server.answer("getrawtransaction", this::transaction);
        if (software == Software.ZEBRA) {
            server.result("getblockchaininfo", """
                    {'chain':'test','blocks':7,'headers':7,'estimatedheight':900000,'upgrades':{},\
                    'consensus':{'chaintip':'37a5165b','nextblock':'37a5165b'}}""");
            return;
        }
        server.result("getblockchaininfo", "{'chain':'regtest','blocks':7,'headers':7}");
        server.result("getmempoolinfo", "{}");
        server.result("getmempoolentry", "{'depends':[]}");
        if (software == Software.CORE) {
            server.result("estimatesmartfee", "{'feerate':0.02}");
        } else {
            server.answer("estimatefee", call -> call.isEmpty() ? "0.02" : refuse(-1, "estimatefee"));
        }
    }

    public static Bytes32 hashOf(long height) {
        return Bytes32.of(BigInteger.valueOf(1000 + height));
    }

    public Software software() {
        return software;
    }

    public UtxoNode connect() {
        return adapter.connect(Network.REGTEST, GENESIS, List.of(server.endpoint()));
    }

    public MempoolReader mempool() {
        return adapter.mempool(Network.REGTEST, GENESIS, List.of(server.endpoint()));
    }

    public void addBlock(Bytes32 hash, Bytes raw) {
        blocks.put(hash.toHex(), raw);
    }

    public void addToMempool(Bytes32 txid, Bytes raw) {
        mempool.put(txid.toHex(), raw);
    }

    /** It has three confirmations. Further fields start with a comma. */
    public void addUnspent(Outpoint outpoint, Output output, String furtherFields) {
        unspent.put(
                outpoint.toString(),
                "{'bestblock':'%s','confirmations':3,'value':%s,'scriptPubKey':{'hex':'%s'}%s}"
                        .formatted(
                                hashOf(TIP),
                                output.value().toCoins(adapter.decimals()),
                                output.script(),
                                furtherFields));
    }

    public void finds(Finding finding, Bytes32 txid) {
        server.answer("sendrawtransaction", _ -> software == Software.ZEBRA ? zebraOn(finding) : coreOn(finding, txid));
    }

    @Override
    public void close() {
        server.close();
    }

    private String coreOn(Finding finding, Bytes32 txid) {
        boolean core = software == Software.CORE;
        return switch (finding) {
            case IN_MEMPOOL -> "'" + txid + "'";
            case MINED -> refuse(-27, "transaction already in block chain");
            case INPUT_GONE -> refuse(-25, core ? "bad-txns-inputs-missingorspent" : "Missing inputs");
            case CONFLICT -> refuse(-26, core ? "txn-mempool-conflict" : "txn-mempool-conflict (code 18)");
            case FEE_TOO_LOW -> refuse(-26, core ? "min relay fee not met" : "min relay fee not met (code 66)");
        };
    }

    private static String zebraOn(Finding finding) {
        String invalid = "transaction did not pass consensus validation: ";
        return switch (finding) {
            case IN_MEMPOOL -> refuse(-1, "transaction already exists in mempool");
            case MINED -> refuse(-25, "transaction is already in state");
            case INPUT_GONE ->
                refuse(-25, invalid + "could not find transparent input UTXO in the best chain or mempool");
            case CONFLICT ->
                refuse(
                        -1,
                        "any transaction with the same effects will be rejected from the mempool until the next chain tip"
                                + " block: transaction rejected because another transaction in the mempool has already spent"
                                + " some of its inputs");
            case FEE_TOO_LOW -> refuse(-25, invalid + "Unpaid actions is higher than the limit");
        };
    }

    private String blockHash(JsonNode call) {
        if (call.path(0).longValue() <= TIP) {
            return "'" + hashOf(call.path(0).longValue()) + "'";
        }
        return software == Software.ZEBRA
                ? refuse(-1, "Provided index is greater than the current tip")
                : refuse(-8, "Block height out of range");
    }

    // Dogecoin Core 1.14.6 takes only a boolean, and Zebra only a number.
    private String block(JsonNode call) {
        if (!call.path(1).toString().equals(software == Software.ZEBRA ? "0" : "false")) {
            return refuse(-1, "Invalid params");
        }
        Bytes raw = blocks.get(call.path(0).stringValue());
        return raw == null ? refuse(software == Software.ZEBRA ? -8 : -5, "Block not found") : "'" + raw + "'";
    }

    private String transaction(JsonNode call) {
        Bytes raw = mempool.get(call.path(0).stringValue());
        if (!call.path(1).isInt()) {
            return refuse(-1, "Invalid params");
        }
        return raw == null
                ? refuse(-5, "No such mempool transaction")
                : "{'hex':'%s','vin':[{'sequence':0}]}".formatted(raw);
    }

    private static String refuse(int code, String message) {
        throw new RpcError("mock", code, message, "");
    }
}
