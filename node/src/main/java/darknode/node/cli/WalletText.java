package darknode.node.cli;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.chains.address.Address;
import darknode.chains.utxo.Transaction;
import darknode.chains.utxo.UtxoAdapters;
import darknode.chains.utxo.UtxoRules;
import darknode.node.wallet.Activity;
import darknode.node.wallet.Balance;
import darknode.node.wallet.CoinNetwork;
import darknode.node.wallet.CoinWallet;
import darknode.node.wallet.KeyPath;
import darknode.node.wallet.Mnemonic;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Gatherers;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What {@code darknode wallet} prints, for people and as JSON. Amounts in JSON are base units. */
final class WalletText {
    private static final int WORDS_PER_LINE = 4;
    private static final DateTimeFormatter MINUTE =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm 'UTC'", Locale.ROOT).withZone(ZoneOffset.UTC);

    private WalletText() {}

    /** {@code wholeMempool} is false if unconfirmed payments may have been missed. */
    record Holdings(
            String asset, Amount available, Amount unconfirmed, Amount immature, long height, boolean wholeMempool) {
        static Holdings of(CoinWallet wallet, boolean wholeMempool) {
            Balance balance = wallet.balance();
            return new Holdings(
                    wallet.keys().coin().name(),
                    balance.available(),
                    balance.unconfirmed(),
                    balance.immature(),
                    wallet.height().value(),
                    wholeMempool);
        }
    }

    /** One transaction. Its {@code amount} leaves out the fee, and its {@code addresses} are those that it paid. */
    record Line(
            Bytes32 txid,
            String kind,
            Amount amount,
            Optional<Amount> fee,
            List<Address> addresses,
            Optional<String> data,
            String state,
            long confirmations,
            Optional<Long> height,
            Optional<Long> time) {}

    static String words(Mnemonic mnemonic) {
        List<String> words = mnemonic.words();
        return IntStream.range(0, words.size())
                .mapToObj(index -> String.format(Locale.ROOT, "%4d. %-8s", index + 1, words.get(index)))
                .gather(Gatherers.windowFixed(WORDS_PER_LINE))
                .map(row -> String.join(" ", row).stripTrailing() + "\n")
                .collect(Collectors.joining());
    }

    static String balances(List<Holdings> coins) {
        Grid grid = new Grid().row("", Stream.of("Available", "Unconfirmed", "Immature", "Block"));
        for (Holdings coin : coins) {
            int decimals = UtxoAdapters.find(coin.asset()).decimals();
            grid.row(
                    coin.asset(),
                    Stream.concat(
                            Stream.of(coin.available(), coin.unconfirmed(), coin.immature())
                                    .map(amount -> amount.toCoins(decimals)),
                            Stream.of(Long.toString(coin.height()))));
        }
        return grid + caveat(coins.stream().allMatch(Holdings::wholeMempool));
    }

    static String caveat(boolean wholeMempool) {
        return wholeMempool ? "" : "The mempool is too large to read, so a payment may show only once it is mined.";
    }

    static Line line(Activity activity, CoinWallet wallet) {
        UtxoRules rules = wallet.keys().chain().rules();
        boolean incoming = !activity.debit().isAbove(activity.credit());
        Amount amount = incoming
                ? activity.credit().minus(activity.debit())
                : activity.debit()
                        .minus(activity.credit())
                        .excessOver(activity.fee().orElse(Amount.ZERO));
        Stream<Address> addresses = incoming || amount.isZero()
                ? activity.received().stream()
                        .filter(receipt -> incoming || receipt.path().branch() != KeyPath.Branch.CHANGE)
                        .map(receipt -> wallet.keys().address(receipt.path()))
                : activity.paid().stream().flatMap(paid -> rules.addresses().ofScript(paid.script()).stream());
        return new Line(
                activity.txid(),
                kind(activity, incoming, amount),
                amount,
                activity.fee(),
                addresses.distinct().toList(),
                activity.paid().stream()
                        .flatMap(paid -> rules.dataOf(paid.script()).stream())
                        .findFirst()
                        .map(Bytes::toHex),
                activity.state().name().toLowerCase(Locale.ROOT),
                activity.confirmations(wallet.height()),
                activity.block().map(block -> block.height().value()),
                activity.block().map(block -> block.time().getEpochSecond()));
    }

    static String describe(Line line, CoinNetwork chain) {
        String what = switch (line.kind()) {
            case "received" -> "Received " + chain.show(line.amount());
            case "reward" -> "Mined " + chain.show(line.amount());
            case "self" -> "Sent to this wallet";
            default -> "Sent " + chain.show(line.amount());
        };
        String standing = switch (line.state()) {
            case "pending" -> "unconfirmed";
            case "stalled" -> "stalled: the node does not have it, and its coins are set aside";
            case "dropped" -> "dropped: it was replaced or abandoned";
            default ->
                MINUTE.format(Instant.ofEpochSecond(line.time().orElseThrow())) + ", " + line.confirmations()
                        + (line.confirmations() == 1 ? " confirmation" : " confirmations");
        };
        StringBuilder text = new StringBuilder(what + " (" + standing + ")\n");
        line.addresses().forEach(address -> text.append("  to    " + address + "\n"));
        line.fee().ifPresent(fee -> text.append("  fee   " + chain.show(fee) + "\n"));
        line.data().ifPresent(data -> text.append("  data  " + data + "\n"));
        return text + "  txid  " + line.txid() + "\n";
    }

    private static String kind(Activity activity, boolean incoming, Amount amount) {
        if (incoming) {
            return activity.kind() == Transaction.Kind.COINBASE ? "reward" : "received";
        }
        return amount.isZero() ? "self" : "sent";
    }
}
