package darknode.node.caas;

import darknode.base.curve.PrivateKey;
import darknode.chains.ChainException;
import darknode.chains.account.Account;
import darknode.client.http.NodeException;
import darknode.contracts.CaasAdapter;
import darknode.node.config.CaasConfig;
import darknode.node.http.Cors;
import darknode.node.http.HttpServer;
import darknode.node.store.RocksStore;
import darknode.node.store.Store;
import java.io.IOException;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One running provider. */
public final class CaasService {
    private static final Logger LOG = LoggerFactory.getLogger(CaasService.class);

    private final Venue venue;
    private final PrivateKey key;
    private final InstantSource clock;
    private final Map<String, String> troubles = new HashMap<>();

    public CaasService(Venue venue, PrivateKey key, InstantSource clock) {
        this.venue = venue;
        this.key = key;
        this.clock = clock;
    }

    /** Runs until the process ends. Every step is stored before it is taken, so that may be at any moment. */
    public void run() throws IOException, InterruptedException {
        CaasConfig config = venue.config;
        CaasAdapter adapter = venue.adapter(Account.of(key.publicKey()));
        try (Store store = RocksStore.open(
                        config.dataFolder().resolve(adapter.address().toString()));
                HttpServer _ = HttpServer.start(
                        "caas",
                        "listen",
                        config.listen(),
                        new Cors(
                                config.corsOrigins(),
                                new CaasApi(venue, adapter, () -> new CaseBook(store), clock).routes()),
                        clock)) {
            CaseBook book = new CaseBook(store);
            Courier courier = new Courier(
                    venue.host, config.host().gas(), key, store, config.maxGasPrice(), config.bumpAfter(), clock);
            Scout scout = new Scout(venue, adapter, book);
            Underwriter underwriter = new Underwriter(venue, adapter, book, courier);
            LOG.info("Fronting {} through {}; API on http://{}", venue.asset(), adapter.address(), config.listen());
            while (true) {
                attempt("Sending transactions", courier::tick);
                attempt("Looking for deposits", scout::look);
                underwriter.tick();
                Thread.sleep(config.pollInterval());
            }
        }
    }

    private void attempt(String what, Runnable step) {
        try {
            step.run();
            troubles.remove(what);
        } catch (ChainException | NodeException e) {
            String message = String.valueOf(e.getMessage());
            if (!message.equals(troubles.put(what, message))) {
                LOG.warn("{}: {}", what, message);
            }
        }
    }
}
