package darknode.node.follow;

import darknode.base.Amount;
import darknode.base.Height;
import darknode.base.curve.PublicKey;
import darknode.bridge.mint.Deposit;
import darknode.bridge.mint.DepositHint;
import darknode.bridge.mint.Gateway;
import darknode.bridge.mint.Purpose;
import darknode.chains.BlockRef;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.Transaction;
import darknode.chains.utxo.UtxoNode;
import darknode.node.gateways.GatewayBook;
import darknode.node.ledger.Ledger;
import darknode.node.network.CoinChain;
import darknode.node.network.Registry;
import darknode.node.runtime.Errands;
import darknode.node.runtime.Refusal;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;

/** Looks on this member's own chain node for deposits that clients and peers point at. */
public final class DepositFinder {

    private static final int MAX_LOOKUPS = 64;

    private final CoinChain chain;
    private final Ledger ledger;
    private final GatewayBook gateways;
    private final Registry registry;
    private final Errands errands;
    private final Hints hints = new Hints();
    private boolean busy;
    private int lookups;

    public DepositFinder(CoinChain chain, Ledger ledger, GatewayBook gateways, Registry registry, Errands errands) {
        this.chain = chain;
        this.ledger = ledger;
        this.gateways = gateways;
        this.registry = registry;
        this.errands = errands;
    }

    public void consider(DepositHint hint) {
        consider(Optional.empty(), hint);
    }

    /** The source is the member whose note holds the hint. */
    public void consider(Optional<PublicKey> source, DepositHint hint) {
        if (chain.start().isAbove(hint.height()) || !ledger.lacks(hint.outpoint()) || !isServed(hint.gateway())) {
            return;
        }
        hints.add(source, hint);
    }

    /** The value of an unspent output that pays this gateway, mined or not; empty if the chain node has none. */
    public CompletableFuture<Optional<Amount>> lookUp(Gateway gateway, Outpoint outpoint) {
        if (lookups >= MAX_LOOKUPS) {
            throw Refusal.unavailable("this node is looking up too many deposits; try again shortly");
        }
        lookups++;
        CompletableFuture<Optional<Amount>> answer = new CompletableFuture<>();
        errands.run(
                () -> chain.node().unspent(outpoint),
                found -> {
                    lookups--;
                    answer(gateway, outpoint, found, answer);
                },
                _ -> {
                    lookups--;
                    answer.completeExceptionally(
                            Refusal.unavailable("this node cannot reach its " + chain.asset() + " node"));
                });
        return answer;
    }

    public void tick() {
        // A block above the tip is not read yet; the hint waits, since the scan may not know its gateway.
        List<DepositHint> sought = busy ? List.of() : hints.takeBlock(this::isRead);
        if (!sought.isEmpty()) {
            search(sought.getFirst().height(), sought);
        }
    }

    /** A direct deposit's parameters are checked against its transaction instead. */
    private boolean isServed(Gateway gateway) {
        return gateway.type().isDirect()
                ? registry.keys().vaults(chain.rules()).contains(gateway.lock())
                        && registry.keys().takesDirectDeposits(gateway.lock())
                : gateways.objection(gateway).isEmpty();
    }

    private boolean isRead(Height height) {
        return ledger.blocks()
                .tip()
                .filter(tip -> !height.isAbove(tip.height()))
                .isPresent();
    }

    private void answer(
            Gateway gateway,
            Outpoint outpoint,
            Optional<UtxoNode.Unspent> found,
            CompletableFuture<Optional<Amount>> answer) {
        if (found.filter(unspent -> !pays(unspent.output(), gateway)).isPresent()) {
            answer.completeExceptionally(Refusal.invalid("output " + outpoint + " does not pay this gateway"));
            return;
        }
        found.flatMap(UtxoNode.Unspent::height)
                .ifPresent(height -> consider(new DepositHint(gateway, outpoint, height)));
        answer.complete(found.map(unspent -> unspent.output().value()));
    }

    private void search(Height height, List<DepositHint> sought) {
        BlockRef tip = ledger.blocks().tip().orElseThrow();
        VaultPayments vault = new VaultPayments(chain, registry);
        Set<Outpoint> swept = sought.stream()
                .map(DepositHint::outpoint)
                .filter(ledger::isSwept)
                .collect(Collectors.toSet());
        busy = true;
        errands.run(
                () -> read(new Lookback(chain.node(), tip), height, sought, swept, vault),
                found -> {
                    busy = false;
                    // A block read meanwhile was not searched for spends of these deposits.
                    found.filter(_ -> ledger.blocks().tip().equals(Optional.of(tip)))
                            .ifPresentOrElse(
                                    deposits -> deposits.forEach(this::add), () -> sought.forEach(this::consider));
                },
                _ -> {
                    busy = false;
                });
    }

    /** Runs on the worker. Empty if the ledger must first catch up with the chain node. */
    private Optional<List<Found>> read(
            Lookback past, Height height, List<DepositHint> sought, Set<Outpoint> swept, VaultPayments vault) {
        return past.blockAt(height)
                .map(block -> sought.stream()
                        .flatMap(hint -> find(hint, block, swept).stream())
                        .filter(found -> isAsItSays(found, vault))
                        .toList())
                // What is spent in a block that the ledger has not read may have been swept.
                .filter(found -> found.stream().anyMatch(Found::isLost) ? past.isAtTip() : past.isOnChain());
    }

    // Every key is checked for a spend, since this member may not know yet that it is retired. An input that is gone
    // would spoil every plan.
    private Optional<Found> find(DepositHint hint, Lookback.Contents block, Set<Outpoint> swept) {
        Outpoint outpoint = hint.outpoint();
        return block.transaction(outpoint.txid())
                .flatMap(transaction -> deposit(hint, transaction, block.place())
                        .map(deposit -> new Found(
                                deposit,
                                transaction,
                                !swept.contains(outpoint)
                                        && chain.node().unspent(outpoint).isEmpty())));
    }

    private Optional<Deposit> deposit(DepositHint hint, Transaction transaction, BlockRef place) {
        return transaction.outputs().stream()
                .skip(hint.outpoint().index())
                .findFirst()
                .filter(output -> pays(output, hint.gateway()))
                .flatMap(_ ->
                        Receipts.of(chain.rules(), transaction, hint.outpoint().index(), place))
                .map(receipt -> new Deposit(hint.gateway(), receipt));
    }

    /** Anybody can pay the vault's address, so only the transaction's own OP_RETURN says for whom. */
    private static boolean isAsItSays(Found found, VaultPayments vault) {
        Gateway gateway = found.deposit().gateway();
        return !gateway.type().isDirect()
                || (vault.purposeOf(found.transaction()) instanceof Purpose.Mint mint
                        && Gateway.direct(gateway.asset(), mint, gateway.lock()).equals(gateway));
    }

    private boolean pays(Output output, Gateway gateway) {
        return output.script().equals(chain.rules().script(gateway.lock()));
    }

    private void add(Found found) {
        registry.termsAt(chain.asset(), found.deposit().receipt().block().time())
                .ifPresent(terms -> {
                    if (found.isLost()) {
                        ledger.addLost(found.deposit(), terms);
                    } else {
                        ledger.addLate(found.deposit(), terms);
                    }
                    ledger.witness(found.transaction());
                });
    }

    private record Found(Deposit deposit, Transaction transaction, boolean isLost) {}
}
