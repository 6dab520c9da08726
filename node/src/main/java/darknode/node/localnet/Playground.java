package darknode.node.localnet;

import darknode.base.Amount;
import darknode.base.curve.PrivateKey;
import darknode.chains.ChainException;
import darknode.chains.account.Account;
import darknode.chains.address.Address;
import darknode.chains.utxo.Lock;
import darknode.infra.InfraException;
import darknode.node.api.OwnPagesOnly;
import darknode.node.api.PlaygroundRelay;
import darknode.node.config.HostPort;
import darknode.node.config.Manifest;
import darknode.node.http.FieldException;
import darknode.node.http.Handler;
import darknode.node.http.HttpServer;
import darknode.node.http.JsonField;
import darknode.node.http.Problem;
import darknode.node.http.Request;
import darknode.node.http.Response;
import darknode.node.http.Router;
import java.io.IOException;
import java.math.BigInteger;
import java.net.HttpURLConnection;
import java.security.SecureRandom;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/**
 * Funds, mines and signs for the bridge page of a local network, so that a newcomer needs no wallet. It is a process of
 * its own, so no node holds its keys; nodes only {@linkplain PlaygroundRelay relay} to it.
 */
public final class Playground implements AutoCloseable {
    private static final int MAX_BLOCKS = 100;

    // A trillion of a token with 18 decimals, which leaves every sum far from overflowing.
    private static final Amount MAX_AMOUNT = new Amount(BigInteger.TEN.pow(30));

    private static final int WORKERS = 4;
    private static final int MAX_WAITING = 64;

    private final SecureRandom random = new SecureRandom();
    private final ExecutorService workers =
            new ThreadPoolExecutor(WORKERS, WORKERS, 0, TimeUnit.SECONDS, new ArrayBlockingQueue<>(MAX_WAITING));
    private final Map<String, PageWallet> wallets = new HashMap<>();
    private final Description description;
    private final Manifest manifest;
    private final Faucets faucets;
    private final HttpServer server;

    /** The {@code addresses} are new, and their keys are thrown away. */
    record Welcome(Account account, boolean autoMine, Map<String, Address> addresses, Map<String, Long> hosts) {}

    /** Returns once it listens, on loopback. */
    public Playground(LocalNetwork network, int port) throws IOException {
        description = network.description();
        manifest = network.manifest();
        faucets = new Faucets(network);
        description.hosts().forEach((name, host) -> wallets.put(name, new PageWallet(name, host)));
        Router routes = new Router()
                .get(PlaygroundRelay.PATH, blocking(_ -> welcome()))
                .post(PlaygroundRelay.PATH + "/fund", blocking(this::fund))
                .post(PlaygroundRelay.PATH + "/mine", blocking(this::mine))
                .post(PlaygroundRelay.PATH + "/rpc/{host}", blocking(this::rpc));
        server = HttpServer.start(
                "playground", HostPort.loopback(port), new OwnPagesOnly(routes), InstantSource.system());
    }

    @Override
    public void close() {
        server.close();
        workers.shutdownNow();
        wallets.values().forEach(PageWallet::close);
    }

    private Welcome welcome() {
        Map<String, Address> addresses = new TreeMap<>();
        manifest.origins().forEach((asset, origin) -> {
            if (!origin.isHost()) {
                addresses.put(
                        asset,
                        origin.addressOf(new Lock.Key(PrivateKey.random(random).publicKey())));
            }
        });
        Map<String, Long> hosts = new TreeMap<>();
        description.hosts().forEach((name, host) -> hosts.put(name, host.chainId()));
        return new Welcome(wallet(manifest.home()).account(), description.autoMine(), addresses, hosts);
    }

    private Faucets.Paid fund(Request request) {
        JsonField body = request.json().allowing("asset", "address", "amount");
        Amount amount = body.get("amount").parse(Amount::parse);
        body.get("amount").require(!MAX_AMOUNT.isBelow(amount), "at most " + MAX_AMOUNT + " base units");
        return faucets.fund(body.get("asset").text(), body.get("address").text().strip(), amount, List.of());
    }

    private Map<String, List<String>> mine(Request request) {
        JsonField body = request.json().allowing("asset", "blocks");
        JsonField field = body.get("blocks");
        int blocks = field.node().isInt() ? field.node().intValue() : 0;
        field.require(blocks >= 1 && blocks <= MAX_BLOCKS, "a whole number from 1 to " + MAX_BLOCKS);
        return Map.of("blocks", faucets.mine(body.get("asset").text(), blocks));
    }

    private Map<String, Object> rpc(Request request) {
        return request.parameter("host", this::wallet).request(request.json());
    }

    private PageWallet wallet(String host) {
        description.host(host);
        return Objects.requireNonNull(wallets.get(host));
    }

    private Handler blocking(Function<Request, Object> work) {
        return request -> {
            try {
                return CompletableFuture.supplyAsync(() -> attempt(work, request), workers);
            } catch (RejectedExecutionException _) {
                throw new Problem.TooMany("the playground is busy; try again");
            }
        };
    }

    private static Response attempt(Function<Request, Object> work, Request request) {
        try {
            return Response.json(work.apply(request));
        } catch (FieldException e) {
            return Problem.of(e).toResponse();
        } catch (IllegalArgumentException e) {
            return problem(HttpURLConnection.HTTP_BAD_REQUEST, e);
        } catch (InfraException e) {
            return problem(HttpURLConnection.HTTP_CONFLICT, e);
        } catch (ChainException | LocalnetException e) {
            return problem(HttpURLConnection.HTTP_BAD_GATEWAY, e);
        }
    }

    private static Response problem(int status, RuntimeException cause) {
        return Problem.of(status, String.valueOf(cause.getMessage())).toResponse();
    }
}
