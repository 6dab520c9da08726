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
import darknode.chains.utxo.Output;
import darknode.chains.utxo.Transaction;
import darknode.contracts.RegistryState.FirstHead;
import darknode.node.gateways.GatewayBook;
import darknode.node.ledger.Ledger;
import darknode.node.ledger.Sighting;
import darknode.node.network.CoinChain;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Picks out of one block what concerns the bridge. */
final class BlockScanner {
    private final CoinChain chain;
    private final Ledger ledger;
    private final GatewayBook gateways;
    private final Lock vaultLock;
    private final Bytes vaultScript;
    private final Optional<FirstHead> firstHead;
    private final BlockRef block;
    private final Set<Outpoint> recentlyReceived = new HashSet<>();
    private final List<Deposit> deposits = new ArrayList<>();
    private final List<Receipt> donations = new ArrayList<>();
    private final List<Step> steps = new ArrayList<>();
    private final List<Outpoint> taken = new ArrayList<>();
    private Optional<Head> head;

    BlockScanner(
            CoinChain chain,
            Ledger ledger,
            GatewayBook gateways,
            PublicKey key,
            Optional<FirstHead> firstHead,
            BlockRef block) {
        this.chain = chain;
        this.ledger = ledger;
        this.gateways = gateways;
        this.vaultLock = new Lock.Key(key);
        this.vaultScript = chain.rules().script(vaultLock);
        this.firstHead = firstHead;
        this.block = block;
        this.head = ledger.blocks().head();
        for (Sighting earlier : ledger.blocks().unsettled()) {
            earlier.deposits().forEach(deposit -> recentlyReceived.add(deposit.outpoint()));
            earlier.donations().forEach(donation -> recentlyReceived.add(donation.outpoint()));
        }
    }

    /** Throws a {@link DecodeException} if the head is spent in a way that no honest member signs. */
    Sighting scan(List<Transaction> transactions) {
        for (Transaction transaction : transactions) {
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
            Step step = Step.after(head.get(), transaction, block.height(), vaultLock, chain.rules());
            steps.add(step);
            head = Optional.of(step.next());
            return;
        }
        transaction.inputs().stream()
                .filter(input ->
                        recentlyReceived.contains(input) || ledger.coins().holds(input))
                .forEach(taken::add);
    }

    private void scanOutput(Transaction transaction, int index) {
        Output output = transaction.outputs().get(index);
        Receipt receipt = new Receipt(transaction.outpoint(index), output.value(), block, transaction.isCoinbase());
        if (output.script().equals(vaultScript)) {
            scanVaultOutput(receipt);
            return;
        }
        gateways.paidBy(chain.asset(), output.script()).ifPresent(gateway -> {
            deposits.add(new Deposit(gateway, receipt));
            recentlyReceived.add(receipt.outpoint());
        });
    }

    private void scanVaultOutput(Receipt receipt) {
        if (firstHead
                .filter(first -> first.outpoint().equals(receipt.outpoint()))
                .isPresent()) {
            head = Optional.of(Head.first(receipt.outpoint(), receipt.amount()));
        } else if (head.filter(current -> current.outpoint().equals(receipt.outpoint()))
                .isEmpty()) {
            donations.add(receipt);
            recentlyReceived.add(receipt.outpoint());
        }
    }
}
