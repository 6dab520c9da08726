package darknode.node.cli;

import darknode.base.Amount;
import darknode.base.curve.PrivateKey;
import darknode.base.curve.PublicKey;
import darknode.chains.Network;
import darknode.chains.account.Account;
import darknode.chains.address.Address;
import darknode.chains.evm.Wallet;
import darknode.chains.utxo.UtxoAdapter;
import darknode.client.http.NodeClient;
import darknode.client.http.Patience;
import darknode.infra.Faucet;
import darknode.node.config.ConfigException;
import darknode.node.config.Manifest;
import darknode.node.config.Setup;
import darknode.node.daemon.Chains;
import darknode.node.files.DurableFile;
import darknode.node.founding.Founder;
import darknode.node.founding.Installer;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code darknode network finish}. */
@Command(
        name = "finish",
        description = "Once the nodes run: record their key, hand over the gateways, and start the vaults.")
final class NetworkFinishCommand implements Runnable {
    // Operators start their nodes when they can, and a reserve needs its confirmations.
    private static final Patience PATIENCE = new Patience(Duration.ofDays(7), Duration.ofSeconds(1), () -> {});

    private final Output output;

    @Mixin
    ConfigOption config = new ConfigOption();

    @Mixin
    KeyOption key = new KeyOption();

    @ArgGroup(multiplicity = "1")
    Ownership ownership = new Ownership();

    @Option(names = "--node", paramLabel = "URL", description = "A member's API (default: the configuration's).")
    Optional<URI> node = Optional.empty();

    @Option(names = "--no-wait", description = "Stop once the vaults' addresses are shown.")
    boolean noWait;

    @Option(names = "--mine-reserves", description = "On regtest, mine coins and pay the reserves with them.")
    boolean mineReserves;

    static final class Ownership {
        @Option(
                names = "--owner",
                required = true,
                paramLabel = "MULTISIG",
                description = "Offer the gateways to this account, which must then call acceptOwnership.")
        Optional<Account> next = Optional.empty();

        @Option(
                names = "--renounce",
                required = true,
                description = "Leave the gateways with no owner. Their fees are then fixed for good.")
        boolean renounce;
    }

    record Reserve(String asset, Address address, Amount amount) {}

    record Result(PublicKey groupKey, boolean finished, List<Reserve> reserves) {}

    NetworkFinishCommand(Output output) {
        this.output = output;
    }

    @Override
    public void run() {
        Setup setup = config.load();
        PrivateKey deployer = key.find().orElseThrow(KeyOption::missing);
        if (mineReserves && setup.manifest().network() != Network.REGTEST) {
            throw new ConfigException("--mine-reserves works on regtest only");
        }
        try (Chains chains = new Chains(setup)) {
            Map<String, Wallet> wallets = setup.manifest().hosts().stream()
                    .collect(Collectors.toMap(
                            Manifest.Host::name, host -> new Wallet(chains.host(host.name()), deployer)));
            finish(
                    setup,
                    Account.of(deployer.publicKey()),
                    new Founder(
                            setup.manifest(),
                            wallets,
                            List.of(new NodeClient(node.orElseGet(setup.config().api()::url))),
                            PATIENCE));
        }
    }

    private void finish(Setup setup, Account deployer, Founder founder) {
        output.progress("Waiting for a quorum to generate the key; 'darknode status' shows who is missing.");
        PublicKey groupKey = founder.recordKey();
        founder.handOverGateways(groupKey, Installer.STANDARD, ownership.next);
        output.progress("The committee's key is " + groupKey + ". " + describe(founder.owners(), deployer));
        List<Reserve> reserves = founder.emptyVaults().stream()
                .map(asset -> new Reserve(asset.symbol(), founder.vaultAddress(asset.symbol()), asset.minimumReserve()))
                .toList();
        reserves.forEach(reserve -> ask(reserve, setup));
        if (noWait && !reserves.isEmpty()) {
            output.result(new Result(groupKey, false, reserves), "Run this again once they are paid.");
        } else {
            founder.recordHeads();
            founder.awaitReady();
            output.result(
                    new Result(groupKey, true, List.of()),
                    "The network is founded. Every operator should now run 'darknode network check'.");
        }
    }

    private String describe(List<Account> owners, Account deployer) {
        if (owners.isEmpty()) {
            return "The gateways have no owner.";
        }
        return ownership
                .next
                .filter(_ -> owners.contains(deployer))
                .map(next -> "The gateways stay yours until " + next + " calls acceptOwnership on each.")
                .orElse("The gateways belong to " + owners + ", which this command cannot change.");
    }

    private void ask(Reserve reserve, Setup setup) {
        UtxoAdapter coin = setup.manifest().adapter(reserve.asset());
        output.progress("Unless you have, pay the reserve of %s %s to %s, in one output. It is never returned."
                .formatted(reserve.amount().toCoins(coin.decimals()), reserve.asset(), reserve.address()));
        if (mineReserves) {
            URI url = Objects.requireNonNull(setup.config().assets().get(reserve.asset()))
                    .getFirst()
                    .url();
            try (Faucet faucet =
                    Faucet.open(coin, url, DurableFile.folderOf(config.file).resolve("faucet-" + reserve.asset()))) {
                faucet.pay(reserve.address().text(), reserve.amount());
                faucet.mine(
                        setup.manifest().asset(reserve.asset()).orElseThrow().confirmations());
            }
        }
    }
}
