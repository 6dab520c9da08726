package darknode.node.daemon;

import darknode.base.Bytes32;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.mpc.Settings;
import darknode.node.admin.AdminApi;
import darknode.node.admin.AdminToken;
import darknode.node.admin.CommitteeAdministration;
import darknode.node.admin.PeerAdministration;
import darknode.node.admin.Sessions;
import darknode.node.api.Metrics;
import darknode.node.api.PlaygroundRelay;
import darknode.node.api.PublicApi;
import darknode.node.config.Manifest;
import darknode.node.config.NodeConfig;
import darknode.node.config.Setup;
import darknode.node.gateways.GatewayBook;
import darknode.node.gateways.StoredRegistrations;
import darknode.node.http.Cors;
import darknode.node.http.Handler;
import darknode.node.http.HttpServer;
import darknode.node.http.Pages;
import darknode.node.index.Catalogue;
import darknode.node.index.MempoolWatch;
import darknode.node.index.TransferIndex;
import darknode.node.keys.KeyFolder;
import darknode.node.member.Environment;
import darknode.node.member.Member;
import darknode.node.peers.AddressBook;
import darknode.node.peers.Pings;
import darknode.node.policy.Mandate;
import darknode.node.signing.Seat;
import darknode.node.store.RocksStore;
import darknode.node.store.StoreException;
import darknode.node.submit.Submitter;
import darknode.node.table.Cell;
import darknode.node.table.Database;
import darknode.node.table.Format;
import java.io.IOException;
import java.security.SecureRandom;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One running node: a member while the registry lists its identity, and otherwise an observer. */
public final class Daemon implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Daemon.class);

    private final CompletableFuture<Void> stopped = new CompletableFuture<>();
    private final Deque<AutoCloseable> parts = new ArrayDeque<>();
    private final InstantSource clock = new SteadyClock();
    private final SecureRandom random = new SecureRandom();
    private final Setup setup;
    private final KeyFolder keys;
    private volatile boolean running;

    private Daemon(Setup setup, KeyFolder keys) {
        this.setup = setup;
        this.keys = keys;
    }

    /** Returns once the node listens. It is ready only later, when it has caught up with its chains. */
    public static Daemon start(Setup setup, KeyFolder keys) throws IOException {
        Daemon daemon = new Daemon(setup, keys);
        try {
            daemon.assemble();
            daemon.running = true;
            return daemon;
        } catch (IOException | RuntimeException e) {
            daemon.close();
            throw e;
        }
    }

    /** Returns when the node is closed, or throws what stopped it. */
    public void awaitStop() {
        stopped.join();
    }

    @Override
    public synchronized void close() {
        boolean asked = stopped.complete(null) && running;
        while (!parts.isEmpty()) {
            try {
                parts.pop().close();
            } catch (InterruptedException _) {
                Thread.currentThread().interrupt();
            } catch (Exception e) {
                LOG.warn("A part of the node did not close cleanly", e);
            }
        }
        if (asked) {
            LOG.info("Stopped");
        }
    }

    private void assemble() throws IOException {
        NodeConfig config = setup.config();
        Optional<PrivateKey> gasKey =
                config.changes().gasKey().filter(_ -> !config.policy().dryRun());
        RocksStore store = own(RocksStore.open(config.dataFolder().resolve("database")));
        Database database = new Database(store, random.nextLong());
        claim(database);
        Chains chains = own(new Chains(setup));
        Threads threads = own(new Threads(stopped));
        CompletableFuture<Member> made = new CompletableFuture<>();
        GatewayContent content = new GatewayContent(new StoredRegistrations(store), made);
        AddressBook addresses = new AddressBook(setup);
        PeerLinks links = own(new PeerLinks(setup, addresses, keys.identity(), content));
        TransferIndex index = new TransferIndex(database, new Catalogue(setup.manifest()));
        Member member = new Member(chains.charter(), self(), seat(), database, index, world(chains, threads, links));
        made.complete(member);
        links.deliverTo(new FairInbox(member::receive));
        threads.repeat(member::tick, Member.TICK);
        HeapKeeper heap = HeapKeeper.ofThisProcess();
        threads.repeat(() -> CompletableFuture.runAsync(heap::check, threads.loop()), HeapKeeper.INTERVAL);
        chains.coins().forEach(coin -> own(BlockBell.of(coin, member)).startUnlessPolling(config.pollInterval()));
        gasKey.map(key -> new Submitter(setup.manifest(), chains::host, key))
                .ifPresent(submitter -> own(new GasPayer(member, submitter, config.pollInterval()))
                        .start());

        serveClients(member, index, own(new Metrics(links.network())));
        AdminToken token = AdminToken.loadOrCreate(config, random);
        own(HttpServer.start(
                "admin",
                config.admin(),
                AdminApi.routes(
                        member,
                        setup.manifest(),
                        new PeerAdministration(member, links.network(), addresses, new Pings(links.network(), clock)),
                        new CommitteeAdministration(
                                member, addresses, setup.manifest().origins()),
                        token,
                        new Sessions(clock, random)),
                clock));
        LOG.info(
                "Running {} as {}; peers on {}, API on http://{}",
                setup.manifest().name(),
                self(),
                config.peers().listen(),
                config.api().listen());
    }

    private void serveClients(Member member, TransferIndex index, Metrics metrics) throws IOException {
        NodeConfig.Api api = setup.config().api();
        Handler routes = Pages.of("app", new Cors(api.corsOrigins(), PublicApi.routes(member, index, metrics, clock)));
        Handler relayed = api.playground()
                .<Handler>map(address -> own(new PlaygroundRelay(address, routes)))
                .orElse(routes);
        own(HttpServer.start("api", api.listen(), relayed, clock));
        for (Manifest.Asset asset : api.watchMempool() ? setup.manifest().assets() : List.<Manifest.Asset>of()) {
            own(new MempoolWatch(
                            asset.symbol(),
                            Chains.mempool(asset, setup),
                            index.unmined(asset.symbol()),
                            member,
                            clock,
                            setup.config().pollInterval()))
                    .start();
        }
    }

    private Environment world(Chains chains, Threads threads, PeerLinks links) {
        return new Environment(
                clock,
                random,
                threads.loop(),
                threads::worker,
                links,
                links,
                chains.registry(),
                chains.coins(),
                chains.hosts(),
                setup.config().pollInterval(),
                GatewayBook.DEFAULT_CAPACITY,
                Mandate.of(setup));
    }

    /** A dry run leaves the seat empty, so that nothing can be signed. */
    private Optional<Seat> seat() {
        return setup.config().policy().dryRun()
                ? Optional.empty()
                : Optional.of(new Seat(
                        keys.identity(),
                        keys,
                        random,
                        Settings.defaults(),
                        setup.config().changes().refreshAfter()));
    }

    private void claim(Database database) {
        Cell<Bytes32> network = database.space("node").cell("network", Format.HASH);
        if (network.get().isEmpty()) {
            network.set(setup.manifest().id());
            database.commit();
        } else if (!network.get().get().equals(setup.manifest().id())) {
            throw new StoreException("the database in " + setup.config().dataFolder()
                    + " belongs to another network. Move that folder away, or choose another.");
        }
    }

    private PublicKey self() {
        return keys.identity().publicKey();
    }

    private synchronized <T extends AutoCloseable> T own(T part) {
        parts.push(part);
        return part;
    }
}
