package darknode.infra;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.base.curve.PrivateKey;
import darknode.chains.Endpoint;
import darknode.chains.Network;
import darknode.chains.rpc.JsonRpcClient;
import darknode.chains.utxo.Broadcast;
import darknode.chains.utxo.FeeRate;
import darknode.chains.utxo.Lock;
import darknode.chains.utxo.Outpoint;
import darknode.chains.utxo.Output;
import darknode.chains.utxo.SignedTransaction;
import darknode.chains.utxo.Transaction;
import darknode.chains.utxo.UtxoAdapter;
import darknode.chains.utxo.UtxoNode;
import darknode.chains.utxo.UtxoRules;
import darknode.infra.Purse.Holding;
import java.net.URI;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * Mines and pays on any regtest node, without a wallet. Threads and processes may share one state file. Payments take
 * the mining rewards in turn, so that they do not depend on each other until every reward has been used.
 */
public final class Faucet implements AutoCloseable {
    private static final Duration TIMEOUT = Duration.ofMinutes(2);
    private static final int FIRST_REWARDS = 100;
    // Bitcoin's maturity, which a stand-in demands whatever the coin's own is.
    private static final int MIN_MATURITY = 100;
    // A reorganisation would evict a payment whose reward it makes immature again.
    private static final int REORGANISATION_MARGIN = 20;
    // A mempool takes chains of 25; the rest is left for whoever is paid.
    private static final int MAX_ANCESTORS = 20;
    // Keeps each call well inside its timeout.
    private static final int BLOCKS_PER_CALL = 250;
    private static final FeeRate HUNDRED_PER_BYTE = new FeeRate(100_000);

    private final UtxoAdapter adapter;
    private final UtxoRules rules;
    private final UtxoNode node;
    private final JsonRpcClient rpc;
    private final Purse purse;
    private final SecureRandom random = new SecureRandom();

    private Faucet(UtxoAdapter adapter, URI url, Path stateFile) {
        this.adapter = adapter;
        this.rules = adapter.rules(Network.REGTEST);
        this.node = adapter.connect(Network.REGTEST, RegtestNode.genesis(url), List.of(Endpoint.of(url)));
        this.rpc = new JsonRpcClient(Endpoint.of(url), TIMEOUT);
        this.purse = new Purse(stateFile);
    }

    /** If the state file is new, first mines until a hundred rewards can be spent. Otherwise it mines nothing. */
    public static Faucet open(UtxoAdapter adapter, URI url, Path stateFile) {
        Faucet faucet = new Faucet(adapter, url, stateFile);
        try {
            faucet.purse.update(
                    coins -> faucet.purse.exists() ? List.of() : faucet.mine(FIRST_REWARDS + faucet.ripening(), coins));
            return faucet;
        } catch (RuntimeException e) {
            faucet.close();
            throw e;
        }
    }

    /** Pays an address, mining nothing. */
    public Outpoint pay(String address, Amount amount) {
        return pay(address, amount, List.of());
    }

    /** The same, followed by an OP_RETURN output for each note. Most daemons relay no more than one. */
    public Outpoint pay(String address, Amount amount, List<Bytes> notes) {
        return pay(Stream.concat(
                                Stream.of(new Output(
                                        amount, rules.addresses().parse(address).script())),
                                notes.stream().map(note -> new Output(Amount.ZERO, rules.dataScript(note))))
                        .toList())
                .getFirst();
    }

    /** Pays all outputs in one transaction, at a rate well above the minimum, so that choosy miners take it too. */
    public List<Outpoint> pay(List<Output> outputs) {
        return pay(outputs, rules.policy().minimumRate().percent(400).max(HUNDRED_PER_BYTE));
    }

    /** The outpoints are in the order of the outputs. */
    public List<Outpoint> pay(List<Output> outputs, FeeRate rate) {
        Bytes32 txid = purse.update(coins -> pay(outputs, rate, coins));
        return IntStream.range(0, outputs.size())
                .mapToObj(index -> new Outpoint(txid, index))
                .toList();
    }

    /** Mines blocks that differ from all earlier ones, invalidated ones included, and returns their hashes. */
    public List<Bytes32> mine(int blocks) {
        if (blocks < 0) {
            throw new IllegalArgumentException("cannot mine " + blocks + " blocks");
        }
        return purse.update(coins -> mine(blocks, coins));
    }

    @Override
    public void close() {
        node.close();
        rpc.close();
    }

