package darknode.node.cli;

import darknode.base.Bytes;
import darknode.base.curve.PublicKey;
import darknode.client.http.NodeClient;
import darknode.node.config.Card;
import darknode.node.http.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;
import tools.jackson.databind.JsonNode;

/** {@code darknode committee propose}. */
@Command(
        name = "propose",
        description = "Show a change, ask, and put it to the other operators with your approval.",
        sortOptions = false,
        footer = {
            "%nA motion needs a quorum's approval; a recovery or a veto needs that of f+1 members.",
            "%nA FIELD is network_fee, minimum, dust or daily_budget in base units, fee_cap in base units per 1000 bytes, or patience in blocks. An asset that starts on a host has only a minimum.",
            "%nThe FIELD destinations lists the hosts to which an asset may move from another host, or is 'none'.",
            "%nExamples:",
            "  darknode committee propose --add ann.json --add bo.json --remove 02ab...",
            "  darknode committee propose --rotate",
            "  darknode committee propose --fee BTC.network_fee=20000 --fee BTC.patience=6",
            "  darknode committee propose --fee BTC.destinations=Ethereum,Harmony",
            "  darknode committee propose --recover --remove 02ab... --add ann.json"
        })
final class CommitteeProposeCommand implements Runnable {
    private final Output output;

    @Spec
    CommandSpec spec = CommandSpec.create();

    @Option(
            names = "--add",
            arity = "1..*",
            paramLabel = "CARD",
            description = "A newcomer's card. Its node should be running already.")
    List<Path> cards = new ArrayList<>();

    @Option(
            names = "--remove",
            arity = "1..*",
            paramLabel = "KEY",
            description = "The identity of a member who is to leave.")
    List<PublicKey> leaving = new ArrayList<>();

    @Option(names = "--refresh", description = "Give the same members new shares of the same key.")
    boolean refresh;

    @Option(names = "--rotate", description = "Make a new key, and move the vaults and the gateways to it.")
    boolean rotate;

    @Option(
            names = "--recover",
            description = "With --add and --remove, when no quorum is left: reshare after a long public delay.")
    boolean recover;

    @Option(names = "--veto", description = "Cancel the announced recovery.")
    boolean veto;

    @Option(
            names = "--fee",
            arity = "1..*",
            paramLabel = "ASSET.FIELD=VALUE",
            description = "Change a value of the newest fee schedule.")
    List<String> fees = new ArrayList<>();

    @Mixin
    Consent consent = new Consent();

    @Mixin
    ConfigOption config = new ConfigOption();

    CommitteeProposeCommand(Output output) {
        this.output = output;
    }

    @Override
    public void run() {
        Map<String, Object> wish = new HashMap<>(Map.of(
                "kind", kind(),
                "add",
                        cards.stream()
                                .map(file -> Json.parse(Bytes.utf8(Card.toJson(Card.read(file)))))
                                .toList(),
                "remove", leaving.stream().map(PublicKey::toString).toList(),
                "fees", fees));
        NodeClient node = config.admin();
        JsonNode preview = node.post("/committee/preview", wish);
        consent.obtain(output, CommitteeText.preview(preview.path("change")));
        wish.put("basis", preview.path("basis").asString());
        JsonNode motion = node.post("/committee/propose", wish);
        output.result(
                motion,
                CommitteeText.motion(motion) + "\nAsk the other operators to run: darknode committee approve "
                        + motion.path("id").asString());
    }

    private String kind() {
        boolean reseats = !cards.isEmpty() || !leaving.isEmpty();
        if (Stream.of(reseats || recover, refresh, rotate, veto, !fees.isEmpty())
                        .filter(chosen -> chosen)
                        .count()
                != 1) {
            throw new ParameterException(
                    spec.commandLine(),
                    "choose one change: --add and --remove (with or without --recover), --refresh, --rotate, --veto or --fee");
        }
        if (recover && !reseats) {
            throw new ParameterException(
                    spec.commandLine(),
                    "a recovery needs --remove for the lost members, and --add for their successors");
        }
        if (reseats || refresh) {
            return recover ? "recover" : "reshare";
        }
        if (rotate) {
            return "rotate";
        }
        return veto ? "veto" : "fees";
    }
}
