package darknode.node.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import darknode.node.cli.Invocation;
import darknode.node.localnet.Jvm;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class SimulationTest {
    static final int CI_SEEDS = 50;

    @Test
    void keepsEveryPromiseUnderEveryKindOfFault() {
        List<Simulation.Outcome> runs = LongStream.rangeClosed(1, CI_SEEDS)
                .parallel()
                .mapToObj(Simulation::run)
                .toList();

        assertThat(runs).filteredOn(run -> !run.violations().isEmpty()).isEmpty();
        assertThat(runs).extracting(Simulation.Outcome::members).contains(4, 5, 6, 7);
        assertThat(runs.stream().flatMap(run -> run.faults().keySet().stream()))
                .containsAll(names(Saboteur.Fault.values()))
                .containsAll(names(Intriguer.Fault.values()))
                .containsAll(names(Travellers.Mistake.values()))
                .containsAll(names(Reclaimers.Event.values()))
                .containsAll(names(DirectPayers.Event.values()));
        assertThat(runs.stream().flatMap(run -> run.assets().stream())).contains("BTC", "DOGE", "DAI", "ONE");
        assertThat(runs).filteredOn(run -> run.moves() > 0).hasSizeGreaterThan(CI_SEEDS / 2);
        assertThat(runs.stream().flatMap(run -> run.changes().stream())).containsAll(names(Programme.Kind.values()));
        assertThat(runs.stream()
                        .flatMap(run -> run.cheaters().stream())
                        .map(cheater -> cheater.replaceFirst("node \\d+ ", ""))
                        .distinct())
                .hasSameSizeAs(Cheater.Vice.FROM_THE_START);
    }

    // Another JVM has other identity hashes, and iterates its immutable sets in another order.
    @Test
    void replaysASeedExactlyInAnotherProcess() throws Exception {
        Process other = Jvm.darknode("simulate", "--seeds", "1..2", "--json")
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        JsonNode here = Invocation.of("simulate", "--seeds", "1..2", "--json").json();

        assertThat(JsonMapper.shared().readTree(other.getInputStream())).isEqualTo(here);
        assertThat(other.waitFor()).isZero();
        assertThat(here.get("runs").asInt()).isEqualTo(2);
        assertThat(here.get("violations").asInt()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "five", "9..3", "1..", "0..99999999"})
    void refusesABadRange(String seeds) {
        Invocation run = Invocation.of("simulate", "--seeds", seeds);

        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).contains("--seeds takes");
    }

    private static List<String> names(Enum<?>[] values) {
        return Stream.of(values).map(Enum::name).toList();
    }
}