    private List<Bytes32> mine(int blocks, List<Holding> coins) {
        PrivateKey key = PrivateKey.random(random);
        String address = rules.addresses().ofScript(scriptOf(key)).orElseThrow().text();
        Height start = node.tip();
        List<Bytes32> hashes = new ArrayList<>();
        for (int left = blocks; left > 0; left -= BLOCKS_PER_CALL) {
            for (JsonNode hash : rpc.call("generatetoaddress", Math.min(left, BLOCKS_PER_CALL), address)) {
                hashes.add(Bytes32.fromHex(hash.asString("")));
            }
        }
        if (hashes.size() != blocks) {
            throw new InfraException(rpc + " mined " + hashes.size() + " of " + blocks + " blocks");
        }
        for (int i = 0; i < blocks && coins.size() < Purse.MAX_COINS; i++) {
            rewardIn(hashes.get(i), key, start.plus(i + 1L + ripening())).ifPresent(coins::add);
        }
        return hashes;
    }

    private Optional<Holding> rewardIn(Bytes32 block, PrivateKey key, Height usableAt) {
        Transaction coinbase = node.block(block).transactions().getFirst();
        List<Output> outputs = coinbase.outputs();
        Bytes script = scriptOf(key);
        return IntStream.range(0, outputs.size())
                .filter(i -> outputs.get(i).script().equals(script)
                        && !outputs.get(i).value().isZero())
                .mapToObj(i -> new Holding(coinbase.outpoint(i), outputs.get(i).value(), key.toBytes32(), usableAt, 0))
                .findFirst();
    }

    private Bytes32 pay(List<Output> outputs, FeeRate rate, List<Holding> coins) {
        PrivateKey changeKey = PrivateKey.random(random);
        Payment payment = new Payment(rules, outputs, scriptOf(changeKey), rate, node.validity());
        int ancestors = 1;
        boolean crowded = false;
        Height tip = node.tip();
        for (Holding coin : List.copyOf(coins)) {
            if (payment.isCovered()) {
                break;
            }
            if (coin.usableAt().isAbove(tip)) {
                continue;
            }
            OptionalInt unmined = unminedAncestors(coin);
            if (unmined.isPresent() && ancestors + unmined.getAsInt() > MAX_ANCESTORS) {
                crowded = true;
                continue;
            }
            coins.remove(coin);
            if (unmined.isPresent()) {
                ancestors += unmined.getAsInt();
                payment.add(coin);
            }
        }
        if (!payment.isCovered()) {
            throw cannotAfford(payment, crowded);
        }
        Bytes32 txid = send(payment.sign());
        coins.add(new Holding(
                new Outpoint(txid, outputs.size()), payment.change(), changeKey.toBytes32(), Height.ZERO, ancestors));
        return txid;
    }

    /** Empty if the coin is gone: reorganised away, evicted, or spent by a run that died before it stored that. */
    private OptionalInt unminedAncestors(Holding coin) {
        JsonNode found = rpc.call(
                "gettxout", coin.outpoint().txid().toHex(), coin.outpoint().index(), true);
        if (found.isNull()) {
            return OptionalInt.empty();
        }
        return OptionalInt.of(found.path("confirmations").asInt(0) > 0 ? 0 : coin.ancestors());
    }

    private Bytes32 send(SignedTransaction transaction) {
        Broadcast answer = node.broadcast(transaction);
        if (!answer.isAccepted()) {
            throw new InfraException("the " + adapter.asset() + " node refused the payment: " + answer.detail());
        }
        return transaction.txid();
    }

    private InfraException cannotAfford(Payment payment, boolean crowded) {
        return new InfraException("the faucet cannot afford " + coins(payment.amount()) + " and the fee: it can spend "
                + coins(payment.available()) + ". "
                + (crowded
                        ? "Its other coins wait behind unmined payments: mine a block."
                        : "Mining brings more, as long as the chain is young: rewards halve every 150 blocks."));
    }

    private String coins(Amount amount) {
        return amount.toCoins(adapter.decimals()) + " " + adapter.asset();
    }

    private int ripening() {
        return Math.max(MIN_MATURITY, rules.policy().coinbaseMaturity()) + REORGANISATION_MARGIN;
    }

    // Every regtest node knows P2PKH addresses by the same prefix, which is not so for segwit.
    private Bytes scriptOf(PrivateKey key) {
        return rules.script(new Lock.LegacyKey(key.publicKey()));
    }
}
