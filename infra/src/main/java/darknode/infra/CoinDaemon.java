package darknode.infra;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.chains.ChainException;
import darknode.chains.Endpoint;
import darknode.chains.rpc.JsonRpcClient;
import darknode.chains.utxo.UtxoAdapter;
import darknode.chains.utxo.UtxoAdapters;
import java.net.URI;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.macs.HMac;
import org.bouncycastle.crypto.params.KeyParameter;

/**
 * A regtest node for one coin, with no peers and no wallet. It is the coin's own daemon if that is on the PATH, and
 * otherwise litecoind with that coin's relay policy.
 */
public final class CoinDaemon implements AutoCloseable {
    private static final Duration START_LIMIT = Duration.ofSeconds(90);
    private static final Duration CALL_LIMIT = Duration.ofSeconds(5);
    private static final String STAND_IN = "litecoind";
    private static final String USER = "darknode";
    private static final List<String> COMMON_FLAGS = List.of(
            "-regtest",
            "-server",
            "-disablewallet",
            "-printtoconsole",
            "-listen=0",
            "-dnsseed=0",
            "-connect=0",
            "-rpcbind=127.0.0.1",
            "-rpcallowip=127.0.0.1",
            "-rpcworkqueue=512",
            // Each of a hundred members may keep one waiting for a block.
            "-rpcthreads=128",
            "-acceptnonstdtxn=0");
    // Unlike the coins that it stands in for, Litecoin replaces nothing by default, and has MWEB.
    private static final List<String> STAND_IN_FLAGS = List.of("-mempoolreplacement=1", "-vbparams=mweb:-2:0");

    private final UtxoAdapter adapter;
    private final Path dir;
    private final Program program;
    private final List<String> flags = new ArrayList<>(COMMON_FLAGS);
    private final URI url;
    private Child process;

    private CoinDaemon(UtxoAdapter adapter, Path dir, Program program, List<String> ownFlags) {
        int port = Ports.free();
        String password = randomHex();
        this.adapter = adapter;
        this.dir = dir;
        this.program = program;
        this.url = URI.create("http://" + USER + ":" + password + "@127.0.0.1:" + port);
        flags.addAll(List.of("-datadir=" + dir, "-rpcport=" + port, "-rpcauth=" + USER + ":" + saltedHash(password)));
        flags.addAll(ownFlags);
        this.process = launch();
    }

    /**
     * Fetches the stand-in if need be, and returns once the daemon answers. Its data and {@code daemon.log} go into
     * the folder. Extra flags override ours.
     */
    public static CoinDaemon start(String asset, Path dir, String... extraFlags) {
        UtxoAdapter adapter = UtxoAdapters.find(asset);
        DaemonProfile profile = DaemonProfile.of(adapter)
                .orElseThrow(
                        () -> new InfraException("no daemon is known for " + asset + "; start one and give its URL"));
        Optional<Program> real = Program.onPath(profile.program());
        List<String> flags = new ArrayList<>();
        if (real.isPresent() || profile.program().equals(STAND_IN)) {
            flags.addAll(profile.flags());
        } else {
            flags.addAll(STAND_IN_FLAGS);
            flags.addAll(profile.standInFlags());
        }
        flags.addAll(List.of(extraFlags));
        return new CoinDaemon(adapter, dir.toAbsolutePath(), real.orElseGet(() -> standIn(profile)), flags);
    }

    /** The RPC address, with its password. */
    public URI url() {
        return url;
    }

    /** The same node, reached with its cookie instead. */
    public Endpoint cookieEndpoint() {
        return new Endpoint(
                URI.create("http://127.0.0.1:" + url.getPort()), Optional.of(dir.resolve("regtest/.cookie")));
    }

    public String software() {
        return RegtestNode.software(adapter, url);
    }

    public Bytes32 genesis() {
        return RegtestNode.genesis(url);
    }

    public long pid() {
        return process.pid();
    }

    public Child process() {
        return process;
    }

    /** Stops the daemon if it runs, and starts it again with the same URL and chain. */
    public void restart() {
        process.close();
        process = launch();
    }

    @Override
    public void close() {
        process.close();
    }

    private static Program standIn(DaemonProfile profile) {
        try {
            return Program.onPath(STAND_IN).orElseGet(() -> LitecoinPackage.program(ToolCache.standard()));
        } catch (InfraException e) {
            throw new InfraException(
                    "install " + profile.name() + " so that " + profile.program() + " is on the PATH"
                            + (profile.program().equals(STAND_IN) ? "" : ", or litecoind as a stand-in")
                            + ". Fetching Debian's litecoind failed: " + e.getMessage(),
                    e);
        }
    }

    private Child launch() {
        ProcessBuilder command = program.command(flags);
        // Debian's wrapper writes into the home folder.
        command.environment().put("HOME", dir.toString());
        Child child = Child.start(program.name(), command, dir.resolve("daemon.log"));
        try (JsonRpcClient rpc = new JsonRpcClient(Endpoint.of(url), CALL_LIMIT)) {
            child.awaitReady(() -> answers(rpc), START_LIMIT);
        }
        return child;
    }

    private static boolean answers(JsonRpcClient rpc) {
        try {
            return rpc.call("getblockhash", 0).isString();
        } catch (ChainException _) {
            return false;
        }
    }

    // -rpcauth keeps the password out of the process list and, unlike -rpcpassword, leaves the cookie on.
    private static String saltedHash(String password) {
        String salt = randomHex();
        HMac mac = new HMac(new SHA256Digest());
        mac.init(new KeyParameter(Bytes.utf8(salt).toArray()));
        mac.update(Bytes.utf8(password).toArray(), 0, password.length());
        byte[] hash = new byte[mac.getMacSize()];
        mac.doFinal(hash, 0);
        return salt + "$" + Bytes.of(hash).toHex();
    }

    private static String randomHex() {
        byte[] bytes = new byte[16];
        new SecureRandom().nextBytes(bytes);
        return Bytes.of(bytes).toHex();
    }
}
