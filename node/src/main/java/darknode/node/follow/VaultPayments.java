package darknode.node.follow;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.bridge.mint.Deposit;
import darknode.bridge.mint.Gateway;
import darknode.bridge.mint.Purpose;
import darknode.bridge.mint.Receipt;
import darknode.bridge.mint.Stray;
import darknode.bridge.vault.GroupKeys;
import darknode.chains.BlockRef;
import darknode.chains.utxo.Fingerprints;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.Transaction;
import darknode.node.ledger.Holding;
import darknode.node.network.CoinChain;
import darknode.node.network.Registry;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Sorts the outputs that pay one of the vault's own addresses. */
final class VaultPayments {
    private static final String TOO_OLD =
            "this address is older than the network's first Schnorr key, and takes no deposit by OP_RETURN";

    private final CoinChain chain;
    private final Bytes32 network;
    private final GroupKeys keys;
    private final List<Lock> vaults;
    private final Map<Bytes, Lock> byScript;
    private final Sieve scripts;

    sealed interface Payment {
        record Donated(Holding holding) implements Payment {}

        record Deposited(Deposit deposit) implements Payment {}

        record Strayed(Stray stray) implements Payment {}
    }

    /** It keeps no reference to the registry, so a worker may use it. */
    VaultPayments(CoinChain chain, Registry registry) {
        this.chain = chain;
        this.network = registry.network();
        this.keys = registry.keys();
        this.vaults = keys.vaults(chain.rules());
        this.byScript = vaults.stream().collect(Collectors.toMap(chain.rules()::script, Function.identity()));
        this.scripts = new Sieve(byScript.keySet().stream().mapToLong(Fingerprints::ofScript));
    }

    GroupKeys keys() {
        return keys;
    }

    List<Lock> vaults() {
        return vaults;
    }

    boolean mayBePaidBy(long scriptFingerprint) {
        return scripts.passes(scriptFingerprint);
    }

    Optional<Lock> paidBy(Output output) {
        return Optional.ofNullable(byScript.get(output.script()));
    }

    Purpose purposeOf(Transaction transaction) {
        return Purpose.of(transaction, network, chain.rules());
    }

    Payment sort(Receipt receipt, Lock vault, Purpose purpose) {
        return switch (purpose) {
            case Purpose.Donation _ -> new Payment.Donated(Holding.donation(receipt, vault));
            case Purpose.Mint _ when !keys.takesDirectDeposits(vault) -> stray(receipt, vault, TOO_OLD);
            case Purpose.Mint mint ->
                new Payment.Deposited(new Deposit(Gateway.direct(chain.asset(), mint, vault), receipt));
            case Purpose.Malformed(String reason) -> stray(receipt, vault, reason);
        };
    }

    /** One output of a block that the ledger has passed. */
    Optional<Payment> find(Transaction transaction, int index, BlockRef place) {
        return paidBy(transaction.outputs().get(index))
                .flatMap(vault -> Receipts.of(chain.rules(), transaction, index, place)
                        .map(receipt -> sort(receipt, vault, purposeOf(transaction))));
    }

    private Payment stray(Receipt receipt, Lock vault, String reason) {
        return new Payment.Strayed(new Stray(chain.asset(), receipt, vault, reason));
    }
}
