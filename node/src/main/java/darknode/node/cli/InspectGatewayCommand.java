package darknode.node.cli;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.PublicKey;
import darknode.bridge.mint.Gateway;
import darknode.bridge.renvm.Origin;
import darknode.chains.Network;
import darknode.chains.account.Account;
import darknode.chains.address.Address;
import darknode.chains.utxo.RefundPath;
import darknode.chains.utxo.UtxoAdapters;
import darknode.client.GatewayAddress;
import darknode.node.config.Manifest;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code darknode inspect gateway}. */
@Command(
        name = "gateway",
        description = "Derive a deposit address. This does not tell any node to watch it.",
        sortOptions = false)
final class InspectGatewayCommand implements Runnable {
    private static final Pattern MINT_SELECTOR = Pattern.compile("(\\w+)/to(\\w+)");

    private final Output output;

    @Spec
    private CommandSpec spec;

    @Option(names = "--selector", required = true, paramLabel = "SELECTOR", description = "Such as BTC/toEthereum.")
    private String selector;

    @Option(names = "--network", required = true, paramLabel = "NETWORK", description = "mainnet, testnet or regtest.")
    private Network network;

    @Option(names = "--to", required = true, paramLabel = "ACCOUNT", description = "Who may mint the deposits.")
    private Account to;

    @Option(names = "--nonce", required = true, paramLabel = "HEX", description = "32 bytes.")
    private Bytes32 nonce;

    @Option(names = "--payload", paramLabel = "HEX", description = "The contract call's data, if any.")
    private Bytes payload = Bytes.EMPTY;

    @Option(
            names = "--key",
            required = true,
            paramLabel = "HEX",
            description = "The network's compressed public key; for taproot, its Schnorr key.")
    private PublicKey key;

    @Mixin
    private GatewayOptions script = new GatewayOptions();

    @Option(
            names = "--manifest",
            paramLabel = "FILE",
            description = "The network's manifest, for a fork that it describes.")
    private Optional<Path> manifest = Optional.empty();

    InspectGatewayCommand(Output output) {
        this.output = output;
    }

    @Override
    public void run() {
        Matcher route = MINT_SELECTOR.matcher(selector);
        if (!route.matches()) {
            throw new ParameterException(spec.commandLine(), "only a selector such as BTC/toEthereum has a gateway");
        }
        Gateway gateway = Failures.usage(spec.commandLine(), () -> gateway(route.group(1), route.group(2)));
        Address address = Failures.usage(spec.commandLine(), () -> GatewayAddress.of(gateway, origin(gateway.asset())));
        output.result(
                new Summary(address.text(), gateway.gHash().toHex()),
                "Address: %s\ngHash:   %s".formatted(address, gateway.gHash()));
    }

    private Gateway gateway(String asset, String host) {
        Optional<RefundPath> refund = script.refund((owner, blocks) -> new RefundPath(owner, true, blocks));
        return new Gateway(asset, host, to, nonce, payload, key, script.type(), refund);
    }

    private Origin origin(String asset) {
        return Origin.of(
                manifest.map(file -> Manifest.read(file).adapter(asset)).orElseGet(() -> UtxoAdapters.find(asset)),
                network);
    }

    record Summary(String address, String gHash) {}
}
