package darknode.node.localnet;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.DecodeException;
import darknode.base.Text;
import darknode.base.curve.PrivateKey;
import darknode.chains.Endpoint;
import darknode.chains.account.Account;
import darknode.chains.account.Call;
import darknode.chains.account.Reverted;
import darknode.chains.evm.Wallet;
import darknode.chains.rpc.JsonRpcClient;
import darknode.chains.rpc.RpcError;
import darknode.node.http.JsonField;
import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Answers as an EIP-1193 wallet would, for a local host's funded account, and asks nobody before it signs. */
final class PageWallet implements AutoCloseable {
    private static final int UNAUTHORIZED = 4100;
    private static final int UNSUPPORTED_METHOD = 4200;
    private static final int EXECUTION_REVERTED = 3;
    private static final Duration TIMEOUT = Duration.ofSeconds(10);

    // None of anvil's own methods, which set balances and rewrite the chain.
    private static final Set<String> READS = Set.of(
            "eth_chainId",
            "eth_blockNumber",
            "eth_call",
            "eth_estimateGas",
            "eth_getBalance",
            "eth_getCode",
            "eth_getTransactionReceipt");

    private final JsonRpcClient rpc;
    private final Wallet wallet;

    record Failure(int code, String message, Optional<String> data) {}

    PageWallet(String name, Description.Host host) {
        rpc = new JsonRpcClient(Endpoint.of(host.rpc()), TIMEOUT);
        wallet = new Wallet(
                LocalHost.connect(name, host.rpc(), host.chainId()), PrivateKey.of(Bytes32.fromHex(host.fundedKey())));
    }

    Account account() {
        return wallet.address();
    }

    /** Gives a {@code result} or an {@code error}. It blocks. */
    Map<String, Object> request(JsonField request) {
        String method = request.get("method").text();
        JsonField params = request.get("params");
        try {
            return switch (method) {
                case "eth_accounts", "eth_requestAccounts" -> result(List.of(account()));
                case "eth_sendTransaction" -> send(params);
                default -> read(method, params);
            };
        } catch (RpcError e) {
            return error(e.code(), e.reason(), e.data());
        } catch (Reverted e) {
            return error(EXECUTION_REVERTED, String.valueOf(e.getMessage()), "");
        }
    }

    @Override
    public void close() {
        rpc.close();
        wallet.chain().close();
    }

    private Map<String, Object> read(String method, JsonField params) {
        if (!READS.contains(method)) {
            return error(UNSUPPORTED_METHOD, "the local account does not serve " + Text.printable(method, 64), "");
        }
        List<JsonField> given = params.isAbsent() ? List.of() : params.items();
        return result(rpc.call(method, given.stream().map(JsonField::node).toArray()));
    }

    /** The gas, its price and the nonce are the wallet's to choose. */
    private Map<String, Object> send(JsonField params) {
        params.require(params.items().size() == 1, "one transaction");
        JsonField transaction = params.items().getFirst();
        if (!transaction.get("from").optional(Account::parse).stream().allMatch(account()::equals)) {
            return error(UNAUTHORIZED, "the local account is " + account(), "");
        }
        Call call = new Call(
                Optional.of(transaction.get("to").parse(Account::parse)),
                transaction.get("value").optional(PageWallet::quantity).orElse(Amount.ZERO),
                transaction.get("data").optional(Bytes::fromHex).orElse(Bytes.EMPTY));
        return result("0x" + wallet.send(List.of(call)).getFirst());
    }

    private static Amount quantity(String text) {
        if (!text.matches("0x[0-9a-fA-F]{1,64}")) {
            throw new DecodeException("expected 0x and up to 64 hexadecimal digits");
        }
        return new Amount(new BigInteger(text.substring(2), 16));
    }

    private static Map<String, Object> result(Object value) {
        return Map.of("result", value);
    }

    private static Map<String, Object> error(int code, String message, String data) {
        return Map.of("error", new Failure(code, message, Optional.of(data).filter(Predicate.not(String::isEmpty))));
    }
}
