package darknode.node.cli;

import darknode.base.Amount;
import darknode.chains.address.Address;
import darknode.chains.utxo.FeeRate;
import darknode.node.reclaim.Refund;
import darknode.node.wallet.CoinNetwork;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** What {@code darknode reclaim} prints of a refund, for people and as JSON. */
record ReclaimReport(CoinNetwork chain, Refund refund, Address recipient, FeeRate rate) {
    record Result(
            String asset,
            String to,
            Amount amount,
            Amount fee,
            long feeRate,
            List<String> deposits,
            List<Left> left,
            Optional<String> txid,
            Optional<String> psbt) {}

    record Left(String deposit, Amount amount, String reason) {}

    Result result(Optional<String> txid, Optional<Path> psbtFile) {
        return new Result(
                chain.coin().asset(),
                recipient.text(),
                refund.amount(),
                refund.draft().fee(),
                rate.perKilobyte(),
                refund.draft().inputs().stream()
                        .map(input -> input.outpoint().toString())
                        .toList(),
                refund.left().stream()
                        .map(left -> new Left(
                                left.deposit().outpoint().toString(),
                                left.deposit().value(),
                                left.reason()))
                        .toList(),
                txid,
                psbtFile.map(Path::toString));
    }

    String describe() {
        StringBuilder text = new StringBuilder();
        refund.draft()
                .inputs()
                .forEach(input ->
                        text.append("Deposit:    %s  %s\n".formatted(input.outpoint(), chain.show(input.value()))));
        refund.left()
                .forEach(left -> text.append("Not taken:  %s  %s: %s\n"
                        .formatted(
                                left.deposit().outpoint(),
                                chain.show(left.deposit().value()),
                                left.reason())));
        return text + chain.describe(refund.amount(), refund.draft().fee(), rate, recipient);
    }
}
