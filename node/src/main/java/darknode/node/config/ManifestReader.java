package darknode.node.config;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.Height;
import darknode.base.curve.PublicKey;
import darknode.base.curve.Signature;
import darknode.chains.Network;
import darknode.chains.account.Account;
import darknode.chains.account.GasPrice;
import darknode.chains.host.Finality;
import java.nio.file.Path;
import java.util.List;

/** Reads a manifest's JSON. */
final class ManifestReader {
    // Larger whole numbers change when JavaScript or jq copies the file.
    private static final long MAX_NUMBER = (1L << 53) - 1;
    // Far above any chain's height, and within what stored records can hold.
    private static final long MAX_HEIGHT = 1L << 40;

    private ManifestReader() {}

    static Manifest read(Path file) {
        Setting root = JsonSettings.read(file);
        Setting version = root.get("version");
        if (version.number(0, MAX_NUMBER) != Manifest.VERSION) {
            throw version.mistake(
                    "this version of Darknode reads only manifests of version " + Manifest.VERSION + "; upgrade it");
        }
        root.allowing(
                "version", "name", "network", "home", "registry", "members", "assets", "tokens", "hosts", "schedule");
        return root.checked(() -> new Manifest(
                root.get("name").text(),
                root.get("network").text(Network::parse),
                root.get("home").text(),
                root.get("registry").text(Account::parse),
                root.get("members").list(ManifestReader::member),
                root.get("assets").list(ManifestReader::asset),
                root.get("hosts").list(ManifestReader::host),
                root.get("schedule").text(Bytes::fromHex),
                root.find("tokens")
                        .map(tokens -> tokens.list(ManifestReader::token))
                        .orElse(List.of())));
    }

    static Manifest.Member member(Setting member) {
        member.allowing("identity", "epochKey", "address", "signature");
        return new Manifest.Member(
                member.get("identity").text(PublicKey::fromHex),
                member.get("epochKey").text(PublicKey::fromHex),
                member.get("address").text(HostPort::parse),
                member.find("signature")
                        .map(signature -> signature.text(hex -> Decoder.decode(Bytes.fromHex(hex), Signature::read))));
    }

    private static Manifest.Asset asset(Setting asset) {
        asset.allowing("symbol", "genesis", "startHeight", "confirmations", "minimumReserve", "fork");
        return asset.checked(() -> new Manifest.Asset(
                asset.get("symbol").text(),
                asset.get("genesis").text(Bytes32::fromHex),
                new Height(asset.get("startHeight").number(0, MAX_HEIGHT)),
                asset.get("confirmations").count(1, Manifest.MAX_CONFIRMATIONS),
                asset.get("minimumReserve").text(Amount::parse),
                asset.find("fork")
                        .map(table -> ForkSettings.JSON.read(asset.get("symbol").text(), table))));
    }

    private static Manifest.Host host(Setting host) {
        host.allowing("name", "chainId", "finality", "gas", "gatewayRegistry", "basicBridge");
        return host.checked(() -> new Manifest.Host(
                host.get("name").text(),
                host.get("chainId").number(1, MAX_NUMBER),
                finality(host.get("finality")),
                host.get("gatewayRegistry").text(Account::parse),
                host.find("basicBridge").map(account -> account.text(Account::parse)),
                host.find("gas").map(gas -> gas.text(GasPrice.Model::parse)).orElse(Manifest.Host.USUAL_GAS)));
    }

    private static Manifest.Token token(Setting token) {
        token.allowing("symbol", "host", "contract", "decimals");
        return token.checked(() -> new Manifest.Token(
                token.get("symbol").text(),
                token.get("host").text(),
                token.find("contract").map(account -> account.text(Account::parse)),
                token.get("decimals").count(0, Manifest.Token.MAX_DECIMALS)));
    }

    private static Finality finality(Setting finality) {
        return finality.value() instanceof Long
                ? new Finality.Depth(finality.count(0, Finality.Depth.MAX))
                : finality.text(Finality::parse);
    }
}
