package darknode.node.cli;

import darknode.base.Bytes;
import darknode.base.Text;
import darknode.base.curve.PublicKey;
import darknode.client.http.NodeClient;
import darknode.node.config.Manifest;
import darknode.node.config.NodeConfig;
import darknode.node.files.DurableFile;
import darknode.node.http.Json;
import darknode.node.http.JsonField;
import darknode.node.signing.Accusations;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tools.jackson.databind.JsonNode;

/** {@code darknode evidence}. */
@Command(
        name = "evidence",
        description = "Show others that a member cheated, or check what they show you.",
        synopsisSubcommandLabel = "COMMAND",
        footer = {
            "%nExample:",
            "  darknode evidence export proof.json",
            "  darknode evidence verify proof.json --manifest manifest.json"
        })
final class EvidenceCommand {
    // Two dealings of the largest size, in hexadecimal, for each of many members.
    private static final int MAX_BYTES = 64 << 20;

    private final Output output;

    record Finding(PublicKey member, String offence, boolean proven) {}

    EvidenceCommand(Output output) {
        this.output = output;
    }

    @Command(name = "export", description = "Write a running node's proofs to a new file.")
    void export(
            @Mixin ConfigOption config, @Parameters(paramLabel = "FILE", description = "The file to write.") Path file)
            throws IOException {
        JsonNode all = new NodeClient(NodeConfig.read(config.file).api().url()).get("/v1/evidence");
        DurableFile.create(file, Bytes.utf8(all.toPrettyString() + "\n"));
        output.result(
                Map.of("accusations", all.path("accusations").size()),
                "Proofs written to " + file + ": " + all.path("accusations").size());
    }

    @Command(
            name = "verify",
            description = "Check proofs, with no key and no network. Exits with 1 if any proves nothing.")
    int verify(
            @Parameters(paramLabel = "FILE", description = "What 'export' wrote.") Path file,
            @Option(
                            names = "--manifest",
                            paramLabel = "FILE",
                            defaultValue = "manifest.json",
                            description = "The network's manifest (default: manifest.json).")
                    Path manifestFile)
            throws IOException {
        Manifest manifest = Manifest.read(manifestFile);
        try (InputStream in = Files.newInputStream(file)) {
            List<Finding> findings =
                    Accusations.read(new JsonField("", Json.parse(Bytes.of(in.readNBytes(MAX_BYTES)))))
                            .accusations()
                            .stream()
                            .map(each -> new Finding(
                                    each.member(), Text.printable(each.offence()), each.holdsIn(manifest.id())))
                            .toList();
            String lines = findings.stream()
                    .map(each -> (each.proven() ? "PROVEN: " : "NOT proven: ") + each.member() + " " + each.offence())
                    .collect(Collectors.joining("\n"));
            output.result(Map.of("findings", findings), lines.isEmpty() ? "The file accuses nobody." : lines);
            return findings.stream().allMatch(Finding::proven) ? 0 : 1;
        }
    }
}
