package darknode.node.cli;

import darknode.base.Amount;
import darknode.base.curve.PrivateKey;
import darknode.chains.account.Account;
import darknode.chains.evm.AbiReader;
import darknode.chains.evm.Contract;
import darknode.chains.evm.Wallet;
import darknode.client.text.Pasted;
import darknode.contracts.CaasAdapter;
import darknode.node.caas.CaasService;
import darknode.node.caas.Venue;
import darknode.node.config.CaasConfig;
import darknode.node.config.ConfigEdit;
import darknode.node.config.ConfigException;
import darknode.node.keys.KeyFolder;
import darknode.node.keys.Passphrase;
import java.io.IOException;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.InstantSource;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.slf4j.event.Level;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;

/** {@code darknode caas}. */
@Command(
        name = "caas",
        description = "Run Confirmations-as-a-Service: serve deposits early from your own float, for a fee.",
        synopsisSubcommandLabel = "[COMMAND]",
        footer = {"%nTo start:", "  darknode caas init && darknode caas deploy --router 0x... && darknode caas"})
final class CaasCommand implements Callable<Integer> {
    private final Output output;

    @Option(
            names = "--config",
            paramLabel = "FILE",
            scope = ScopeType.INHERIT,
            description = "The provider's TOML file (default: caas.toml).")
    Path file = Path.of("caas.toml");

    @Spec
    CommandSpec spec = CommandSpec.create();

    CaasCommand(Output output) {
        this.output = output;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        CaasConfig config = CaasConfig.read(file);
        Logging.setLevel(Level.INFO);
        try (Venue venue = new Venue(config)) {
            new CaasService(venue, key(config), InstantSource.system()).run();
        }
        return 0;
    }

    @Command(name = "init", description = "Make the provider's key, and show its account.")
    void init() {
        CaasConfig config = CaasConfig.read(file);
        PrivateKey key = KeyFolder.exists(config.keysFolder())
                ? key(config)
                : KeyFolder.create(config.keysFolder(), Passphrase.choose(config.passphraseFile()), new SecureRandom())
                        .identity();
        Account account = Account.of(key.publicKey());
        output.result(
                Map.of("account", account),
                "The provider's account is " + account + ". Send it gas money, and back up " + config.keysFolder());
    }

    @Command(
            name = "deploy",
            description = "Deploy the adapter that holds the float, and record it in the configuration.")
    void deploy(
            @Option(
                            names = "--router",
                            paramLabel = "ADDRESS",
                            description = "A Uniswap V2 router. Without one, nothing is swapped.")
                    Optional<Account> router)
            throws IOException {
        CaasConfig config = CaasConfig.read(file);
        config.adapter().ifPresent(adapter -> {
            throw new CommandException(file + " already names the adapter " + adapter);
        });
        try (Venue venue = new Venue(config)) {
            Wallet wallet = venue.wallet(key(config));
            if (wallet.chain().balance(wallet.address()).isZero()) {
                throw new CommandException(wallet.address() + " has nothing to pay for gas with");
            }
            // A router with no code would make every swap order revert, for good.
            router.ifPresent(address -> new Contract(wallet.chain(), address).read(AbiReader::account, "factory()"));
            Account adapter = CaasAdapter.deploy(wallet, venue.gateway().address(), router.orElse(Account.ZERO))
                    .address();
            ConfigEdit.add(file, "adapter", adapter);
            output.result(
                    Map.of("adapter", adapter),
                    "The adapter is " + adapter + ". The tokens that you send it are the float.");
        }
    }

    @Command(name = "withdraw", description = "Take tokens out of the float.")
    void withdraw(
            @Parameters(paramLabel = "ACCOUNT", description = "Who gets them.") String to,
            @Parameters(paramLabel = "COINS", description = "How many, such as 0.5.") String coins) {
        CaasConfig config = CaasConfig.read(file);
        Account recipient = Failures.usage(spec.commandLine(), () -> Pasted.recipient(to));
        Amount amount = Failures.usage(
                spec.commandLine(),
                () -> Amount.parseCoins(coins, config.asset().adapter().decimals()));
        try (Venue venue = new Venue(config)) {
            Wallet wallet = venue.wallet(key(config));
            String transaction = "0x"
                    + wallet.transact(venue.adapter(wallet.address()).withdraw(recipient, amount))
                            .transaction();
            output.result(Map.of("transaction", transaction), "Withdrawn in " + transaction);
        }
    }

    private static PrivateKey key(CaasConfig config) {
        PrivateKey key = KeyFolder.open(config.keysFolder(), Passphrase.find(config.passphraseFile()))
                .identity();
        if (config.manifest().member(key.publicKey()).isPresent()) {
            throw new ConfigException(
                    config.keysFolder() + " holds a committee member's keys; a provider needs a folder of its own");
        }
        return key;
    }
}
