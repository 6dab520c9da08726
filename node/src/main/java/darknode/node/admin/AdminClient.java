package darknode.node.admin;

import darknode.client.http.NodeClient;
import darknode.client.http.NodeException;
import darknode.node.config.NodeConfig;
import darknode.node.files.FileErrors;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.Optional;

/** A running node's administration listener. Calls fail with {@link NodeException}. */
public final class AdminClient {
    private AdminClient() {}

    public static NodeClient of(NodeConfig config) {
        try {
            return new NodeClient(
                    config.admin().url(), Optional.of(AdminToken.load(config).header()));
        } catch (NoSuchFileException e) {
            throw new NodeException("this node has not been started; start it with 'darknode run'", e);
        } catch (IOException e) {
            throw new NodeException("cannot read " + AdminToken.fileOf(config) + ": " + FileErrors.reason(e), e);
        }
    }
}
