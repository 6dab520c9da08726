package darknode.node.cli;

import darknode.node.doctor.Check;
import darknode.node.doctor.Doctor;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.slf4j.event.Level;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code darknode doctor}. */
@Command(
        name = "doctor",
        description =
                "Test the chain nodes, clock, ports, permissions and disk, and say how to mend each. Exits with 1 on a failure.")
final class DoctorCommand implements Callable<Integer> {
    private final Output output;

    @Mixin
    ConfigOption config = new ConfigOption();

    DoctorCommand(Output output) {
        this.output = output;
    }

    @Override
    public Integer call() {
        Logging.setLevel(Level.ERROR);
        output.progress("Examining; a chain node that does not answer takes up to a minute.");
        List<Check> checks = new Doctor(config.file, InstantSource.system()).examine();
        output.result(Map.of("healthy", Check.allPass(checks), "checks", checks), Check.toText(checks));
        return Check.allPass(checks) ? 0 : 1;
    }
}
