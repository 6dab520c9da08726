package darknode.chains.evm;

import static darknode.chains.evm.EvmJson.hex;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Hashes;
import darknode.base.Height;
import darknode.chains.ChainException;
import darknode.chains.Endpoint;
import darknode.chains.account.Account;
import darknode.chains.account.AccountChain;
import darknode.chains.account.Call;
import darknode.chains.account.ContractChain;
import darknode.chains.account.GasChain;
import darknode.chains.account.GasPrice;
import darknode.chains.account.Header;
import darknode.chains.account.Log;
import darknode.chains.account.Receipt;
import darknode.chains.account.Reverted;
import darknode.chains.host.Finality;
import darknode.chains.host.HostSettings;
import darknode.chains.rpc.JsonRpcClient;
import darknode.chains.rpc.RpcError;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;

/** One endpoint of an EVM chain, which may hide several backends. */
final class EvmEndpoint implements AccountChain, ContractChain, GasChain, AutoCloseable {
    /** Providers give up on a wide log query after about ten seconds. */
    private static final Duration TIMEOUT = Duration.ofSeconds(15);

    /** Holds the deepest finality rule's walk, so that a poll fetches only the new blocks. */
    private static final int REMEMBERED_HEADERS = 2 * Finality.Depth.MAX;

    private static final int EXECUTION_REVERTED = 3;

    private final JsonRpcClient rpc;
    private final HostSettings settings;
    private final SequencedMap<Bytes32, Header> headers = new LinkedHashMap<>();

    EvmEndpoint(Endpoint endpoint, HostSettings settings) {
        this.rpc = new JsonRpcClient(endpoint, TIMEOUT);
        this.settings = settings;
    }

    void checkChain() {
        long found = quantity("eth_chainId", AbiReader::number);
        if (found != chainId()) {
            throw new ChainException(rpc + " is on chain " + found + ", not on chain " + chainId());
        }
    }

    /** A syncing node keeps moving, so comparing tips would never show it up. */
    void checkCaughtUp(int maxLag) {
        try {
            JsonNode progress = rpc.call("eth_syncing");
            if (progress.has("currentBlock") && progress.has("highestBlock")) {
                Height current = EvmJson.quantity(progress.path("currentBlock")).height();
                Height highest = EvmJson.quantity(progress.path("highestBlock")).height();
                if (highest.since(current) > maxLag) {
                    throw new ChainException(rpc + " is still catching up: it has block " + current + " of " + highest);
                }
            }
        } catch (RpcError _) {
            // Many providers do not offer the call.
        }
    }

    Height tip() {
        return quantity("eth_blockNumber", AbiReader::height);
    }

    @Override
    public long chainId() {
        return settings.chainId();
    }

    @Override
    public Amount balance(Account account) {
        return quantity("eth_getBalance", AbiReader::amount, hex(account.bytes()), "latest");
    }

    @Override
    public long nonce(Account account) {
        return quantity("eth_getTransactionCount", AbiReader::number, hex(account.bytes()), "pending");
    }

    @Override
    public long minedNonce(Account account) {
        return quantity("eth_getTransactionCount", AbiReader::number, hex(account.bytes()), "latest");
    }

    @Override
    public Bytes32 send(Bytes signedTransaction) {
        Bytes32 hash = Hashes.keccak256(signedTransaction);
        try {
            rpc.call("eth_sendRawTransaction", hex(signedTransaction));
        } catch (RpcError e) {
            // Every client words "already known" differently.
            if (rpc.call("eth_getTransactionByHash", hex(hash.bytes())).isNull()) {
                throw e;
            }
        }
        return hash;
    }

    @Override
    public Map<Bytes32, Bytes> creations(Height height) {
        return ask(
                "eth_getBlockByNumber",
                block -> block.path("transactions")
                        .valueStream()
                        .filter(transaction -> !transaction.hasNonNull("to"))
                        .collect(Collectors.toMap(
                                transaction -> new Bytes32(EvmJson.bytes(transaction.path("hash"))),
                                transaction -> EvmJson.bytes(transaction.path("input")),
                                (first, _) -> first)),
                hex(height),
                true);
    }

    @Override
    public Header latest() {
        return block("eth_getBlockByNumber", "latest", _ -> true);
    }

    @Override
    public Header finalized() {
        return block("eth_getBlockByNumber", "finalized", _ -> true);
    }

    @Override
    public Header header(Height height) {
        return block(
                "eth_getBlockByNumber", hex(height), header -> header.height().equals(height));
    }

