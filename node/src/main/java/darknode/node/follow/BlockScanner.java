package darknode.node.follow;

import darknode.base.Bytes;
import darknode.base.curve.PublicKey;
import darknode.bridge.mint.Deposit;
import darknode.bridge.mint.Receipt;
import darknode.bridge.vault.Head;
import darknode.bridge.vault.Step;
import darknode.chains.BlockRef;
import darknode.chains.ChainException;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Transaction;
import darknode.contracts.RegistryState.FirstHead;
import darknode.node.gateways.GatewayBook;
import darknode.node.ledger.Holding;
import darknode.node.ledger.Ledger;
import darknode.node.ledger.Sighting;
import darknode.node.network.CoinChain;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Picks out of one block what concerns the bridge. */
final class BlockScanner {
    private final CoinChain chain;
    private final Ledger ledger;
    private final GatewayBook gateways;
    private final List<PublicKey> keys;
    private final Map<Bytes, PublicKey> vaultScripts;
    private final Optional<FirstHead> firstHead;
    private final BlockRef block;
    private final Map<Outpoint, PublicKey> recentlyReceived = new HashMap<>();
    private final List<Deposit> deposits = new ArrayList<>();
    private final List<Holding> donations = new ArrayList<>();
    private final List<Step> steps = new ArrayList<>();
    private final SequencedMap<Outpoint, PublicKey> taken = new LinkedHashMap<>();
    private Optional<Head> head;

    BlockScanner(
            CoinChain chain,
            Ledger ledger,
            GatewayBook gateways,
            List<PublicKey> keys,
            Optional<FirstHead> firstHead,
            BlockRef block) {
        this.chain = chain;
        this.ledger = ledger;
        this.gateways = gateways;
        this.keys = keys;
        this.vaultScripts = vaultScripts(chain, keys);
        this.firstHead = firstHead;
        this.block = block;
        this.head = ledger.blocks().head();
        for (Sighting earlier : ledger.blocks().unsettled()) {
            earlier.deposits()
                    .forEach(deposit -> recentlyReceived.put(
                            deposit.outpoint(), deposit.gateway().key()));
            earlier.donations().forEach(donation -> recentlyReceived.put(donation.outpoint(), donation.key()));
        }
    }

    static Map<Bytes, PublicKey> vaultScripts(CoinChain chain, List<PublicKey> keys) {
        return keys.stream()
                .collect(Collectors.toMap(key -> chain.rules().script(new Lock.Key(key)), Function.identity()));
    }

    /** Throws a {@link DecodeException} if the head is spent in a way that no honest member signs. */
    Sighting scan(List<Transaction> transactions) {
        for (Transaction transaction : SpendingOrder.of(transactions)) {
            int found = deposits.size() + steps.size();
            scanInputs(transaction);
            IntStream.range(0, transaction.outputs().size()).forEach(index -> scanOutput(transaction, index));
            if (deposits.size() + steps.size() > found) {
                ledger.witness(transaction);
            }
        }
        if (head.isEmpty()
                && firstHead
                        .filter(first -> !first.height().isAbove(block.height()))
                        .isPresent()) {
            throw new ChainException(
                    "the chain lacks the vault's first head, " + firstHead.get().outpoint());
        }
        return new Sighting(block, deposits, donations, steps, taken, head);
    }

    // The head is followed by what spends it, never by an expected txid: anybody can change a legacy txid.
    private void scanInputs(Transaction transaction) {
        if (head.isPresent() && transaction.inputs().contains(head.get().outpoint())) {
            Step step = Step.after(head.get(), transaction, block.height(), keys, chain.rules())
                    .orElseThrow(() -> unknownKey(transaction));
            steps.add(step);
            head = Optional.of(step.next());
            return;
        }
        for (Outpoint input : transaction.inputs()) {
            Optional.ofNullable(recentlyReceived.get(input))
                    .or(() -> ledger.coins().holding(input).map(Holding::key))
                    .ifPresent(key -> taken.put(input, key));
        }
    }

    private ChainException unknownKey(Transaction transaction) {
        return new ChainException("transaction " + transaction.txid() + " in block " + block.height()
                + " moves the vault to a key that this node does not know: either its view of the registry is behind,"
                + " or the vault has been taken");
    }

    private void scanOutput(Transaction transaction, int index) {
        Bytes script = transaction.outputs().get(index).script();
        PublicKey vaultKey = vaultScripts.get(script);
        if (vaultKey != null) {
            Receipts.of(chain.rules(), transaction, index, block)
                    .ifPresent(receipt -> scanVaultOutput(receipt, vaultKey));
            return;
        }
        gateways.paidBy(chain.asset(), script)
                .flatMap(gateway -> Receipts.of(chain.rules(), transaction, index, block)
                        .map(receipt -> new Deposit(gateway, receipt)))
                .ifPresent(deposit -> {
                    deposits.add(deposit);
                    recentlyReceived.put(deposit.outpoint(), deposit.gateway().key());
                });
    }

    private void scanVaultOutput(Receipt receipt, PublicKey key) {
        if (firstHead
                .filter(first -> first.outpoint().equals(receipt.outpoint()))
                .isPresent()) {
            head = Optional.of(Head.first(receipt.outpoint(), receipt.amount(), key));
        } else if (head.filter(current -> current.outpoint().equals(receipt.outpoint()))
                .isEmpty()) {
            donations.add(Holding.donation(receipt, key));
            recentlyReceived.put(receipt.outpoint(), key);
        }
    }
}
