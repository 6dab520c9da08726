package darknode.client.http;

import darknode.base.Text;

/** A node answered with an error. */
public final class RequestRefused extends NodeException {
    public RequestRefused(String method, String reason) {
        super(method + " was refused: " + Text.printable(reason));
    }
}