    @Override
    public Header header(Bytes32 hash) {
        return recall(hash)
                .orElseGet(() -> block(
                        "eth_getBlockByHash",
                        hex(hash.bytes()),
                        header -> header.hash().equals(hash)));
    }

    @Override
    public Bytes call(Account contract, Bytes data, Optional<Height> at) {
        Map<String, String> call = Map.of("to", hex(contract.bytes()), "data", hex(data));
        return execute(
                () -> ask("eth_call", EvmJson::bytes, call, at.map(EvmJson::hex).orElse("latest")));
    }

    @Override
    public List<Log> logs(Account contract, Height from, Height to) {
        Map<String, String> filter =
                Map.of("address", hex(contract.bytes()), "fromBlock", hex(from), "toBlock", hex(to));
        return ask("eth_getLogs", EvmJson::logs, filter);
    }

    @Override
    public List<Log> logs(Account contract, Bytes32 block) {
        return ask(
                "eth_getLogs",
                EvmJson::logs,
                Map.of("address", hex(contract.bytes()), "blockHash", hex(block.bytes())));
    }

    @Override
    public Optional<Receipt> receipt(Bytes32 transaction) {
        Optional<Receipt> receipt =
                ask("eth_getTransactionReceipt", optional(EvmJson::receipt), hex(transaction.bytes()));
        if (receipt.isPresent() && !receipt.get().transaction().equals(transaction)) {
            throw new ChainException(rpc + " answered with the receipt of another transaction");
        }
        return receipt;
    }

    @Override
    public GasPrice gasPrice() {
        return switch (settings.gasModel()) {
            case LEGACY -> new GasPrice.Legacy(quantity("eth_gasPrice", AbiReader::amount));
            case EIP1559 -> {
                Amount baseFee = ask("eth_getBlockByNumber", this::baseFee, "latest", false);
                Amount tip = quantity("eth_maxPriorityFeePerGas", AbiReader::amount);
                // Twice the base fee outlasts five full blocks; what is not needed is not charged.
                yield new GasPrice.Eip1559(baseFee.times(2).plus(tip), tip);
            }
        };
    }

    @Override
    public long estimateGas(Account from, Call call) {
        Map<String, String> request =
                new HashMap<>(Map.of("from", hex(from.bytes()), "value", hex(call.value()), "data", hex(call.data())));
        call.to().ifPresent(to -> request.put("to", hex(to.bytes())));
        return execute(() -> quantity("eth_estimateGas", in -> in.number(Integer.MAX_VALUE), request));
    }

    @Override
    public void close() {
        rpc.close();
    }

    private Amount baseFee(JsonNode block) {
        if (!block.hasNonNull("baseFeePerGas")) {
            throw new ChainException(rpc + " reports no base fee; this chain needs the legacy gas model");
        }
        return EvmJson.quantity(block.path("baseFeePerGas")).amount();
    }

    private Header block(String method, String which, Predicate<Header> isRight) {
        Header header = ask(method, optional(EvmJson::header), which, false)
                .filter(isRight)
                .orElseThrow(() -> new ChainException(rpc + " does not have the block " + which));
        remember(header);
        return header;
    }

    private synchronized Optional<Header> recall(Bytes32 hash) {
        return Optional.ofNullable(headers.get(hash));
    }

    private synchronized void remember(Header header) {
        headers.putLast(header.hash(), header);
        if (headers.size() > REMEMBERED_HEADERS) {
            headers.pollFirstEntry();
        }
    }

    private <T> T quantity(String method, Function<AbiReader, T> reader, Object... params) {
        return ask(method, node -> reader.apply(EvmJson.quantity(node)), params);
    }

    private <T> T ask(String method, Function<JsonNode, T> reader, Object... params) {
        try {
            return reader.apply(rpc.call(method, params));
        } catch (DecodeException e) {
            throw new ChainException(method + " at " + rpc + ": the answer is malformed: " + e.getMessage(), e);
        }
    }

    private static <T> Function<JsonNode, Optional<T>> optional(Function<JsonNode, T> reader) {
        return node -> node.isNull() ? Optional.empty() : Optional.of(reader.apply(node));
    }

    /** Tells the contract's refusal from the endpoint's. */
    private static <T> T execute(Supplier<T> request) {
        try {
            return request.get();
        } catch (RpcError e) {
            if (e.code() != EXECUTION_REVERTED
                    && !e.reason().toLowerCase(Locale.ROOT).contains("revert")) {
                throw e;
            }
            boolean hasData = e.data().length() % 2 == 0 && e.data().matches("0x[0-9a-fA-F]*");
            throw new Reverted(hasData ? Reverts.explain(Bytes.fromHex(e.data())) : e.reason());
        }
    }
}
