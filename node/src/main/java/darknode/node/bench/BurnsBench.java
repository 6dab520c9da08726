package darknode.node.bench;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.bridge.renvm.RenTransaction;
import darknode.chains.address.Address;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.Transaction;
import darknode.chains.utxo.UtxoNode;
import darknode.node.config.Setup;
import darknode.node.daemon.Chains;
import darknode.node.localnet.Traveller;
import darknode.node.localnet.Traveller.Paid;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Gatherers;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Counts the confirmed transactions that pay burns which were all made between two blocks of the coin's chain. */
public final class BurnsBench {
    private static final int MAX_BLOCKS = 100;
    private static final int CALLS_AT_ONCE = 100;

    private BurnsBench() {}

    /** From the blocks of the coin's own chain, of which {@code blocks} were mined until all were paid. */
    public record Result(int paid, int transactions, int blocks) {}

    public static Result run(Rig rig, int burns) {
        Traveller user = rig.user();
        mint(rig, rig.amount().times(2L * burns));
        List<Address> recipients =
                Stream.generate(user::newAddress).limit(burns).toList();
        recipients.stream()
                .limit(burns - 1L)
                .map(to -> user.contract().burn(to.text(), rig.amount()))
                .gather(Gatherers.windowFixed(CALLS_AT_ONCE))
                .forEach(user.wallet()::transactAll);
        RenTransaction last = user.burn(recipients.getLast().text(), rig.amount());
        rig.await(
                "every node to see the burns final",
                () -> IntStream.range(0, Rig.NODES)
                        .allMatch(node -> rig.client(node).query(last).isPresent()));
        try (Chains chains = new Chains(Setup.load(rig.network().node(0).config()))) {
            return mineUntilPaid(rig, chains.coins().getFirst().node(), recipients);
        }
    }

    /** Leaves the coins in the vault's head. */
    private static void mint(Rig rig, Amount amount) {
        Traveller user = rig.user();
        Paid deposit = user.pay(rig.register(1).getFirst(), amount);
        user.faucet().mine(user.confirmations());
        user.mint(deposit, user.await(rig.client(0), deposit.transaction()));
        rig.await("the deposit to be swept", () -> {
            rig.awaitQuiet();
            user.faucet().mine(1);
            return user.confirmed(deposit.outpoint()).isEmpty();
        });
    }

    private static Result mineUntilPaid(Rig rig, UtxoNode chain, List<Address> recipients) {
        Set<Bytes> scripts = recipients.stream().map(Address::script).collect(Collectors.toSet());
        Set<Bytes> paid = new HashSet<>();
        Set<Bytes32> payouts = new HashSet<>();
        int blocks = 0;
        for (; paid.size() < scripts.size(); blocks++) {
            BenchException.require(blocks < MAX_BLOCKS, "only " + paid.size() + " burns were paid");
            rig.awaitQuiet();
            for (Transaction mined :
                    chain.block(rig.user().faucet().mine(1).getFirst()).transactions()) {
                mined.outputs().stream()
                        .map(Output::script)
                        .filter(scripts::contains)
                        .forEach(script -> {
                            BenchException.require(paid.add(script), "a burn was paid twice");
                            payouts.add(mined.txid());
                        });
            }
        }
        return new Result(paid.size(), payouts.size(), blocks);
    }
}
