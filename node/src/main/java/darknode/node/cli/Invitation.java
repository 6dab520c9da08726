package darknode.node.cli;

import darknode.base.Amount;
import darknode.chains.account.Account;
import darknode.chains.utxo.RefundPath;
import darknode.chains.utxo.UtxoAdapter;
import darknode.client.DirectMint;
import darknode.client.LockAndMint;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;

/** What {@code darknode mint} tells its user to pay. */
record Invitation(UtxoAdapter coin, Amount minimum) {
    String toPay(LockAndMint gateway, Path file) {
        if (gateway.warning().isPresent()) {
            return "Do not pay this address now: " + gateway.warning().get();
        }
        Optional<RefundPath> refund = gateway.parameters().refund();
        return "%s\nPay %s to %s\nSend at least %s; less is %s.\n%sThe parameters are in %s. You may stop at any time, and go on with --resume."
                .formatted(
                        QrCode.of(link(coin, gateway.address())),
                        coin.asset(),
                        gateway.address(),
                        minimum.toCoins(coin.decimals()),
                        refund.isPresent() ? "not minted" : "lost",
                        refund.map(Invitation::describe).orElse(""),
                        file);
    }

    /** It has no QR code, since a wallet that scanned one would leave the OP_RETURN out. */
    String toPay(DirectMint vault, Account recipient) {
        return """
                Pay %s to %s
                in a transaction with one OP_RETURN output that holds %s
                Without exactly that data the coins are lost. Send at least %s; less is lost too.
                Only %s can submit the mint. You may stop at any time, and run this again.""".formatted(
                coin.asset(), vault.address(), vault.data().toHex(), minimum.toCoins(coin.decimals()), recipient);
    }

    private static String describe(RefundPath refund) {
        return "If it is not swept, 'darknode reclaim' can take it back %s. That needs the parameters, so keep them.\n"
                .formatted(
                        refund.relative()
                                ? refund.blocks() + " blocks after it is mined"
                                : "once the chain has reached block " + refund.blocks());
    }

    /** Some chains' addresses are links already. */
    static String link(UtxoAdapter coin, String address) {
        return address.contains(":") ? address : coin.chain().toLowerCase(Locale.ROOT) + ":" + address;
    }
}
