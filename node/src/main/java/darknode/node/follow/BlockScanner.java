package darknode.node.follow;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.bridge.mint.Deposit;
import darknode.bridge.mint.Gateway;
import darknode.bridge.mint.Purpose;
import darknode.bridge.mint.Receipt;
import darknode.bridge.mint.Stray;
import darknode.bridge.vault.Head;
import darknode.bridge.vault.Step;
import darknode.chains.BlockRef;
import darknode.chains.ChainException;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.Transaction;
import darknode.contracts.RegistryState.FirstHead;
import darknode.node.follow.Shortlist.Sought;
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
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Picks out of one block what concerns the bridge. */
final class BlockScanner {
    private final CoinChain chain;
    private final Ledger ledger;
    private final GatewayBook gateways;
    private final VaultPayments vault;
    private final Optional<FirstHead> firstHead;
    private final BlockRef block;
    private final Map<Outpoint, Lock> recentlyReceived = new HashMap<>();
    private final Map<Bytes, Optional<Gateway>> gatewaysRead = new HashMap<>();
    private final List<Deposit> deposits = new ArrayList<>();
    private final List<Holding> donations = new ArrayList<>();
    private final List<Stray> strays = new ArrayList<>();
    private final List<Step> steps = new ArrayList<>();
    private final SequencedMap<Outpoint, Lock> taken = new LinkedHashMap<>();
    private Optional<Head> head;

    /** For one scan of the block that follows the ledger's tip. */
    BlockScanner(
            CoinChain chain,
            Ledger ledger,
            GatewayBook gateways,
            VaultPayments vault,
            Optional<FirstHead> firstHead,
            BlockRef block) {
        this.chain = chain;
        this.ledger = ledger;
        this.gateways = gateways;
        this.vault = vault;
        this.firstHead = firstHead;
        this.block = block;
        this.head = ledger.blocks().head();
        for (Sighting earlier : ledger.blocks().unsettled()) {
            earlier.deposits()
                    .forEach(deposit -> recentlyReceived.put(
                            deposit.outpoint(), deposit.gateway().lock()));
            earlier.donations().forEach(donation -> recentlyReceived.put(donation.outpoint(), donation.lock()));
        }
    }

    Sighting scan(List<Transaction> transactions) {
        for (Transaction transaction : SpendingOrder.of(shortlist(transactions))) {
            int found = deposits.size() + steps.size();
            scanInputs(transaction);
            scanOutputs(transaction);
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
        return new Sighting(block, deposits, donations, strays, steps, taken, head);
    }

    private List<Transaction> shortlist(List<Transaction> transactions) {
        Set<Bytes32> recent = Stream.concat(head.map(Head::outpoint).stream(), recentlyReceived.keySet().stream())
                .map(Outpoint::txid)
                .collect(Collectors.toSet());
        return Shortlist.of(
                transactions,
                new Sought<>(this::mayBeOurs, this::isOurs),
                recent,
                new Sought<>(ledger.coins()::mayHold, ledger.coins()::holds));
    }

    private boolean mayBeOurs(long scriptFingerprint) {
        return vault.mayBePaidBy(scriptFingerprint) || gateways.mayBePaidBy(scriptFingerprint);
    }

    private boolean isOurs(Output output) {
        return vault.paidBy(output).isPresent() || gatewayPaidBy(output).isPresent();
    }

    // The shortlist asks first, and the disk need not be read twice.
    private Optional<Gateway> gatewayPaidBy(Output output) {
        return gatewaysRead.computeIfAbsent(output.script(), script -> gateways.paidBy(chain.asset(), script));
    }

    // The head is followed by what spends it, never by an expected txid: anybody can change a legacy txid.
    private void scanInputs(Transaction transaction) {
        if (head.isPresent() && transaction.inputs().contains(head.get().outpoint())) {
            Step step = Step.after(head.get(), transaction, block.height(), vault.vaults(), chain.rules())
                    .orElseThrow(() -> unknownKey(transaction));
            steps.add(step);
            head = Optional.of(step.next());
            return;
        }
        for (Outpoint input : transaction.inputs()) {
            Optional.ofNullable(recentlyReceived.get(input))
                    .or(() -> ledger.coins().holding(input).map(Holding::lock))
                    .ifPresent(lock -> taken.put(input, lock));
        }
    }

    private ChainException unknownKey(Transaction transaction) {
        return new ChainException("transaction " + transaction.txid() + " in block " + block.height()
                + " moves the vault to a key that this node does not know: either its view of the registry is behind,"
                + " or the vault has been taken");
    }

    private void scanOutputs(Transaction transaction) {
        List<Output> outputs = transaction.outputs();
        Optional<Purpose> purpose = outputs.stream()
                .flatMap(output -> vault.paidBy(output).stream())
                .findFirst()
                .map(_ -> vault.purposeOf(transaction));
        for (int index = 0; index < outputs.size(); index++) {
            Optional<Lock> vaultLock = purpose.isEmpty() ? Optional.empty() : vault.paidBy(outputs.get(index));
            Optional<Gateway> gateway = vaultLock.isPresent() ? Optional.empty() : gatewayPaidBy(outputs.get(index));
            if (vaultLock.isPresent() || gateway.isPresent()) {
                Receipts.of(chain.rules(), transaction, index, block)
                        .ifPresent(receipt -> gateway.ifPresentOrElse(
                                paid -> add(new Deposit(paid, receipt)),
                                () -> scanVaultOutput(receipt, vaultLock.orElseThrow(), purpose.orElseThrow())));
            }
        }
    }

    private void scanVaultOutput(Receipt receipt, Lock lock, Purpose purpose) {
        if (firstHead
                .filter(first -> first.outpoint().equals(receipt.outpoint()))
                .isPresent()) {
            head = Optional.of(Head.first(receipt.outpoint(), receipt.amount(), lock));
        } else if (head.filter(current -> current.outpoint().equals(receipt.outpoint()))
                .isEmpty()) {
            switch (vault.sort(receipt, lock, purpose)) {
                case VaultPayments.Payment.Deposited(Deposit deposit) -> add(deposit);
                case VaultPayments.Payment.Strayed(Stray stray) -> strays.add(stray);
                case VaultPayments.Payment.Donated(Holding donation) -> {
                    donations.add(donation);
                    recentlyReceived.put(receipt.outpoint(), lock);
                }
            }
        }
    }

    private void add(Deposit deposit) {
        deposits.add(deposit);
        recentlyReceived.put(deposit.outpoint(), deposit.gateway().lock());
    }
}
