package darknode.node.cli;

import darknode.base.Amount;
import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.PublicKey;
import darknode.chains.Network;
import darknode.chains.account.Account;
import darknode.chains.utxo.UtxoAdapter;
import darknode.chains.utxo.UtxoAdapters;
import darknode.client.http.NodeClient;
import darknode.node.config.HostPort;
import darknode.node.wallet.WalletCoin;
import java.io.PrintWriter;
import java.lang.reflect.Constructor;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/** The {@code darknode} command. A subcommand prints through {@link Output} and fails by throwing. */
@Command(
        name = "darknode",
        description = "A lock-and-mint bridge run by a committee that holds one threshold key.",
        synopsisSubcommandLabel = "COMMAND",
        footer =
                "%nTo see it work: darknode demo. To run a node: darknode init --help.%nExit codes: 0 done, 1 failed, 2 bad usage or configuration.")
public final class Main {
    private static final List<Class<?>> COMMANDS = List.of(
            DemoCommand.class,
            LocalnetCommand.class,
            InitCommand.class,
            KeyCommand.class,
            ConfigCommand.class,
            NetworkCommand.class,
            DoctorCommand.class,
            RunCommand.class,
            StatusCommand.class,
            ConsoleCommand.class,
            CommitteeCommand.class,
            PeerCommand.class,
            ReviewCommand.class,
            EvidenceCommand.class,
            HaltCommand.class,
            ResumeCommand.class,
            AuditCommand.class,
            FeesCommand.class,
            WalletCommand.class,
            MintCommand.class,
            ReclaimCommand.class,
            BurnCommand.class,
            MoveCommand.class,
            TransferCommand.class,
            CaasCommand.class,
            InspectCommand.class,
            SimulateCommand.class,
            BenchCommand.class,
            CompletionCommand.class);

    @Option(names = "--json", scope = ScopeType.INHERIT, description = "Print only JSON on standard output.")
    boolean json;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    @Option(
            names = Plugins.OPTION,
            scope = ScopeType.INHERIT,
            paramLabel = "JAR",
            description = "A jar with adapters for further coins.")
    List<Path> plugins = new ArrayList<>();

    private Main() {}

    public static void main(String[] args) {
        // Java would print the failure's message as it is, and it may quote a stranger.
        Thread.setDefaultUncaughtExceptionHandler((thread, failure) ->
                LoggerFactory.getLogger(Main.class).error("The thread {} failed", thread.getName(), failure));
        System.exit(run(
                args,
                new PrintWriter(System.out, true, StandardCharsets.UTF_8),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8)));
    }

    /** Runs one command in this process, and returns its exit code. */
    public static int run(String[] args, PrintWriter out, PrintWriter err) {
        // Looked for by hand, so that a command line that does not parse is answered in JSON too.
        Output output = new Output(out, err, List.of(args).contains("--json"));
        try {
            Plugins.install(List.of(args));
            CommandLine root = new CommandLine(new Main(), factory(output));
            commandsFor(args).forEach(root::addSubcommand);
            return root.setOut(out)
                    .setErr(err)
                    .setExpandAtFiles(false)
                    .registerConverter(URI.class, converter(NodeClient::parseUrl))
                    .registerConverter(Bytes.class, converter(Bytes::fromHex))
                    .registerConverter(Bytes32.class, converter(Bytes32::fromHex))
                    .registerConverter(Amount.class, converter(Amount::parse))
                    .registerConverter(PublicKey.class, converter(PublicKey::fromHex))
                    .registerConverter(Account.class, converter(Account::parse))
                    .registerConverter(HostPort.class, converter(HostPort::parse))
                    .registerConverter(Network.class, converter(Network::parse))
                    .registerConverter(UtxoAdapter.class, converter(UtxoAdapters::find))
                    .registerConverter(WalletCoin.class, converter(WalletCoin::parse))
                    .setExecutionStrategy(parsed -> execute(parsed, output))
                    .setParameterExceptionHandler((mistake, _) -> Failures.report(mistake, output))
                    .setExecutionExceptionHandler((failure, _, _) -> Failures.report(failure, output))
                    .execute(args);
        } catch (RuntimeException | Error failure) {
            return Failures.report(failure, output);
        } finally {
            out.flush();
            err.flush();
        }
    }

    public static String version() {
        return Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    /** Reading the options of every command would take most of a short command's time. */
    private static List<Class<?>> commandsFor(String[] args) {
        return COMMANDS.stream()
                .filter(type -> args.length > 0
                        && type.getAnnotation(Command.class).name().equals(args[0]))
                .filter(type -> type != CompletionCommand.class)
                .findFirst()
                .<List<Class<?>>>map(List::of)
                .orElse(COMMANDS);
    }

    private static int execute(ParseResult parsed, Output output) {
        for (CommandLine command : parsed.asCommandLineList()) {
            if (command.isUsageHelpRequested()) {
                String usage = command.getUsageMessage(CommandLine.Help.Ansi.OFF);
                output.result(Map.of("help", usage), usage);
                return CommandLine.ExitCode.OK;
            }
        }
        if (parsed.isVersionHelpRequested()) {
            output.result(Map.of("version", version()), "darknode " + version());
            return CommandLine.ExitCode.OK;
        }
        CommandLine last = parsed.asCommandLineList().getLast();
        if (!last.getSubcommands().isEmpty() && !(last.getCommand() instanceof Callable)) {
            throw new ParameterException(
                    last,
                    "choose a command: "
                            + String.join(", ", last.getSubcommands().keySet()));
        }
        return new CommandLine.RunLast().execute(parsed);
    }

    /** Hands the output to each command whose constructor asks for it. */
    private static CommandLine.IFactory factory(Output output) {
        return new CommandLine.IFactory() {
            @Override
            public <T> T create(Class<T> type) throws Exception {
                try {
                    Constructor<T> constructor = type.getDeclaredConstructor(Output.class);
                    constructor.setAccessible(true);
                    return constructor.newInstance(output);
                } catch (NoSuchMethodException needsNoOutput) {
                    return CommandLine.defaultFactory().create(type);
                }
            }
        };
    }

    private static <T> CommandLine.ITypeConverter<T> converter(Function<String, T> parser) {
        return text -> {
            try {
                return parser.apply(text);
            } catch (IllegalArgumentException e) {
                throw new CommandLine.TypeConversionException(e.getMessage());
            }
        };
    }
}
