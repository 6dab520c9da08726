package darknode.infra;

import darknode.base.Amount;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.chains.ChainException;
import darknode.chains.Endpoint;
import darknode.chains.account.Account;
import darknode.chains.account.GasPrice;
import darknode.chains.rpc.JsonRpcClient;
import java.math.BigInteger;
import java.net.URI;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** A local EVM chain. Its {@code finalized} block is two behind its tip. */
public final class Anvil implements AutoCloseable {
    private static final Duration START_LIMIT = Duration.ofSeconds(60);
    private static final Duration CALL_LIMIT = Duration.ofSeconds(30);
    private static final Amount MILLION_ETHER = new Amount(BigInteger.TEN.pow(24));
    private static final int BLOCKS_PER_CALL = 1000;

    /** When blocks appear. In both modes a transaction is mined at once. */
    public enum Mining {
        /** Also a block every second. */
        CONTINUOUS,
        /** Otherwise only through {@link Anvil#mine}. */
        ON_DEMAND
    }

    private final Child process;
    private final URI url;
    private final JsonRpcClient rpc;
    private final PrivateKey fundedKey = PrivateKey.random(new SecureRandom());

    private Anvil(Child process, URI url) {
        this.process = process;
        this.url = url;
        this.rpc = new JsonRpcClient(Endpoint.of(url), CALL_LIMIT);
    }

    public static Anvil start(Path dir, long chainId) {
        return start(dir, chainId, Mining.CONTINUOUS);
    }

    /** With legacy gas, it is a chain from before EIP-1559 in its instructions too. */
    public static Anvil start(Path dir, long chainId, GasPrice.Model gas) {
        return gas == GasPrice.Model.LEGACY
                ? start(dir, chainId, Mining.CONTINUOUS, "--hardfork=istanbul")
                : start(dir, chainId);
    }

    /** Fetches anvil if need be, and returns once it answers. It logs to {@code anvil.log} in the folder. */
    public static Anvil start(Path dir, long chainId, Mining mining, String... extraFlags) {
        int port = Ports.free();
        List<String> command = new ArrayList<>();
        command.add(AnvilPackage.binary(ToolCache.standard()).toString());
        command.addAll(List.of("--host=127.0.0.1", "--port=" + port, "--chain-id=" + chainId));
        command.addAll(List.of("--slots-in-an-epoch=1", "--quiet", "--cache-path=" + dir.resolve("states")));
        if (mining == Mining.CONTINUOUS) {
            command.addAll(List.of("--block-time=1", "--mixed-mining"));
        }
        command.addAll(List.of(extraFlags));
        Child process = Child.start("anvil", new ProcessBuilder(command), dir.resolve("anvil.log"));
        Anvil anvil = new Anvil(process, URI.create("http://127.0.0.1:" + port));
        try {
            process.awaitReady(anvil::answers, START_LIMIT);
            anvil.fund(anvil.fundedKey.publicKey());
            return anvil;
        } catch (RuntimeException e) {
            anvil.close();
            throw e;
        }
    }

    public URI url() {
        return url;
    }

    public long pid() {
        return process.pid();
    }

    public Child process() {
        return process;
    }

    /** A fresh key that holds a million ether. */
    public PrivateKey fundedKey() {
        return fundedKey;
    }

    /** Sets the balance of a key's account to a million ether. */
    public void fund(PublicKey key) {
        fund(url, key);
    }

    /** The same, on an anvil that another process started. */
    public static void fund(URI url, PublicKey key) {
        fund(url, key, Amount.ZERO);
    }

    /** A million ether, and this much more. */
    public static void fund(URI url, PublicKey key, Amount more) {
        call(
                url,
                "anvil_setBalance",
                Account.of(key).toString(),
                "0x" + MILLION_ETHER.plus(more).units().toString(16));
    }

    public void mine(int blocks) {
        mine(url, blocks);
    }

    /** The same, on an anvil that another process started. */
    public static void mine(URI url, int blocks) {
        // Keeps each call well inside its time limit.
        for (int left = blocks; left > 0; left -= BLOCKS_PER_CALL) {
            call(url, "anvil_mine", "0x" + Integer.toHexString(Math.min(left, BLOCKS_PER_CALL)));
        }
    }

    @Override
    public void close() {
        rpc.close();
        process.close();
    }

    private static void call(URI url, String method, Object... params) {
        try (JsonRpcClient rpc = new JsonRpcClient(Endpoint.of(url), CALL_LIMIT)) {
            rpc.call(method, params);
        }
    }

    private boolean answers() {
        try {
            return rpc.call("eth_chainId").isString();
        } catch (ChainException _) {
            return false;
        }
    }
}
