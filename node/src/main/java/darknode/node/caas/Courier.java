package darknode.node.caas;

import darknode.base.Amount;
import darknode.base.curve.PrivateKey;
import darknode.chains.ChainException;
import darknode.chains.account.Account;
import darknode.chains.account.Call;
import darknode.chains.account.GasPrice;
import darknode.chains.evm.EvmTransaction;
import darknode.chains.host.HostChain;
import darknode.node.store.Store;
import darknode.node.table.Database;
import darknode.node.table.Format;
import darknode.node.table.Table;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Optional;
import java.util.SequencedMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/**
 * Gets one key's transactions mined. Each is stored before it is sent, sent again until its nonce is used, and offered
 * dearer while it waits. The courier never says what became of one: its callers read that from the contracts.
 */
public final class Courier {
    private static final Logger LOG = LoggerFactory.getLogger(Courier.class);

    // Geth guarantees an account this many places in its pool.
    private static final int MAX_PARCELS = 16;

    // Another transaction may be mined first and leave ours more to do.
    private static final long SPARE_GAS = 100_000;

    private final HostChain chain;
    private final GasPrice.Model gas;
    private final PrivateKey key;
    private final Account self;
    private final Database database;
    private final Table<Long, Parcel> parcels;
    private final Amount maxPrice;
    private final Duration bumpAfter;
    private final InstantSource clock;

    public Courier(
            HostChain chain,
            GasPrice.Model gas,
            PrivateKey key,
            Store store,
            Amount maxPrice,
            Duration bumpAfter,
            InstantSource clock) {
        this.chain = chain;
        this.gas = gas;
        this.key = key;
        this.self = Account.of(key.publicKey());
        this.database = new Database(store);
        this.parcels =
                database.space("courier").table("parcels", Format.NUMBER, new Format<>(Parcel::write, Parcel::read));
        this.maxPrice = maxPrice;
        this.bumpAfter = bumpAfter;
        this.clock = clock;
    }

    public boolean carries(String label) {
        return parcels.all().values().stream().anyMatch(parcel -> parcel.label().equals(label));
    }

    /** Does nothing if it already carries this label. Throws a {@link ChainException} if it cannot take the call. */
    public void send(String label, Call call) {
        if (carries(label)) {
            return;
        }
        SequencedMap<Long, Parcel> all = parcels.all();
        if (all.size() >= MAX_PARCELS) {
            throw new ChainException("the provider's earlier transactions are not mined yet");
        }
        long nonce = Math.max(
                chain.minedNonce(self), all.isEmpty() ? 0 : all.lastEntry().getKey() + 1);
        dispatch(
                nonce,
                new Parcel(
                        label,
                        call.to().orElseThrow(),
                        call.data(),
                        chain.estimateGas(self, call) + SPARE_GAS,
                        market(),
                        clock.instant()));
    }

    /** Tries to use a transaction's nonce for nothing. It may still be mined first, so its label is still carried. */
    public void recall(String label) {
        parcels.all().forEach((nonce, parcel) -> {
            if (parcel.label().equals(label) && !parcel.data().isEmpty()) {
                dispatch(
                        nonce,
                        Parcel.empty(label, self, parcel.price(), clock.instant())
                                .dearer(market(), maxPrice, clock.instant()));
            }
        });
    }

    public void tick() {
        if (parcels.all().isEmpty()) {
            return;
        }
        long mined = chain.minedNonce(self);
        parcels.all().keySet().stream().filter(nonce -> nonce < mined).forEach(parcels::remove);
        database.commit();
        SequencedMap<Long, Parcel> waiting = parcels.all();
        // A gap is left by a reorganisation that drops a transaction which had been mined.
        for (long nonce = mined;
                !waiting.isEmpty() && nonce <= Math.min(waiting.lastEntry().getKey(), mined + MAX_PARCELS);
                nonce++) {
            dispatch(
                    nonce,
                    Optional.ofNullable(waiting.get(nonce))
                            .map(this::repriced)
                            .orElseGet(() -> Parcel.empty("", self, market(), clock.instant())));
        }
    }

    private Parcel repriced(Parcel parcel) {
        Instant now = clock.instant();
        return now.isBefore(parcel.offered().plus(bumpAfter)) ? parcel : parcel.dearer(market(), maxPrice, now);
    }

    private void dispatch(long nonce, Parcel parcel) {
        boolean changed = !parcels.get(nonce).equals(Optional.of(parcel));
        if (changed) {
            parcels.put(nonce, parcel);
            database.commit();
        }
        EvmTransaction transaction = parcel.at(chain.chainId(), gas, nonce);
        try {
            chain.send(transaction.signed(key.sign(transaction.digest())));
        } catch (ChainException e) {
            LOG.atLevel(changed ? Level.WARN : Level.DEBUG)
                    .log(
                            "The transaction with nonce {} was not taken, and will be sent again: {}",
                            nonce,
                            e.getMessage());
        }
    }

    private GasPrice.Eip1559 market() {
        return Parcel.capped(
                switch (chain.gasPrice()) {
                    case GasPrice.Eip1559 price -> price;
                    case GasPrice.Legacy(Amount price) -> new GasPrice.Eip1559(price, price);
                },
                maxPrice);
    }
}
