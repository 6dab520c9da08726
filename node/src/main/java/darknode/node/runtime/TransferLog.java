package darknode.node.runtime;

import darknode.base.Bytes32;
import java.util.function.Supplier;
import org.slf4j.spi.LoggingEventBuilder;

/** Marks log lines with a transfer's id, which is the same on every node and in the API. */
public final class TransferLog {
    private TransferLog() {}

    public static LoggingEventBuilder about(LoggingEventBuilder line, Supplier<Bytes32> id) {
        return line.addKeyValue("transfer", () -> "0x" + id.get());
    }
}
