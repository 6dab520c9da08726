package darknode.node.founding;

import darknode.bridge.schedule.Terms;
import darknode.chains.utxo.UtxoAdapter;
import darknode.node.config.Manifest;
import darknode.node.config.Preset;
import darknode.node.doctor.Check;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Whether a manifest's first fee schedule has each of its assets, on the usual terms. */
record ScheduleInspection(Manifest manifest, List<Terms> schedule) {
    List<Check> all() {
        return Stream.concat(
                        manifest.assets().stream().map(this::coin),
                        manifest.tokens().stream().map(this::token))
                .toList();
    }

    private Check coin(Manifest.Asset asset) {
        UtxoAdapter coin = manifest.adapter(asset.symbol());
        Optional<Terms> listed = listed(asset.symbol());
        if (listed.isEmpty()) {
            return unlisted(asset.symbol());
        }
        Terms terms = listed.get();
        String detail = "%d confirmations, a network fee of %s, a reserve of %s"
                .formatted(
                        asset.confirmations(),
                        terms.networkFee().toCoins(coin.decimals()),
                        asset.minimumReserve().toCoins(coin.decimals()));
        int usual = Preset.of(coin, manifest.network()).confirmations();
        Terms priced = Pricing.of(coin, manifest.network()).terms(terms.gateways());
        boolean standard = asset.confirmations() >= usual
                && (terms.equals(priced) || terms.equals(priced.withDestinations(List.of())));
        return standard
                ? Check.ok(asset.symbol(), detail)
                : Check.warning(
                        asset.symbol(),
                        detail,
                        "These are not the usual fees, or fewer than " + usual
                                + " confirmations. Pin it only if that was agreed.");
    }

    private Check token(Manifest.Token token) {
        Optional<Terms> listed = listed(token.symbol());
        if (listed.isEmpty()) {
            return unlisted(token.symbol());
        }
        Terms terms = listed.get();
        if (!terms.isHosted() || !terms.chain().equals(token.host())) {
            return Check.failed(
                    token.symbol(), "the fee schedule has no gateway to lock it on " + token.host(), Inspection.REFUSE);
        }
        String detail = "it starts on %s, and at least %s must move"
                .formatted(token.host(), terms.minimum().toCoins(token.decimals()));
        return terms.equals(TokenPricing.of(token).terms(terms.gateways()))
                ? Check.ok(token.symbol(), detail)
                : Check.warning(
                        token.symbol(),
                        detail,
                        "That is not the usual minimum, or not the usual destinations. Pin it only if that was agreed.");
    }

    private Optional<Terms> listed(String symbol) {
        return schedule.stream()
                .filter(terms -> terms.asset().equals(symbol))
                .filter(terms -> terms.gateways().stream()
                        .allMatch(gateway -> manifest.host(gateway.host()).isPresent()))
                .findFirst();
    }

    private static Check unlisted(String symbol) {
        return Check.failed(
                symbol, "the fee schedule lacks it, or names a host that the manifest lacks", Inspection.REFUSE);
    }
}
