package darknode.node.simulation;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.bridge.mint.Gateway;
import darknode.chains.account.Account;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.node.simulation.chain.SimulatedCoin;
import darknode.node.simulation.check.CoinFacts;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Users who pay one coin's vault itself, with an OP_RETURN that they put together without the product's encoder. */
final class DirectPayers {
    private static final Bytes MINT = Bytes.fromHex("01");

    private final World world;
    private final Dice dice;
    private final CoinFacts facts;
    private final SimulatedCoin coin;

    enum Event {
        DIRECT_DEPOSIT,
        MALFORMED_PAYMENT
    }

    enum Flaw {
        OTHER_NETWORK,
        UNKNOWN_OPERATION,
        CUT_SHORT,
        TOO_LONG,
        NO_RECIPIENT,
        TWO_RECIPIENTS,
        UNKNOWN_HOST
    }

    DirectPayers(World world, CoinFacts facts) {
        this.world = world;
        this.dice = world.dice();
        this.facts = facts;
        this.coin = facts.coin();
    }

    /** An address that some honest member shows, or once showed. Others may not know its key yet. */
    Optional<Lock> anyVault() {
        return Optional.of(dice.pick(world.sitting()))
                .filter(machine -> world.isHonest(machine.key()))
                .flatMap(Machine::seen)
                .map(facts::vaults)
                .filter(vaults -> !vaults.isEmpty())
                .map(vaults -> dice.chance(70) ? vaults.getFirst() : dice.pick(vaults));
    }

    /** One transaction, with an output for each amount and one OP_RETURN for them all. */
    List<CoinFacts.Paid> pay(Lock vault, String host, List<Amount> amounts) {
        world.count(Event.DIRECT_DEPOSIT);
        Account to = dice.account();
        Gateway.Type type = vault.isTaproot() ? Gateway.Type.DIRECT_TAPROOT : Gateway.Type.DIRECT;
        Gateway meant =
                new Gateway(facts.asset(), host, to, Bytes32.ZERO, Bytes.EMPTY, vault.key(), type, Optional.empty());
        Bytes32 txid = send(vault, amounts, List.of(note(magic(), MINT, host, to)));
        return IntStream.range(0, amounts.size())
                .mapToObj(index -> facts.deposited(meant, new Outpoint(txid, index), amounts.get(index)))
                .toList();
    }

    void blunder(Lock vault, Amount amount) {
        blunder(vault, amount, dice.pick(List.of(Flaw.values())));
    }

    Outpoint blunder(Lock vault, Amount amount, Flaw flaw) {
        world.count(Event.MALFORMED_PAYMENT);
        String host = world.anyHost();
        Account to = dice.account();
        Bytes good = note(magic(), MINT, host, to);
        List<Bytes> notes = switch (flaw) {
            case OTHER_NETWORK -> List.of(note(dice.hash().bytes().slice(0, 4), MINT, host, to));
            case UNKNOWN_OPERATION -> List.of(note(magic(), Bytes.fromHex("02"), host, to));
            case CUT_SHORT -> List.of(good.slice(0, dice.between(0, good.size() - 1)));
            case TOO_LONG -> List.of(Bytes.concat(good, MINT));
            case NO_RECIPIENT -> List.of(note(magic(), MINT, host, Account.ZERO));
            case TWO_RECIPIENTS -> List.of(good, note(magic(), MINT, host, dice.account()));
            case UNKNOWN_HOST -> List.of(note(magic(), MINT, "nowhere", to));
        };
        Outpoint payment = new Outpoint(send(vault, List.of(amount), notes), 0);
        facts.mispaid(payment);
        return payment;
    }

    private Bytes32 send(Lock vault, List<Amount> amounts, List<Bytes> notes) {
        return coin.pay(Stream.concat(
                        amounts.stream()
                                .map(amount -> new Output(amount, coin.rules().script(vault))),
                        notes.stream()
                                .map(note ->
                                        new Output(Amount.ZERO, coin.rules().dataScript(note))))
                .toList());
    }

    private Bytes magic() {
        return world.charter().network().bytes().slice(0, 4);
    }

    private static Bytes note(Bytes magic, Bytes operation, String host, Account to) {
        return Bytes.concat(
                magic, operation, Bytes.of(new byte[] {(byte) host.length()}), Bytes.utf8(host), to.bytes());
    }
}
