package darknode.node.cli;

import darknode.node.config.Setup;
import darknode.node.daemon.Daemon;
import darknode.node.keys.KeyFolder;
import darknode.node.keys.Passphrase;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code darknode run}. */
@Command(name = "run", description = "Run one node in the foreground, until SIGTERM or Ctrl-C.")
final class RunCommand implements Callable<Integer> {
    @Mixin
    ConfigOption config = new ConfigOption();

    @Override
    public Integer call() throws IOException {
        Setup setup = Setup.loadToRun(config.file);
        Logging.setLevel(setup.config().logs().level());
        Logging.setJson(setup.config().logs().json());
        KeyFolder keys = KeyFolder.open(
                setup.config().keysFolder(), Passphrase.find(setup.config().passphraseFile()));
        try (Daemon daemon = Daemon.start(setup, keys)) {
            Runtime.getRuntime().addShutdownHook(new Thread(daemon::close, "stop-node"));
            daemon.awaitStop();
        }
        return 0;
    }
}
