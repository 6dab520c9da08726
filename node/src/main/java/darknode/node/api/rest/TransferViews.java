package darknode.node.api.rest;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Height;
import darknode.bridge.burn.Burn;
import darknode.bridge.burn.Fate;
import darknode.bridge.mint.Gateway;
import darknode.bridge.mint.Stray;
import darknode.bridge.renvm.RenTransaction;
import darknode.chains.BlockRef;
import darknode.chains.utxo.Outpoint;
import darknode.node.index.Catalogue;
import darknode.node.index.Page;
import darknode.node.index.Shown;
import darknode.node.index.Transfer;
import darknode.node.index.Unmined;
import darknode.node.transfer.BurnProgress;
import darknode.node.transfer.MintProgress;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Words transfers for the REST API. */
final class TransferViews {
    private final Catalogue catalogue;

    TransferViews(Catalogue catalogue) {
        this.catalogue = catalogue;
    }

    static String hex(Bytes bytes) {
        return "0x" + bytes.toHex();
    }

    static String hex(Bytes32 hash) {
        return hex(hash.bytes());
    }

    List<TransferView> of(Page page) {
        return Stream.concat(
                        page.unmined().stream().map(this::of),
                        page.mined().stream().map(this::of))
                .toList();
    }

    TransferView of(Shown shown) {
        return switch (shown) {
            case Shown.Malformed(Stray stray) -> of(stray);
            case Transfer.Mint mint -> of(mint.transaction(), mint.progress());
            case Transfer.Release release -> of(release.transaction(), release.progress());
        };
    }

    /** It names no host and no recipient that could be read. */
    private TransferView of(Stray stray) {
        Outpoint outpoint = stray.receipt().outpoint();
        int confirmations = catalogue.confirmations(stray.asset());
        TransferView.Deposit deposit = new TransferView.Deposit(
                outpoint.index(),
                catalogue.origin(stray.asset()).addressOf(stray.vault()),
                confirmations,
                confirmations,
                Optional.empty(),
                Optional.empty(),
                Optional.empty());
        return new TransferView(
                hex(stray.id()),
                "mint",
                stray.asset(),
                "",
                name(MintProgress.Stage.REJECTED),
                Optional.of(stray.reason()),
                outpoint.txid().toHex(),
                stray.receipt().amount(),
                catalogue.manifest().decimals(stray.asset()),
                "",
                Optional.empty(),
                Optional.empty(),
                Optional.of(TransferView.Block.of(stray.receipt().block())),
                Optional.of(deposit),
                Optional.empty(),
                Optional.empty());
    }

    private TransferView of(Unmined unmined) {
        Gateway gateway = unmined.gateway();
        TransferView.Deposit deposit = new TransferView.Deposit(
                unmined.outpoint().index(),
                catalogue.addressOf(gateway),
                0,
                catalogue.confirmations(gateway.asset()),
                Optional.empty(),
                Optional.empty(),
                Optional.empty());
        return ofDeposit(
                unmined.transaction(),
                gateway,
                unmined.outpoint(),
                Optional.empty(),
                "unconfirmed",
                Optional.of("it has not been mined yet"),
                deposit);
    }

    private TransferView of(RenTransaction transaction, MintProgress progress) {
        Gateway gateway = progress.deposit().gateway();
        Outpoint outpoint = progress.deposit().outpoint();
        Optional<TransferView.Mint> mint = progress.approval()
                .map(approval -> new TransferView.Mint(
                        hex(gateway.pHash()),
                        approval.amount(),
                        hex(gateway.nHash(outpoint)),
                        hex(approval.signature().toBytes())));
        TransferView.Deposit deposit = new TransferView.Deposit(
                outpoint.index(),
                catalogue.addressOf(gateway),
                progress.confirmations(),
                progress.confirmationsNeeded(),
                progress.deposit().refundAt().map(Height::value),
                mint,
                progress.mintedIn().map(TransferViews::hex));
        return ofDeposit(
                transaction,
                gateway,
                outpoint,
                Optional.of(progress.deposit().receipt().block()),
                name(progress.stage()),
                progress.reason().or(() -> lackOfDepth(progress)),
                deposit);
    }

    private TransferView ofDeposit(
            RenTransaction transaction,
            Gateway gateway,
            Outpoint outpoint,
            Optional<BlockRef> block,
            String state,
            Optional<String> reason,
            TransferView.Deposit deposit) {
        return new TransferView(
                hex(transaction.hash()),
                "mint",
                gateway.asset(),
                gateway.host(),
                state,
                reason,
                outpoint.txid().toHex(),
                transaction.input().amount(),
                catalogue.manifest().decimals(gateway.asset()),
                gateway.to().toString(),
                catalogue.finalRecipient(gateway),
                Optional.of(hex(gateway.nHash(outpoint))),
                block.map(TransferView.Block::of),
                Optional.of(deposit),
                Optional.empty(),
                Optional.empty());
    }

    private TransferView of(RenTransaction transaction, BurnProgress progress) {
        Burn burn = progress.burn();
        TransferView.Release release = new TransferView.Release(
                burn.event().counter(),
                progress.payment()
                        .map(paid -> new TransferView.Payout(
                                paid.outpoint().txid(),
                                paid.outpoint().index(),
                                paid.amount(),
                                paid.height().value())),
                progress.refund()
                        .flatMap(signature -> burn.event()
                                .refundTo()
                                .map(to -> new TransferView.Refund(to, hex(signature.toBytes())))),
                progress.usedIn().filter(_ -> progress.move().isEmpty()).map(TransferViews::hex));
        return new TransferView(
                hex(transaction.hash()),
                burn.host().equals(catalogue.origin(burn.asset()).chain()) ? "lock" : "burn",
                burn.asset(),
                burn.host(),
                name(progress.stage()),
                progress.reason(),
                hex(burn.event().transaction()),
                burn.event().amount(),
                catalogue.manifest().decimals(burn.asset()),
                transaction.input().to(),
                progress.move()
                        .flatMap(move -> catalogue.finalRecipient(
                                burn.asset(),
                                move.host(),
                                move.to(),
                                burn.event().payload())),
                Optional.of(hex(burn.nHash())),
                Optional.of(TransferView.Block.of(burn.event().block())),
                Optional.empty(),
                Optional.of(release),
                progress.move().map(move -> of(move, progress)));
    }

    private static TransferView.Move of(Fate.Move move, BurnProgress progress) {
        Burn burn = progress.burn();
        return new TransferView.Move(
                move.host(),
                move.to(),
                hex(burn.event().payload()),
                progress.approval()
                        .map(signature -> new TransferView.Mint(
                                hex(burn.pHash()), burn.event().amount(), hex(burn.nHash()), hex(signature.toBytes()))),
                progress.usedIn().map(TransferViews::hex));
    }

    private static Optional<String> lackOfDepth(MintProgress progress) {
        return progress.stage() == MintProgress.Stage.CONFIRMING
                ? Optional.of("it has %d of %d confirmations"
                        .formatted(progress.confirmations(), progress.confirmationsNeeded()))
                : Optional.empty();
    }

    private static String name(Enum<?> stage) {
        return stage.name().toLowerCase(Locale.ROOT);
    }
}
