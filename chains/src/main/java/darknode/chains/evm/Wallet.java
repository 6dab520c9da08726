package darknode.chains.evm;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.PrivateKey;
import darknode.chains.ChainException;
import darknode.chains.account.Account;
import darknode.chains.account.Call;
import darknode.chains.account.GasPrice;
import darknode.chains.account.Receipt;
import darknode.chains.account.Reverted;
import darknode.chains.host.HostChain;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Sends transactions from one key and waits until they are mined, which is not yet final. Safe for several threads,
 * but two wallets that use one key at once will clash over nonces.
 */
public final class Wallet {
    /** Ten Ethereum blocks; a transaction that takes longer is probably underpriced. */
    private static final Duration MINING_TIMEOUT = Duration.ofMinutes(2);

    // Quick at first, for a local chain; then slowly enough for a provider's rate limit.
    private static final Duration FIRST_PAUSE = Duration.ofMillis(20);
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(2);

    /** Another transaction may be mined first and leave ours to fill a fresh storage slot or two. */
    private static final long SPARE_GAS = 50_000;

    private final HostChain chain;
    private final PrivateKey key;
    private final Account address;
    private final InstantSource clock;

    public Wallet(HostChain chain, PrivateKey key) {
        this(chain, key, InstantSource.system());
    }

    Wallet(HostChain chain, PrivateKey key, InstantSource clock) {
        this.clock = clock;
        this.chain = chain;
        this.key = key;
        this.address = Account.of(key.publicKey());
    }

    public HostChain chain() {
        return chain;
    }

    public Account address() {
        return address;
    }

    /**
     * Sends one call and returns its successful receipt.
     *
     * @throws Reverted if the contract refuses, which usually shows before anything is sent
     * @throws ChainException if it is not mined in time; it may still be later
     */
    public Receipt transact(Call call) {
        return transactAll(List.of(call)).getFirst();
    }

    /** Sends calls together, so that they can share a block. None may depend on another's effect. */
    public List<Receipt> transactAll(List<Call> calls) {
        return send(calls).stream().map(this::await).toList();
    }

    /** Broadcasts calls and returns their hashes without waiting. Nothing is sent if any would be refused. */
    public synchronized List<Bytes32> send(List<Call> calls) {
        GasPrice price = chain.gasPrice();
        long nonce = chain.nonce(address);
        List<Bytes> signed = new ArrayList<>();
        for (Call call : calls) {
            long gas = chain.estimateGas(address, call) + SPARE_GAS;
            EvmTransaction transaction = new EvmTransaction(chain.chainId(), nonce++, price, gas, call);
            signed.add(transaction.signed(key.sign(transaction.digest())));
        }
        return signed.stream().map(chain::send).toList();
    }

    /** Waits for a transaction's successful receipt. */
    public Receipt await(Bytes32 transaction) {
        Instant start = clock.instant();
        String problem = "";
        while (true) {
            try {
                Optional<Receipt> receipt = chain.receipt(transaction);
                if (receipt.isPresent()) {
                    return successful(receipt.get());
                }
            } catch (Reverted e) {
                throw e;
            } catch (ChainException e) {
                problem = "; the last error was: " + e.getMessage();
            }
            Duration waited = Duration.between(start, clock.instant());
            if (waited.compareTo(MINING_TIMEOUT) >= 0) {
                throw new ChainException("transaction 0x" + transaction + " was sent, but not seen in a block within "
                        + MINING_TIMEOUT.toSeconds() + " s" + problem);
            }
            pause(waited, transaction);
        }
    }

    private static Receipt successful(Receipt receipt) {
        if (!receipt.succeeded()) {
            throw new Reverted("transaction 0x" + receipt.transaction()
                    + " was mined but failed; another may have changed the contract first");
        }
        return receipt;
    }

    private static void pause(Duration waited, Bytes32 transaction) {
        Duration pause =
                Duration.ofMillis(Math.clamp(waited.toMillis() / 10, FIRST_PAUSE.toMillis(), LONGEST_PAUSE.toMillis()));
        try {
            Thread.sleep(pause);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new ChainException("interrupted while waiting for transaction 0x" + transaction, e);
        }
    }
}
